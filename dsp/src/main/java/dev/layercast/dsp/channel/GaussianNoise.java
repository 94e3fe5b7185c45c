package dev.layercast.dsp.channel;

import java.util.SplittableRandom;

/** White, circular Gaussian noise. Allocates nothing; one thread at a time. */
public final class GaussianNoise {
    private final SplittableRandom random;
    private double deviation;

    /** {@code power} is the mean of I squared plus Q squared. */
    public GaussianNoise(double power, SplittableRandom random) {
        this.random = random;
        setPower(power);
    }

    public void setPower(double power) {
        deviation = Math.sqrt(power / 2);
    }

    /** Adds noise to the first {@code count} samples. */
    public void addTo(float[] iq, int count) {
        for (int i = 0; i < 2 * count; i++) {
            iq[i] += (float) (deviation * random.nextGaussian());
        }
    }
}
