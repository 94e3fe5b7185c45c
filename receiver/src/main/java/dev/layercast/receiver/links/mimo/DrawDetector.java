package dev.layercast.receiver.links.mimo;

import dev.layercast.dsp.mimo.ChannelMoments;
import dev.layercast.dsp.mimo.Ica;
import dev.layercast.dsp.mimo.Matrix;
import dev.layercast.dsp.mimo.Qam16;
import dev.layercast.dsp.mimo.Separation;
import dev.layercast.dsp.mimo.SphereDecoder;
import dev.layercast.dsp.modulation.PriorDemapper;
import org.jspecify.annotations.Nullable;

/** The receiver's view of one {@link Draw}: an estimate of its channel, the detectors that use it, and its updates. */
final class DrawDetector {
    /** About what ICA leaves even without noise, having so few vectors. */
    private static final double ICA_LEAKAGE_PER_SOURCE = 0.5 / Draw.VECTORS;

    private final Matrix received;
    private final @Nullable Matrix guide;
    private final double noisePower;
    private final int offset;
    private final int axes;
    private final PriorDemapper demapper = new PriorDemapper(Qam16.CONSTELLATION);
    private Matrix estimate;

    /** How much of each source an error of the estimate mixes into the others, as a share of its power. */
    private double leakage;

    /**
     * @param guide for a blind start, a rough channel that serves only to order and turn the estimate's columns
     * @param offset where this draw's soft bits begin among those of the codeword
     */
    DrawDetector(Matrix received, Matrix start, @Nullable Matrix guide, double noisePower, int offset) {
        this.received = received;
        this.guide = guide;
        this.offset = offset;
        this.noisePower = noisePower;
        axes = 2 * received.rows();
        estimate = aligned(start);
        leakage = guide == null ? 0 : received.rows() * ICA_LEAKAGE_PER_SOURCE;
    }

    /** Starts from ICA. */
    static DrawDetector blind(Matrix received, Matrix guide, double noisePower, int offset) {
        return new DrawDetector(received, Ica.channel(received), guide, noisePower, offset);
    }

    Matrix estimate() {
        return estimate;
    }

    void forceZeros(byte[] soft) {
        Matrix inverse = estimate.inverse();
        Matrix separated = inverse.times(received);
        Matrix noiseGains = inverse.times(inverse.adjoint());
        for (int axis = 0; axis < axes; axis++) {
            int antenna = axis / 2;
            float snr = (float) (1 / (noisePower * noiseGains.re(antenna, antenna)));
            for (int t = 0; t < Draw.VECTORS; t++) {
                float matched = snr * (float) (axis % 2 == 0 ? separated.re(antenna, t) : separated.im(antenna, t));
                soft[bitIndex(t, axis)] = demapper.softBit(0, matched, snr, 0);
                soft[bitIndex(t, axis) + 1] = demapper.softBit(1, matched, snr, 0);
            }
        }
    }

    void detect(SphereDecoder sphere, byte[] soft) {
        Matrix whitened = whitenFor(sphere);
        for (int t = 0; t < Draw.VECTORS; t++) {
            sphere.search(whitened, t);
            sphere.softBits(soft, bitIndex(t, 0));
        }
    }

    /**
     * An EM step on the sphere decoder's lists, weighed by the decoder's prior for each bit. Whatever a wrong estimate
     * leaves unexplained counts as leakage, so that its soft bits do not outvote those of other draws.
     */
    void reestimate(SphereDecoder sphere, byte[] priors) {
        var moments = new ChannelMoments(received);
        Matrix whitened = whitenFor(sphere);
        for (int t = 0; t < Draw.VECTORS; t++) {
            sphere.search(whitened, t, priors, bitIndex(t, 0));
            sphere.addTo(moments, t);
        }
        Matrix channel = moments.channel();
        leakage = Math.max(0, moments.noisePower(channel) - noisePower) * channel.rows() / channel.power();
        estimate = aligned(channel);
    }

    /**
     * Leakage comes through the channel, so it is weak where the channel is. Taken for white noise, it would bury the
     * weak directions of an ill-conditioned draw. Makes noise and leakage white, gives the sphere decoder the
     * channel that results, and returns the received vectors to go with it.
     */
    private Matrix whitenFor(SphereDecoder sphere) {
        Matrix covariance = estimate.times(estimate.adjoint()).times(leakage);
        for (int antenna = 0; antenna < covariance.rows(); antenna++) {
            covariance.add(antenna, antenna, noisePower, 0);
        }
        Matrix whitener = covariance.whitener();
        sphere.assume(whitener.times(estimate), 1);
        return whitener.times(received);
    }

    private Matrix aligned(Matrix channel) {
        return guide == null ? channel : Separation.align(channel, guide);
    }

    private int bitIndex(int vector, int axis) {
        return offset + 2 * (vector * axes + axis);
    }
}
