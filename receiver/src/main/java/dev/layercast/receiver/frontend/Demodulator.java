package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.fft.Fft;
import dev.layercast.dsp.samples.SamplePasses;
import dev.layercast.receiver.ofdm.Mode;

/** Takes the FFT of one symbol. A path of delay 0 begins its useful part at native sample 0 of the tuning. */
final class Demodulator {
    /** Far above any signal at the gain that the search chose, and far below where a float overflows. */
    static final float MOST_MAGNITUDE = 1e7f;

    private final Resampler resampler;
    private final Fft fft;
    private final SamplePasses passes;
    private final Mode mode;
    private final int points;
    private final float[] window;
    private final float[] iq;

    /** By carrier, what makes up for the droop and the FFT's gain; empty until {@link #demodulate} needs it. */
    private float[] gains = {};

    private int rotation;
    private int blanked;

    Demodulator(Resampler resampler, Mode mode) {
        this.resampler = resampler;
        this.mode = mode;
        points = mode.points();
        fft = Fft.perSymbol(points, resampler.kernel());
        passes = new SamplePasses(resampler.kernel());
        window = new float[2 * points];
        iq = new float[2 * points];
    }

    /** Gives the carriers as {@link #read} and {@link #transform} do, but faster. It leaves no window to {@link #blank}. */
    void demodulate(Tuning tuning, int start, Cells out) {
        if (tuning.notches.count() > 0) {
            read(tuning, start);
            transform(mode.carriers(), out);
            return;
        }
        if (gains.length == 0) {
            gains = resampler.droopCompensation(mode, 1 / Math.sqrt(points));
        }
        rotation = Math.floorMod(start, points);
        resampler.readDrooping(tuning, start, points, window);
        Cells bins = spectrum();
        int below = gains.length / 2;
        passes.weigh(bins.re, points - below, below, gains, out.re, 0);
        passes.weigh(bins.im, points - below, below, gains, out.im, 0);
        passes.weigh(bins.re, 0, gains.length - below, gains, out.re, below);
        passes.weigh(bins.im, 0, gains.length - below, gains, out.im, below);
    }

    /** Reads the window that starts at native sample {@code start}. */
    void read(Tuning tuning, int start) {
        rotation = Math.floorMod(start, points);
        blanked = 0;
        resampler.read(tuning, start, points, window, 0);
    }

    /** Blanks the impulses in it, given the power of a sample without them. Returns the share that went. */
    float blank(float samplePower) {
        blanked = Blanker.blank(window, points, samplePower);
        return (float) blanked / points;
    }

    /**
     * Stores the {@code count} bins around the centre, lowest first, scaled to the power of a sample. The samples are rotated
     * so that moving the window leaves the phases as they are, and what was blanked is made up for in the gain.
     */
    void transform(int count, Cells out) {
        Cells bins = spectrum();
        centre(bins.re, count, out.re);
        centre(bins.im, count, out.im);
    }

    private Cells spectrum() {
        System.arraycopy(window, 0, iq, 2 * rotation, 2 * (points - rotation));
        System.arraycopy(window, 2 * (points - rotation), iq, 0, 2 * rotation);
        Cells bins = fft.spectrumOf(iq);
        // One huge sample reaches every bin.
        if (!(bins.power(0) + bins.power(1) < MOST_MAGNITUDE * MOST_MAGNITUDE)) {
            bins.clear();
        }
        return bins;
    }

    private void centre(float[] bins, int count, float[] out) {
        int below = count / 2;
        float scale = (float) (Math.sqrt(points) / Math.max(points - blanked, points / 4));
        passes.scale(bins, points - below, below, scale, out, 0);
        passes.scale(bins, 0, count - below, scale, out, below);
    }
}
