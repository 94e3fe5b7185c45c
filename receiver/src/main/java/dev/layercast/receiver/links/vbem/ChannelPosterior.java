package dev.layercast.receiver.links.vbem;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.SoftBits;
import dev.layercast.dsp.modulation.Constellation;
import dev.layercast.dsp.modulation.PriorDemapper;
import dev.layercast.receiver.links.RayleighFrame;

/**
 * The Gaussian posterior of the gain of each carrier, with the paper's updates. Its carriers are independent, so unlike
 * the receiver's estimator it has no neighbours to filter over, and every matrix of the paper is a number.
 */
final class ChannelPosterior {
    private static final double NEGLIGIBLE_NATS = 10;

    private final RayleighFrame frame;
    private final PriorDemapper demapper;
    private final int carriers;
    private final int symbols;
    private final float noise;
    private final float[] pilots;
    private final float[] mean;
    private final float[] variance;
    private final double[] costs = new double[16];
    private final double[] precisions = new double[16];

    /** Over the cells of the carrier in hand: the sums of y times the conjugate of E[s], and of E[|s|²]. */
    private double matchedRe;

    private double matchedIm;
    private double energy;

    ChannelPosterior(RayleighFrame frame, Constellation constellation, int carriers, int symbols) {
        this.frame = frame;
        this.carriers = carriers;
        this.symbols = symbols;
        demapper = new PriorDemapper(constellation);
        noise = frame.noisePower();
        pilots = new float[2 * carriers];
        mean = new float[2 * carriers];
        variance = new float[carriers];
    }

    /** Starts from a prior of power 1 and a received pilot of 1 on each carrier. Like the updates, returns the means. */
    float[] start(float[] receivedPilots) {
        System.arraycopy(receivedPilots, 0, pilots, 0, pilots.length);
        for (int k = 0; k < carriers; k++) {
            combineWithPilot(k);
        }
        return mean;
    }

    /** Equations 17, 14 and 15. */
    float[] update() {
        Cells y = frame.received();
        for (int k = 0; k < carriers; k++) {
            float re = mean[2 * k];
            float im = mean[2 * k + 1];
            float gain = (re * re + im * im + variance[k]) / noise;
            for (int cell = k; cell < carriers * symbols; cell += carriers) {
                weigh(cell, 0, (y.re[cell] * re + y.im[cell] * im) / noise, gain);
                float meanRe = demapper.mean();
                float energyRe = demapper.energy();
                weigh(cell, 1, (y.im[cell] * re - y.re[cell] * im) / noise, gain);
                observe(cell, meanRe, demapper.mean(), energyRe + demapper.energy());
            }
            combineWithPilot(k);
        }
        return mean;
    }

    /** Equations 21 to 23 as written: the last posterior is the prior, so each update counts the same cells again. */
    float[] updateImproved() {
        for (int k = 0; k < carriers; k++) {
            for (int cell = k; cell < carriers * symbols; cell += carriers) {
                observeMarginally(cell, k);
            }
            double weight = noise / variance[k];
            combineWithPrior(k, weight * mean[2 * k], weight * mean[2 * k + 1], weight);
        }
        return mean;
    }

    private void weigh(int cell, int axis, float matched, float gain) {
        int sign = frame.bitIndex(cell, axis, 0);
        demapper.computePosterior(matched, gain, frame.prior(sign), frame.prior(sign + 1));
    }

    /** Equation 21. The variance depends on a point's energy, which ties the two axes together. */
    private void observeMarginally(int cell, int k) {
        double yRe = frame.received().re[cell];
        double yIm = frame.received().im[cell];
        double least = Double.MAX_VALUE;
        for (int point = 0; point < costs.length; point++) {
            double re = frame.level(point & 3);
            double im = frame.level(point >> 2);
            double errorRe = yRe - (mean[2 * k] * re - mean[2 * k + 1] * im);
            double errorIm = yIm - (mean[2 * k] * im + mean[2 * k + 1] * re);
            precisions[point] = 1 / (noise + (re * re + im * im) * variance[k]);
            costs[point] = (errorRe * errorRe + errorIm * errorIm) * precisions[point]
                    + priorCost(cell, 0, point & 3)
                    + priorCost(cell, 1, point >> 2);
            least = costs[point] < least ? costs[point] : least;
        }
        double sum = 0;
        double sumRe = 0;
        double sumIm = 0;
        double sumEnergy = 0;
        for (int point = 0; point < costs.length; point++) {
            if (costs[point] - least < NEGLIGIBLE_NATS) {
                double re = frame.level(point & 3);
                double im = frame.level(point >> 2);
                double weight = precisions[point] * StrictMath.exp(least - costs[point]);
                sum += weight;
                sumRe += weight * re;
                sumIm += weight * im;
                sumEnergy += weight * (re * re + im * im);
            }
        }
        observe(cell, sumRe / sum, sumIm / sum, sumEnergy / sum);
    }

    private double priorCost(int cell, int axis, int label) {
        int sign = frame.bitIndex(cell, axis, 0);
        return ((label & 1) * frame.prior(sign) + (label >> 1) * frame.prior(sign + 1)) * (1.0 / SoftBits.PER_NAT);
    }

    private void observe(int cell, double meanRe, double meanIm, double meanEnergy) {
        Cells y = frame.received();
        matchedRe += y.re[cell] * meanRe + y.im[cell] * meanIm;
        matchedIm += y.im[cell] * meanRe - y.re[cell] * meanIm;
        energy += meanEnergy;
    }

    private void combineWithPilot(int k) {
        combineWithPrior(k, pilots[2 * k], pilots[2 * k + 1], 1 + noise);
    }

    /** Joins the cells that were observed with a prior, given as the sums that it is worth, and clears their sums. */
    private void combineWithPrior(int k, double priorRe, double priorIm, double priorEnergy) {
        double total = energy + priorEnergy;
        mean[2 * k] = (float) ((matchedRe + priorRe) / total);
        mean[2 * k + 1] = (float) ((matchedIm + priorIm) / total);
        variance[k] = (float) (noise / total);
        matchedRe = 0;
        matchedIm = 0;
        energy = 0;
    }
}
