package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.fft.Fft;
import java.util.Arrays;

/** Takes the FFT of one symbol. A path of delay 0 begins its useful part at native sample 0 of the tuning. */
final class Demodulator {
    /** Far above any signal at the gain that the search chose, and far below where a float overflows. */
    private static final float MOST_MAGNITUDE = 1e7f;

    private final Resampler resampler;
    private final Fft fft;
    private final int points;
    private final float[] iq;

    Demodulator(Resampler resampler, int points) {
        this.resampler = resampler;
        this.points = points;
        fft = new Fft(points);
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
        fft.forward(iq);
        // One huge sample reaches every bin.
        if (!(Math.abs(iq[0]) + Math.abs(iq[1]) + Math.abs(iq[2]) + Math.abs(iq[3]) < MOST_MAGNITUDE)) {
            Arrays.fill(iq, 0);
        }
        float scale = (float) (1 / Math.sqrt(points));
        int below = count / 2;
        for (int k = 0; k < below; k++) {
            out.re[k] = iq[2 * (points - below + k)] * scale;
            out.im[k] = iq[2 * (points - below + k) + 1] * scale;
        }
        for (int k = below; k < count; k++) {
            out.re[k] = iq[2 * (k - below)] * scale;
            out.im[k] = iq[2 * (k - below) + 1] * scale;
        }
    }
}
