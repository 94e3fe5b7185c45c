package dev.layercast.dsp.modulation;

import static dev.layercast.dsp.modulation.DemapperKernel.ROUNDER;
import static dev.layercast.dsp.modulation.DemapperKernel.ROUNDER_BITS;

import dev.layercast.dsp.SoftBits;

/**
 * Demaps one axis of a cell when a decoder has said something about its bits. An observation is u = Re(y h*) / N for
 * I, or Im(y h*) / N for Q, and g = |h|² / N, where N is the variance of the complex noise. Priors and results are
 * {@link SoftBits}, and a result leaves out the bit's own prior. Allocates nothing; one thread at a time.
 */
public final class PriorDemapper {
    private static final float NATS_PER_STEP = 1f / SoftBits.PER_NAT;
    private static final int TABLE_STEPS_PER_NAT = 32;
    private static final int TABLE_SIZE = 8 * TABLE_STEPS_PER_NAT;
    /** ln(1 + exp(-d)). */
    private static final float[] CORRECTION = new float[TABLE_SIZE];
    /** tanh(d / 2): the mean of a sign that has the soft value d. */
    private static final float[] MEAN_SIGN = new float[TABLE_SIZE];

    static {
        for (int i = 0; i < TABLE_SIZE; i++) {
            double nats = i / (double) TABLE_STEPS_PER_NAT;
            CORRECTION[i] = i == TABLE_SIZE - 1 ? 0 : (float) StrictMath.log1p(StrictMath.exp(-nats));
            MEAN_SIGN[i] = i == TABLE_SIZE - 1 ? 1 : (float) StrictMath.tanh(nats / 2);
        }
    }

    private final int bits;
    private final float[] levels;
    private final float inner;
    private final float outer;
    private float mean;
    private float energy;

    public PriorDemapper(Constellation constellation) {
        bits = constellation.bitsPerAxis();
        levels = constellation.levels();
        inner = constellation.magnitude(0);
        outer = constellation.magnitude(constellation.magnitudes() - 1);
    }

    /**
     * The soft value of one bit of the axis.
     *
     * @param otherPrior for the sign, the prior of bit 1; for any other bit, the prior of the sign
     */
    public byte softBit(int bit, float u, float g, int otherPrior) {
        float prior = otherPrior * NATS_PER_STEP;
        float nats;
        if (bits == 2) {
            nats = bit == 0 ? signOfFour(u, g, prior) : magnitudeOfFour(u, g, prior);
        } else {
            nats = bits == 1 ? 4 * inner * u : search(bit, u, g, prior);
        }
        int steps = Math.max(0, Float.floatToRawIntBits(nats * SoftBits.PER_NAT + ROUNDER)) - ROUNDER_BITS;
        return (byte) Math.max(-SoftBits.CERTAIN, Math.min(SoftBits.CERTAIN, steps));
    }

    /** Works out the {@link #mean} and {@link #energy} of an axis of QPSK or 16-QAM, priors included. */
    public void computePosterior(float u, float g, int signPrior, int magnitudePrior) {
        float sign = signPrior * NATS_PER_STEP;
        if (bits == 1) {
            mean = inner * meanSign(4 * inner * u + sign);
            energy = inner * inner;
            return;
        }
        if (bits != 2) {
            throw new IllegalStateException("only QPSK and 16-QAM have a posterior mean here");
        }
        if (Math.abs(signPrior) == SoftBits.CERTAIN && Math.abs(magnitudePrior) == SoftBits.CERTAIN) {
            mean = levels[signPrior >>> 31 | magnitudePrior >>> 31 << 1];
            energy = mean * mean;
            return;
        }
        float magnitude = magnitudePrior * NATS_PER_STEP;
        float slope = 2 * (outer - inner) * u;
        float bias = magnitude - g * (outer * outer - inner * inner);
        float positive = 0.5f + 0.5f * meanSign(signOfFour(u, g, magnitude) + sign);
        float outerPositive = positive * (0.5f + 0.5f * meanSign(bias + slope));
        float outerNegative = (1 - positive) * (0.5f + 0.5f * meanSign(bias - slope));
        mean = inner * (2 * positive - 1) + (outer - inner) * (outerPositive - outerNegative);
        energy = inner * inner + (outer * outer - inner * inner) * (outerPositive + outerNegative);
    }

    /** The posterior mean of the axis given last to {@link #computePosterior}. */
    public float mean() {
        return mean;
    }

    /** Its expected square. */
    public float energy() {
        return energy;
    }

    private float signOfFour(float u, float g, float magnitudePrior) {
        float slope = 2 * (outer - inner) * u;
        float bias = magnitudePrior - g * (outer * outer - inner * inner);
        return 4 * inner * u + logOnePlusExp(bias + slope) - logOnePlusExp(bias - slope);
    }

    private float magnitudeOfFour(float u, float g, float signPrior) {
        return logOnePlusExp(4 * outer * u + signPrior)
                - logOnePlusExp(4 * inner * u + signPrior)
                - 2 * (outer - inner) * u
                - g * (outer * outer - inner * inner);
    }

    private float search(int bit, float u, float g, float prior) {
        int other = bit == 0 ? 1 : 0;
        float zero = -Float.MAX_VALUE;
        float one = -Float.MAX_VALUE;
        for (int label = 0; label < levels.length; label++) {
            float metric = levels[label] * (2 * u - g * levels[label]) - (label >> other & 1) * prior;
            if ((label >> bit & 1) == 0) {
                zero = Math.max(zero, metric);
            } else {
                one = Math.max(one, metric);
            }
        }
        return zero - one;
    }

    private static float logOnePlusExp(float nats) {
        float size = Math.abs(nats);
        return 0.5f * (nats + size) + CORRECTION[row(size)];
    }

    private static float meanSign(float nats) {
        return Math.copySign(MEAN_SIGN[row(Math.abs(nats))], nats);
    }

    private static int row(float size) {
        return Math.min(
                TABLE_SIZE - 1,
                (Float.floatToRawIntBits(size * TABLE_STEPS_PER_NAT + ROUNDER) - ROUNDER_BITS) & Integer.MAX_VALUE);
    }
}
