package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.fft.Fft;

/**
 * Cuts bands out of a stretch of samples, with an FFT that is twice as long or more. The spare samples on either side
 * are tapered, so that an interferer's leakage falls by 18 dB an octave, where a symbol's own window gives 6.
 */
final class NotchFilter {
    static final int MOST_SAMPLES = 8192;
    private static final int LEAST_POINTS = 4096;

    /** A notch rises to 1 over so many bins. A sharper edge would ring for longer than the spare samples last. */
    private static final int EDGE_BINS = 4;

    private final int points;
    private final Fft fft;
    private final float[] iq;
    private final float[] rise;
    private final float[] edge = new float[EDGE_BINS];

    NotchFilter(int points, Kernel kernel) {
        this.points = points;
        fft = Fft.perSymbol(points, kernel);
        iq = new float[2 * points];
        rise = new float[points / 4];
        fillRaisedCosine(rise);
        fillRaisedCosine(edge);
    }

    /** The length of the FFT for a stretch of so many samples. */
    static int pointsFor(int count) {
        return Math.max(LEAST_POINTS, 2 * Integer.highestOneBit(2 * count - 1));
    }

    /** How far past a notch, in turns a native sample, the filter for so many samples still weakens the signal. */
    static double skirt(int count) {
        return (double) EDGE_BINS / pointsFor(count);
    }

    /** As {@link Resampler#read}, for a count whose {@link #pointsFor} is this filter's. */
    void read(Resampler resampler, Tuning tuning, int first, int count, float[] out, int at) {
        int spare = (points - count) / 2;
        resampler.readUnfiltered(tuning, first - spare, points, iq, 0);
        for (int i = 0; i < 2 * rise.length; i++) {
            iq[i] *= rise[i >> 1];
            iq[iq.length - 1 - i] *= rise[i >> 1];
        }
        fft.forward(iq);
        for (int notch = 0; notch < tuning.notches.count(); notch++) {
            double one = tuning.toNative(tuning.notches.low(notch)) * points;
            double other = tuning.toNative(tuning.notches.high(notch)) * points;
            cut((int) Math.round(Math.min(one, other)), (int) Math.round(Math.max(one, other)));
        }
        fft.inverse(iq);
        float scale = 1f / points;
        for (int i = 0; i < 2 * count; i++) {
            out[2 * at + i] = iq[2 * spare + i] * scale;
        }
    }

    private void cut(int low, int high) {
        for (int bin = low - EDGE_BINS; bin <= high + EDGE_BINS; bin++) {
            int outside = Math.max(low - bin, bin - high);
            float gain = outside > 0 ? edge[outside - 1] : 0;
            iq[2 * (bin & (points - 1))] *= gain;
            iq[2 * (bin & (points - 1)) + 1] *= gain;
        }
    }

    private static void fillRaisedCosine(float[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) (1 - StrictMath.cos(Math.PI * (i + 1) / (values.length + 1))) / 2;
        }
    }
}
