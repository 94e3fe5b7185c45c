package dev.layercast.dsp.channel;

import java.util.SplittableRandom;

/**
 * Adds a burst of white Gaussian noise in each period. A burst is late by up to a tenth of the period, so that the
 * bursts do not keep step with a signal's symbols, and ends with its period at the latest.
 */
public final class NoiseBursts implements SampleEffect {
    private static final double LATEST_IN_PERIODS = 0.1;

    /** Its multiples spread as evenly as any number's. */
    private static final double GOLDEN_RATIO = 0.6180339887;

    private final double lengthSeconds;
    private final double periodSeconds;
    private final double deviation;
    private final double rateHz;
    private final SplittableRandom random;
    private long position;
    private double startSeconds;
    private double periodEndSeconds;

    /** {@code power} is that during a burst, over the whole sampled band. */
    public NoiseBursts(
            double lengthSeconds, double periodSeconds, double power, double rateHz, SplittableRandom random) {
        this.lengthSeconds = lengthSeconds;
        this.periodSeconds = periodSeconds;
        this.rateHz = rateHz;
        this.random = random;
        deviation = Math.sqrt(power / 2);
    }

    @Override
    public void apply(float[] iq, int count) {
        for (int n = 0; n < count; n++, position++) {
            double seconds = position / rateHz;
            if (seconds >= periodEndSeconds) {
                double period = Math.floor(seconds / periodSeconds);
                startSeconds = periodSeconds * (period + LATEST_IN_PERIODS * (period * GOLDEN_RATIO % 1));
                periodEndSeconds = periodSeconds * (period + 1);
            }
            if (seconds >= startSeconds && seconds - startSeconds < lengthSeconds) {
                iq[2 * n] += (float) (deviation * random.nextGaussian());
                iq[2 * n + 1] += (float) (deviation * random.nextGaussian());
            }
        }
    }
}
