package dev.layercast.dsp.channel;

/** A frequency offset that starts at 0 and grows at a steady rate. */
public final class Drift implements SampleEffect {
    private final double turnsPerSquareSample;
    private final Phasor phasor = new Phasor();
    private double position;

    public Drift(double hzPerSecond, double rateHz) {
        turnsPerSquareSample = hzPerSecond / 2 / (rateHz * rateHz);
    }

    @Override
    public void apply(float[] iq, int count) {
        for (int n = 0; n < count; n++, position++) {
            phasor.set(turnsPerSquareSample * position * position);
            phasor.rotate(iq, n);
        }
    }
}
