package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.OrderStatistics;
import dev.layercast.dsp.fft.Fft;
import dev.layercast.dsp.filter.Windows;
import java.util.Arrays;

/** Finds narrow interferers in the spectrum of a signal at its native rate. */
final class InterfererFinder {
    private static final int BINS = 4096;

    /** Half-overlapping periodograms. They span 6 ms at 8 MHz, two periods of the lowest tone of speech. */
    private static final int SEGMENTS = 24;

    static final int SAMPLES = (SEGMENTS + 1) * BINS / 2;

    /** The signal's own level is a median over twice so many bins. */
    private static final int FLOOR_BINS = 160;

    /** A peak must stand this far over that level. A continual pilot of the 1K mode stands 5 times over it. */
    private static final float PEAK_OVER_FLOOR = 16;

    /** The interferer ends where the spectrum has fallen to this. */
    private static final float EDGE_OVER_FLOOR = 2;

    /** Anything wider than 4 % of the band is part of the signal, or beyond help. */
    private static final int MOST_BINS = 136;

    /** Below this share of the signal's power the leakage stays near, and the weights of the carriers deal with it. */
    private static final double LEAST_POWER_SHARE = 0.02;

    /** A notch reaches this share of the measured width past either end, for peaks of deviation that did not show. */
    private static final double MARGIN = 0.15;

    private final Fft fft;
    private final float[] taper = Windows.hann(BINS);
    private final float[] samples = new float[2 * SAMPLES];
    private final float[] iq = new float[2 * BINS];

    /** Lowest frequency first. */
    private final float[] power = new float[BINS];

    private final float[] scratch = new float[2 * FLOOR_BINS];

    InterfererFinder(Kernel kernel) {
        fft = Fft.perSymbol(BINS, kernel);
    }

    /** Measures from native sample {@code first} on, updates the tuning's notches, and returns whether it found any. */
    boolean update(Resampler resampler, Tuning tuning, int first) {
        resampler.readUnfiltered(tuning, first, SAMPLES, samples, 0);
        measure();
        double total = 0;
        for (float value : power) {
            total += value;
        }
        tuning.notches.age();
        boolean found = false;
        for (int tries = 0; tries < Notches.MOST; tries++) {
            int peak = peak();
            float floor = floorAround(peak);
            if (!(power[peak] > PEAK_OVER_FLOOR * floor)) {
                break;
            }
            int low = edge(peak, -1, floor);
            int high = edge(peak, 1, floor);
            double excess = 0;
            for (int bin = low; bin <= high; bin++) {
                excess += power[bin] - floor;
                power[bin] = floor;
            }
            total -= excess;
            if (high - low < MOST_BINS && excess > LEAST_POWER_SHARE * Math.min(total, (double) floor * BINS)) {
                double margin = MARGIN * (high - low) + 0.5;
                double one = tuning.toStream((low - margin) / BINS - 0.5);
                double other = tuning.toStream((high + margin) / BINS - 0.5);
                tuning.notches.cover(Math.min(one, other), Math.max(one, other));
                found = true;
            }
        }
        return found;
    }

    private void measure() {
        Arrays.fill(power, 0);
        for (int segment = 0; segment < SEGMENTS; segment++) {
            for (int i = 0; i < iq.length; i++) {
                iq[i] = samples[segment * BINS + i] * taper[i >> 1];
            }
            fft.forward(iq);
            for (int bin = 0; bin < BINS && Math.abs(iq[0]) < Demodulator.MOST_MAGNITUDE; bin++) {
                power[bin ^ BINS / 2] += iq[2 * bin] * iq[2 * bin] + iq[2 * bin + 1] * iq[2 * bin + 1];
            }
        }
    }

    private int peak() {
        int peak = 0;
        for (int bin = 1; bin < BINS; bin++) {
            peak = power[bin] > power[peak] ? bin : peak;
        }
        return peak;
    }

    /** The higher of the two sides, so that the edge of the signal does not pass for an interferer. */
    private float floorAround(int bin) {
        float floor = 0;
        for (int side = -1; side <= 1; side += 2) {
            for (int i = 0; i < scratch.length; i++) {
                scratch[i] = power[(bin + side * (i + 1)) & (BINS - 1)];
            }
            floor = Math.max(floor, OrderStatistics.select(scratch, scratch.length, FLOOR_BINS));
        }
        return floor;
    }

    /** The last bin of the interferer on one side. It may have a gap of two bins, as between the lines of FM. */
    private int edge(int peak, int direction, float floor) {
        int last = peak;
        for (int bin = peak; bin >= 0 && bin < BINS && Math.abs(bin - last) <= 3; bin += direction) {
            last = power[bin] > EDGE_OVER_FLOOR * floor ? bin : last;
        }
        return last;
    }
}
