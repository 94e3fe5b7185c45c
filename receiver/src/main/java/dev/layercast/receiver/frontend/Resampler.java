package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.filter.Interpolator;
import dev.layercast.dsp.filter.Mixer;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.ofdm.Mode;
import org.jspecify.annotations.Nullable;

/** Reads any stretch of the history at a signal's native rate. It keeps no state, so only what is needed is worked out. */
final class Resampler {
    private static final int CHUNK = 2048;
    /** The cut-off of the sharp filter, over the occupied bandwidth. It stops where the next channel begins. */
    private static final double SHARP_WIDTH = 1.055;

    private final SampleHistory history;
    private final Interpolator flat;
    private final boolean sharp;
    private final double widthHz;
    private final Bandwidth bandwidth;
    private final Kernel kernel;
    private final Mixer mixer;
    private final float[] input;

    /** Made when first needed, which is once a signal has been found. */
    private @Nullable Interpolator drooping;

    /** By the logarithm of their length; each is made when first needed. */
    private final @Nullable NotchFilter[] notchFilters = new NotchFilter[Integer.SIZE];

    /** A sharp filter costs three times as much, and keeps a strong neighbour from leaking through the FFT. */
    Resampler(SampleHistory history, Bandwidth bandwidth, boolean sharp, Kernel kernel) {
        this.history = history;
        this.kernel = kernel;
        this.bandwidth = bandwidth;
        this.sharp = sharp;
        widthHz = sharp ? SHARP_WIDTH * bandwidth.occupiedHz() : bandwidth.sampleRateHz();
        flat = new Interpolator(history.rateHz(), widthHz, bandwidth.occupiedHz(), kernel);
        mixer = new Mixer(kernel);
        input = new float
                [2 * ((int) (1.01 * CHUNK * history.rateHz() / bandwidth.sampleRateHz()) + 2 * flat.reach() + 8)];
    }

    boolean isFor(SampleHistory samples, Bandwidth width, boolean isSharp) {
        return history == samples && bandwidth == width && sharp == isSharp;
    }

    Kernel kernel() {
        return kernel;
    }

    SampleHistory history() {
        return history;
    }

    /** Stores the native samples from {@code first} on in {@code out}, from sample {@code at} on, without the notched bands. */
    void read(Tuning tuning, int first, int count, float[] out, int at) {
        if (tuning.notches.count() == 0) {
            readUnfiltered(tuning, first, count, out, at);
            return;
        }
        for (int done = 0; done < count; done += NotchFilter.MOST_SAMPLES) {
            int now = Math.min(NotchFilter.MOST_SAMPLES, count - done);
            int points = NotchFilter.pointsFor(now);
            NotchFilter filter = notchFilters[Integer.numberOfTrailingZeros(points)];
            if (filter == null) {
                filter = new NotchFilter(points, kernel);
                notchFilters[Integer.numberOfTrailingZeros(points)] = filter;
            }
            filter.read(this, tuning, first + done, now, out, at + done);
        }
    }

    /** The same with those bands. */
    void readUnfiltered(Tuning tuning, int first, int count, float[] out, int at) {
        read(flat, tuning, first, count, out, at);
    }

    /** As {@link #readUnfiltered} at half the cost, but the band droops by 6 dB towards its edges. */
    void readDrooping(Tuning tuning, int first, int count, float[] out) {
        read(drooping(), tuning, first, count, out, 0);
    }

    /** For each carrier, the gain that makes up for the droop, times {@code scale}. */
    float[] droopCompensation(Mode mode, double scale) {
        float[] gains = new float[mode.carriers()];
        double turnsPerCarrier = bandwidth.sampleRateHz() / mode.points() / history.rateHz();
        for (int k = 0; k <= gains.length / 2; k++) {
            gains[gains.length / 2 + k] = (float) (scale / drooping().gainAt(k * turnsPerCarrier));
            gains[gains.length / 2 - k] = gains[gains.length / 2 + k];
        }
        return gains;
    }

    private Interpolator drooping() {
        if (drooping == null) {
            drooping = Interpolator.drooping(history.rateHz(), widthHz, bandwidth.occupiedHz(), kernel);
        }
        return drooping;
    }

    private void read(Interpolator interpolator, Tuning tuning, int first, int count, float[] out, int at) {
        for (int done = 0; done < count; done += CHUNK) {
            int now = Math.min(CHUNK, count - done);
            double position = tuning.position + (first + done) * tuning.step;
            long from = (long) Math.floor(position) - interpolator.reach();
            int length = (int) (now * tuning.step) + 2 * interpolator.reach() + 2;
            history.copy(from, length, tuning.gain, tuning.inverted ? -tuning.gain : tuning.gain, input);
            if (tuning.frequency != 0) {
                mixer.rotate(
                        input,
                        length,
                        -tuning.phaseTurns - (from - tuning.position) * tuning.frequency,
                        -tuning.frequency);
            }
            interpolator.evaluate(input, position - from, tuning.step, out, at + done, now);
        }
    }
}
