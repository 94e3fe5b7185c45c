package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.fft.Fft;

/** Takes the FFT of one symbol. A path of delay 0 begins its useful part at native sample 0 of the tuning. */
final class Demodulator {
    /** Far above any signal at the gain that the search chose, and far below where a float overflows. */
    private static final float MOST_MAGNITUDE = 1e7f;

    private final Resampler resampler;
    private final Fft fft;
    private final int points;
    private final float[] iq;

    Demodulator(Resampler resampler, int points, Fft fft) {
        this.resampler = resampler;
        this.points = points;
        this.fft = fft;
        iq = new float[2 * points];
    }

    /**
     * Stores the {@code count} bins around the centre, lowest first, scaled to the power of a sample. The window starts
     * at native sample {@code start}; its samples are rotated so that moving it leaves the phases as they are.
     */
    void transform(Tuning tuning, int start, int count, Cells out) {
        int rotation = Math.floorMod(start, points);
        resampler.read(tuning, start, points - rotation, iq, rotation);
        resampler.read(tuning, start + points - rotation, rotation, iq, 0);
        Cells bins = fft.spectrumOf(iq);
        // One huge sample reaches every bin.
        if (!(bins.power(0) + bins.power(1) < MOST_MAGNITUDE * MOST_MAGNITUDE)) {
            bins.clear();
        }
        centre(bins.re, count, out.re);
        centre(bins.im, count, out.im);
    }

    private void centre(float[] bins, int count, float[] out) {
        int below = count / 2;
        System.arraycopy(bins, points - below, out, 0, below);
        System.arraycopy(bins, 0, out, below, count - below);
        float scale = (float) (1 / Math.sqrt(points));
        for (int k = 0; k < count; k++) {
            out[k] *= scale;
        }
    }
}
