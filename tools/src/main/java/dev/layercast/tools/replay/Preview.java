package dev.layercast.tools.replay;

import dev.layercast.io.iq.SampleSink;
import dev.layercast.receiver.scan.Glimpse;
import java.util.Arrays;

/** What is learnt of a recording before it is sent: its peaks, and a moment from where it is strong. */
final class Preview implements SampleSink {
    /** A block with this many times the power of the one that the moment began with starts it anew: the signal has come on. */
    private static final double RISE = 4;

    /** A peak is a spike if it stands {@link #SPIKE_RISE} times above what all but this share of the samples reach. */
    private static final double RAREST_SHARE = 1e-4;

    /** The highest peak of an OFDM signal stays below this, however long it lasts. */
    private static final double SPIKE_RISE = 4;

    /** A float without this many bits names a step of at most 1 dB. */
    private static final int STEP_BITS = 21;

    private final long[] samplesByStep = new long[(Integer.MAX_VALUE >> STEP_BITS) + 1];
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

    /**
     * The power above which a peak is a spike, or infinity if there is none. Room for a glitch of 30 dB would leave the
     * rest of the recording one step of an 8-bit converter.
     */
    double spikePower() {
        long spare = (long) (RAREST_SHARE * Arrays.stream(samplesByStep).sum());
        int step = samplesByStep.length - 1;
        for (; step > 0 && samplesByStep[step] <= spare; step--) {
            spare -= samplesByStep[step];
        }
        double power = SPIKE_RISE * Float.intBitsToFloat((step + 1) << STEP_BITS);
        return power < peakPower ? power : Double.POSITIVE_INFINITY;
    }

    @Override
    public void write(float[] iq, int sampleCount) {
        double sum = 0;
        for (int i = 0; i < 2 * sampleCount; i += 2) {
            double power = (double) iq[i] * iq[i] + (double) iq[i + 1] * iq[i + 1];
            if (power > 0 && Double.isFinite(power)) {
                samplesByStep[Float.floatToRawIntBits((float) power) >> STEP_BITS]++;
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
