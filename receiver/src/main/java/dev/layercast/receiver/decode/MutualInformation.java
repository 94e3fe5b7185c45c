package dev.layercast.receiver.decode;

import dev.layercast.dsp.modulation.Constellation;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.ofdm.BitPlacement;
import java.util.Arrays;

/**
 * What a layer needs in order to decode. A code needs about the same mutual information from its bits whatever carried
 * them, so the thresholds of QPSK give those of every other constellation, and show which blocks are worth a try.
 */
public final class MutualInformation {
    /** Boosted pilots put the C/N this far above a data cell's ratio. */
    private static final double PILOTS_DB = 0.33;

    private static final Constellation QPSK = new Constellation(1, 1);
    /** The integral over the noise takes so many steps to either side, out to {@link #NOISE_SIGMAS}. */
    private static final int NOISE_STEPS = 12;

    private static final double NOISE_SIGMAS = 4.8;

    private MutualInformation() {}

    /**
     * The C/N at which the layer's bits carry as much information as those of QPSK do at {@link Coding#qpskThresholdDb}. It
     * holds for a known Gaussian channel, without priors from the other layer.
     */
    public static double thresholdDb(Coding coding, Signal signal, Layer layer) {
        Constellation constellation = BitPlacement.constellationOf(signal);
        int firstBit = layer == Layer.HP ? 0 : 1;
        int endBit = layer == Layer.HP && signal.hierarchy() != Hierarchy.NONE ? 1 : constellation.bitsPerAxis();
        double needed = neededPerBit(coding, signal.rate(layer));
        double low = -10;
        double high = 40;
        while (high - low > 0.02) {
            double middle = (low + high) / 2;
            if (information(constellation, firstBit, endBit, middle) < needed) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** The mutual information, in bits, that the mean coded bit must carry. */
    public static double neededPerBit(Coding coding, CodeRate rate) {
        return information(QPSK, 0, 1, coding.qpskThresholdDb(rate));
    }

    /** The mean over some bits of an axis, summed over a grid of noise values. */
    private static double information(Constellation constellation, int firstBit, int endBit, double cnDb) {
        double sigma = Math.sqrt(0.5 * StrictMath.pow(10, (PILOTS_DB - cnDb) / 10));
        double[] levels = new double[1 << constellation.bitsPerAxis()];
        Arrays.setAll(levels, constellation::level);
        double[] likelihoods = new double[levels.length];
        double lost = 0;
        double weights = 0;
        for (int sent = 0; sent < levels.length; sent += 2) { // the negative levels mirror these
            for (int step = -NOISE_STEPS; step <= NOISE_STEPS; step++) {
                double received = levels[sent] + sigma * NOISE_SIGMAS * step / NOISE_STEPS;
                for (int label = 0; label < levels.length; label++) {
                    double distance = (received - levels[label]) / sigma;
                    likelihoods[label] = StrictMath.exp(-distance * distance / 2);
                }
                for (int bit = firstBit; bit < endBit; bit++) {
                    lost -= likelihoods[sent] * StrictMath.log(agreeingShare(likelihoods, sent, bit));
                    weights += likelihoods[sent];
                }
            }
        }
        return 1 - lost / weights / StrictMath.log(2);
    }

    private static double agreeingShare(double[] likelihoods, int sent, int bit) {
        double agreeing = 0;
        double all = 0;
        for (int label = 0; label < likelihoods.length; label++) {
            all += likelihoods[label];
            agreeing += ((label ^ sent) >> bit & 1) == 0 ? likelihoods[label] : 0;
        }
        return agreeing / all;
    }
}
