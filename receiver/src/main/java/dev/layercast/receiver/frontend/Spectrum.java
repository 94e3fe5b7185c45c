package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.fft.Fft;
import dev.layercast.dsp.filter.Windows;
import dev.layercast.dsp.samples.SamplePasses;
import java.util.Arrays;

/** The power spectrum of the latest samples. */
final class Spectrum {
    private static final int LEAST_BINS = 512;
    private static final int MOST_BINS = 32768;

    private final SampleHistory history;
    private final int bins;
    private final double binHz;
    private final Fft fft;
    private final SamplePasses passes;

    /** Each value stands twice, for I and for Q. */
    private final float[] taper;

    private final float[] iq;
    private final double[] power;

    /** The sums of the bins before each, lowest frequency first. */
    private final double[] cumulative;

    private int periodograms;

    Spectrum(SampleHistory history, double widestBinHz) {
        this.history = history;
        bins = Math.max(
                LEAST_BINS, Math.min(MOST_BINS, 2 * Integer.highestOneBit((int) (history.rateHz() / widestBinHz))));
        binHz = history.rateHz() / bins;
        fft = Fft.perSymbol(bins, history.kernel());
        float[] hann = Windows.hann(bins);
        taper = new float[2 * bins];
        for (int i = 0; i < taper.length; i++) {
            taper[i] = hann[i / 2];
        }
        passes = new SamplePasses(history.kernel());
        iq = new float[2 * bins];
        power = new double[bins];
        cumulative = new double[bins + 1];
    }

    double rateHz() {
        return history.rateHz();
    }

    double binHz() {
        return binHz;
    }

    /** Averages the periodograms of so many stretches that end at {@code end}. */
    void measure(long end, int stretches, float gain) {
        Arrays.fill(power, 0);
        periodograms = (int) Math.max(1, Math.min(stretches, end / bins));
        for (int stretch = 1; stretch <= periodograms; stretch++) {
            history.copy(end - (long) stretch * bins, bins, gain, gain, iq);
            passes.weigh(iq, 0, iq.length, taper, iq, 0);
            Cells spectrum = fft.spectrumOf(iq);
            if (Float.isFinite(spectrum.re[0])) {
                add(spectrum.re, spectrum.im, 1.0 / periodograms / gain / gain);
            }
        }
        for (int i = 0; i < bins; i++) {
            cumulative[i + 1] = cumulative[i] + power[i];
        }
    }

    private void add(float[] re, float[] im, double scale) {
        for (int i = 0; i < bins; i++) {
            power[i ^ bins / 2] += ((double) re[i] * re[i] + (double) im[i] * im[i]) * scale;
        }
    }

    /** Decibels from the lowest frequency up, where white noise at full scale has 0. */
    float[] decibels() {
        float[] decibels = new float[bins];
        for (int i = 0; i < bins; i++) {
            decibels[i] = (float) (10 * Math.log10(Math.max(power[i], 1e-20)));
        }
        return decibels;
    }

    /** The mean power between two frequencies, in either order. The spectrum is circular. */
    double mean(double oneHz, double otherHz) {
        long first = bin(Math.min(oneHz, otherHz));
        long end = bin(Math.max(oneHz, otherHz)) + 1;
        return (sumBefore(end) - sumBefore(first)) / (end - first);
    }

    /** The standard deviation of such a mean over its value. The taper makes every two bins count as one. */
    double scatter(double widthHz) {
        return 1 / Math.sqrt(periodograms * (widthHz / binHz / 2 + 0.5));
    }

    double peak(double fromHz, double toHz) {
        double peak = 0;
        for (long bin = bin(fromHz); bin <= bin(toHz); bin++) {
            peak = Math.max(peak, power[Math.floorMod(bin, bins)]);
        }
        return peak;
    }

    private long bin(double hertz) {
        return Math.round(hertz / binHz) + bins / 2;
    }

    private double sumBefore(long bin) {
        int turns = bin < 0 ? -1 : bin > bins ? 1 : 0;
        return turns * cumulative[bins] + cumulative[(int) Math.max(0, Math.min(bins, bin - (long) turns * bins))];
    }
}
