package dev.layercast.receiver.sync;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.filter.Interpolator;
import dev.layercast.dsp.filter.Mixer;
import dev.layercast.receiver.frame.FrameFormat;
import dev.layercast.receiver.frontend.SampleHistory;
import java.util.List;

/** Reads any stretch of a history, mixed down and filtered by the pulse. It keeps no position. */
final class MatchedFilter {
    /** Of the history, at a time. */
    private static final int CHUNK_SAMPLES = 1 << 14;

    /** Far above any signal once it is scaled, and far below what would overflow in the sums that follow. */
    private static final float LARGEST = 1e4f;

    private final Interpolator interpolator;
    private final Mixer mixer;
    private final float[] input;

    /**
     * How the samples are brought to baseband.
     *
     * @param frequencyHz the signal's centre, once any inversion is undone
     */
    record Oscillator(double frequencyHz, boolean inverted) {}

    MatchedFilter(double samplesPerSymbol, Kernel kernel) {
        interpolator = Interpolator.ofRootPulse(FrameFormat.PULSE, samplesPerSymbol, kernel);
        mixer = new Mixer(kernel);
        input = new float[2 * (CHUNK_SAMPLES + 2 * interpolator.reach() + 2)];
    }

    /** What brings the strongest of the histories near 1 over a stretch; 0 if all are silent. */
    static float gain(List<SampleHistory> histories, double from, double to) {
        double level = 0;
        for (SampleHistory history : histories) {
            history.reaches((long) to);
            level = Math.max(level, history.level((long) from, (long) to));
        }
        return level == 0 ? 0 : (float) (1 / level);
    }

    /** Stores so many samples as I, Q, I, Q, from {@code position} on in steps of {@code step} samples of the history. */
    void read(
            SampleHistory history,
            Oscillator oscillator,
            float gain,
            double position,
            double step,
            int count,
            float[] out) {
        int chunk = (int) (CHUNK_SAMPLES / step);
        double turnsPerSample = -oscillator.frequencyHz() / history.rateHz();
        for (int done = 0; done < count; done += chunk) {
            int now = Math.min(chunk, count - done);
            double first = position + done * step;
            long from = (long) Math.floor(first) - interpolator.reach();
            int length = (int) (now * step) + 2 * interpolator.reach() + 2;
            history.copy(from, length, gain, oscillator.inverted() ? -gain : gain, input);
            mixer.rotate(input, length, (from - position) * turnsPerSample, turnsPerSample);
            interpolator.evaluate(input, first - from, step, out, done, now);
        }
        for (int i = 0; i < 2 * count; i++) {
            out[i] = Math.abs(out[i]) < LARGEST ? out[i] : 0;
        }
    }
}
