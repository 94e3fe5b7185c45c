package dev.layercast.receiver.channel;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.filter.Interpolator;
import dev.layercast.dsp.filter.Mixer;
import dev.layercast.io.SampleSource;
import java.util.Locale;

/** A stream at another sample rate, moved in frequency. It is not delayed and lasts as long as its input. */
public final class Retuned extends BlockSource {
    private static final int BLOCK_SAMPLES = 4096;

    /** The band's images must lie this far clear of it for the interpolator to remove them. */
    private static final double RATE_MARGIN = 1.02;

    private static final int LARGEST_RATIO = 1000;

    private final Interpolator interpolator;
    private final Mixer mixer = new Mixer();
    private final double turnsPerSample;

    /**
     * Moves a signal that occupies {@code occupiedHz} around zero to {@code offsetHz} above the output's centre.
     *
     * @throws IllegalArgumentException if the signal does not fit in {@code outRateHz} there
     */
    public Retuned(SampleSource in, double outRateHz, double occupiedHz, double offsetHz) {
        this(in, outRateHz, offsetHz, checkedInterpolator(in.sampleRateHz(), outRateHz, occupiedHz, offsetHz));
    }

    /** Without checks: whatever the offset moves out of the band comes back at its other edge. */
    Retuned(SampleSource in, double outRateHz, double offsetHz, Interpolator interpolator) {
        super(
                in,
                outRateHz,
                BLOCK_SAMPLES,
                interpolator.reach(),
                (int) (BLOCK_SAMPLES * in.sampleRateHz() / outRateHz) + 2 * interpolator.reach() + 2);
        this.interpolator = interpolator;
        turnsPerSample = offsetHz / outRateHz;
    }

    @Override
    void compute(float[] input, double position, long first, float[] block) {
        if (step() == 1) {
            System.arraycopy(input, 2 * (int) position, block, 0, block.length);
        } else {
            interpolator.evaluate(input, position, step(), block, 0, BLOCK_SAMPLES);
        }
        if (turnsPerSample != 0) {
            mixer.rotate(block, BLOCK_SAMPLES, first * turnsPerSample, turnsPerSample);
        }
    }

    private static Interpolator checkedInterpolator(
            double inRateHz, double outRateHz, double occupiedHz, double offsetHz) {
        requireRoom(inRateHz, outRateHz, occupiedHz, offsetHz);
        return new Interpolator(inRateHz, outRateHz, occupiedHz, Kernel.best());
    }

    static void requireRoom(double inRateHz, double outRateHz, double occupiedHz, double offsetHz) {
        double neededHz = Math.max(RATE_MARGIN * occupiedHz, occupiedHz + 2 * Math.abs(offsetHz));
        if (!(outRateHz >= neededHz)) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "%.0f samples a second cannot hold a signal %.0f Hz wide at an offset of %.0f Hz; use at least %.0f",
                    outRateHz,
                    occupiedHz,
                    offsetHz,
                    Math.ceil(neededHz)));
        }
        ChannelSettings.require(
                Math.max(outRateHz / inRateHz, inRateHz / outRateHz) <= LARGEST_RATIO,
                "the sample rate must be within a factor of " + LARGEST_RATIO + " of the signal's own",
                outRateHz);
    }
}
