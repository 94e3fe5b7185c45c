package dev.layercast.tools.replay;

import dev.layercast.io.iq.SampleSink;
import dev.layercast.receiver.scan.Glimpse;

/** What is learnt of a recording before it is sent: its highest peak, and a moment from where it is strong. */
final class Preview implements SampleSink {
    /** A block this much stronger than the one that the moment began with starts it anew: the signal has come on. */
    private static final double RISE = 4;

    private final double rateHz;
    private Glimpse glimpse;
    private double glimpsePower;
    private double peakPower;

    Preview(double rateHz) {
        this.rateHz = rateHz;
        glimpse = new Glimpse(rateHz);
    }

    Glimpse glimpse() {
        return glimpse;
    }

    double peakPower() {
        return peakPower;
    }

    @Override
    public void write(float[] iq, int sampleCount) {
        double sum = 0;
        for (int i = 0; i < 2 * sampleCount; i += 2) {
            double power = (double) iq[i] * iq[i] + (double) iq[i + 1] * iq[i + 1];
            if (Double.isFinite(power)) {
                sum += power;
                peakPower = Math.max(peakPower, power);
            }
        }
        if (sum > RISE * glimpsePower * sampleCount) {
            glimpsePower = sum / sampleCount;
            glimpse = new Glimpse(rateHz);
        }
        glimpse.add(iq, 0, sampleCount);
    }
}
