package dev.layercast.dsp.channel;

import java.util.SplittableRandom;

/** A free-running oscillator. Its phase is a Wiener process, so its spectrum is a Lorentzian line. */
public final class PhaseNoise implements SampleEffect {
    private final double stepDeviationTurns;
    private final SplittableRandom random;
    private final Phasor phasor = new Phasor();
    private double turns;

    /** The line is {@code linewidthHz} wide at half power: in t seconds the phase gains a variance of 2 pi t that. */
    public PhaseNoise(double linewidthHz, double rateHz, SplittableRandom random) {
        this.random = random;
        stepDeviationTurns = Math.sqrt(linewidthHz / (2 * Math.PI * rateHz));
    }

    @Override
    public void apply(float[] iq, int count) {
        for (int n = 0; n < count; n++) {
            phasor.set(turns);
            phasor.rotate(iq, n);
            turns += stepDeviationTurns * random.nextGaussian();
        }
    }
}
