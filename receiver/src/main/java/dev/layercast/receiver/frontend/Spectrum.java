package dev.layercast.receiver.frontend;

import dev.layercast.dsp.fft.Fft;
import dev.layercast.dsp.filter.Windows;
import dev.layercast.receiver.Bandwidth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The power spectrum of the latest samples, and the blocks in it that are as wide as a signal. */
final class Spectrum {
    private static final double WIDEST_BIN_HZ = 15e3;
    /** In occupied bandwidths: the strips just inside and just outside an edge. The latter fits between two channels. */
    private static final double INSIDE = 0.05;

    private static final double OUTSIDE = 0.025;
    /** A signal at a C/N of -3 dB makes a step of 1.5. */
    private static final double LEAST_STEP = 1.25;

    private static final int BANDS_OF_EACH_WIDTH = 3;

    private final SampleHistory history;
    private final int bins;
    private final double binHz;
    private final Fft fft;
    private final float[] taper;
    private final float[] iq;
    private final double[] power;

    /** A frequency at which a signal may be. {@code step} is how far it stands out at its lesser edge. */
    record Band(Bandwidth bandwidth, double centreHz, double step) {}

    Spectrum(SampleHistory history) {
        this.history = history;
        bins = Math.max(512, 2 * Integer.highestOneBit((int) (history.rateHz() / WIDEST_BIN_HZ)));
        binHz = history.rateHz() / bins;
        fft = Fft.of(bins);
        taper = Windows.hann(bins);
        iq = new float[2 * bins];
        power = new double[bins];
    }

    /** Averages so many stretches that end at {@code end}. */
    void measure(long end, int stretches, float gain) {
        Arrays.fill(power, 0);
        for (int stretch = 1; stretch <= stretches; stretch++) {
            history.copy(end - (long) stretch * bins, bins, gain, gain, iq);
            for (int i = 0; i < iq.length; i++) {
                iq[i] *= taper[i / 2];
            }
            fft.forward(iq);
            for (int i = 0; i < bins && Float.isFinite(iq[0]); i++) {
                power[i] += ((double) iq[2 * i] * iq[2 * i] + (double) iq[2 * i + 1] * iq[2 * i + 1]) / stretches;
            }
        }
    }

    /** Decibels from the lowest frequency up, where white noise at full scale has 0. */
    float[] decibels(float gain) {
        float[] decibels = new float[bins];
        for (int i = 0; i < bins; i++) {
            decibels[i] = (float) (10 * Math.log10(Math.max(power[(i + bins / 2) % bins] / gain / gain, 1e-20)));
        }
        return decibels;
    }

    /** The blocks of any of these widths, clearest first. */
    List<Band> bands(List<Bandwidth> bandwidths) {
        List<Band> found = new ArrayList<>();
        for (Bandwidth bandwidth : bandwidths) {
            double width = bandwidth.occupiedHz();
            List<Band> all = new ArrayList<>();
            for (double centre = (width - history.rateHz()) / 2;
                    centre <= (history.rateHz() - width) / 2;
                    centre += binHz) {
                double step = Math.min(step(centre, width, -1), step(centre, width, 1));
                if (step > LEAST_STEP) {
                    all.add(new Band(bandwidth, centre, step));
                }
            }
            for (int i = 0; i < BANDS_OF_EACH_WIDTH && !all.isEmpty(); i++) {
                Band best =
                        all.stream().max(Comparator.comparingDouble(Band::step)).orElseThrow();
                found.add(best);
                all.removeIf(band -> Math.abs(band.centreHz() - best.centreHz()) < width / 2);
            }
        }
        found.sort(Comparator.comparingDouble(Band::step).reversed());
        return found;
    }

    /** Whether something stronger than the band lies just beside it. */
    boolean isCrowded(Bandwidth bandwidth, double centreHz) {
        double width = bandwidth.occupiedHz();
        double beside = Math.max(
                mean(centreHz + 0.57 * width, centreHz + 0.7 * width),
                mean(centreHz - 0.7 * width, centreHz - 0.57 * width));
        return history.rateHz() > 1.28 * width && beside > 1.5 * mean(centreHz - 0.4 * width, centreHz + 0.4 * width);
    }

    private double step(double centreHz, double width, int side) {
        double edge = centreHz + side * width / 2;
        return mean(edge - side * INSIDE * width, edge - side * binHz)
                / mean(edge + side * binHz, edge + side * OUTSIDE * width);
    }

    private double mean(double oneHz, double otherHz) {
        long first = Math.round(Math.min(oneHz, otherHz) / binHz);
        long last = Math.round(Math.max(oneHz, otherHz) / binHz);
        double sum = 0;
        for (long bin = first; bin <= last; bin++) {
            sum += power[Math.floorMod(bin, bins)];
        }
        return sum / (last - first + 1);
    }
}
