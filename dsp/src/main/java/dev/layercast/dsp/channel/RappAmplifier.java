package dev.layercast.dsp.channel;

/**
 * Rapp's model of a solid-state power amplifier, with a smoothness of 2: an amplitude a becomes a / (1 + (a / s)^4)^(1/4)
 * for the saturation level s, and keeps its phase. A gain after it gives a Gaussian signal, as OFDM is, its mean power
 * back.
 */
public final class RappAmplifier implements SampleEffect {
    /** A Gaussian signal's power exceeds this many times its mean once in 5e8 samples. */
    private static final double HIGHEST_POWER_IN_MEANS = 20;

    private static final int INTEGRATION_STEPS = 20_000;

    private final double perSaturationPower;
    private final double gain;

    /** {@code backoff} is the saturation power over {@code meanPower}, both at the input and not in dB. */
    public RappAmplifier(double meanPower, double backoff) {
        perSaturationPower = meanPower > 0 ? 1 / (backoff * meanPower) : 0;
        double step = HIGHEST_POWER_IN_MEANS / INTEGRATION_STEPS;
        double kept = 0;
        for (int i = 0; i < INTEGRATION_STEPS; i++) {
            double power = (i + 0.5) * step;
            kept += step * StrictMath.exp(-power) * power * powerGain(power / backoff);
        }
        gain = 1 / Math.sqrt(kept);
    }

    @Override
    public void apply(float[] iq, int count) {
        for (int i = 0; i < 2 * count; i += 2) {
            double power = (double) iq[i] * iq[i] + (double) iq[i + 1] * iq[i + 1];
            float amplitude = (float) (gain * Math.sqrt(powerGain(power * perSaturationPower)));
            iq[i] *= amplitude;
            iq[i + 1] *= amplitude;
        }
    }

    private static double powerGain(double drive) {
        return 1 / Math.sqrt(1 + drive * drive);
    }
}
