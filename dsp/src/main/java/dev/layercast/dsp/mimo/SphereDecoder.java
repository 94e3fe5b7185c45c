package dev.layercast.dsp.mimo;

import dev.layercast.dsp.SoftBits;
import java.util.Arrays;

/**
 * A breadth-first list sphere decoder for {@link Qam16} from up to 8 antennas. The sphere reaches {@link #REACH_NATS}
 * past the point that successive cancellation finds. While no level of the tree has more than {@code width} nodes
 * inside, the soft bits are exactly those of max-log exhaustive search, clipped at that reach. Otherwise the nearest
 * nodes go on, so the work is bounded for any channel. One thread at a time.
 */
public final class SphereDecoder {
    /** The largest soft bit. */
    public static final int REACH_NATS = 8;

    /** Points that are less likely than the best by more than this add next to nothing to a mean. */
    private static final int WEIGHED_NATS = 5;

    private static final float OUTER_ENERGY = Qam16.level(0) * Qam16.level(0);

    private final int axes;
    private final int width;

    private final TriangularChannel triangle;
    private final double[] target;

    /** By level, pair of earlier levels and their four bits: what they add to this level. */
    private final float[][] interference;

    /** For each node, what its earlier levels leave of the target of this one. */
    private final float[] residues;

    private final float[][] ownCosts;
    private final byte[] noPriors;
    private final float[] counterCosts;
    private final CostRanker ranker;
    private final float[] likelihoods;
    private final double[] point;
    private final float[] costs;
    private final float[] childCosts;

    /** Two bits for each level, level 0 lowest. */
    private final int[] labels;

    private final int[] childLabels;
    private int listed;
    private int best;
    private float radius;

    public SphereDecoder(int antennas, int width) {
        if (antennas < 1 || antennas > 8 || width < 1) {
            throw new IllegalArgumentException("a sphere decoder takes 1 to 8 antennas and a width of 1 or more");
        }
        axes = 2 * antennas;
        this.width = width;
        triangle = new TriangularChannel(antennas);
        target = new double[axes];
        interference = new float[axes][16 * antennas];
        counterCosts = new float[2 * axes];
        costs = new float[width + 1];
        labels = new int[width + 1];
        childCosts = new float[4 * width];
        childLabels = new int[4 * width];
        residues = new float[width];
        ranker = new CostRanker(4 * width);
        likelihoods = new float[width];
        point = new double[axes];
        ownCosts = new float[axes][4];
        noPriors = new byte[2 * axes];
    }

    /** Sets a square channel, which may be singular, and the power of the complex noise at each antenna. */
    public void assume(Matrix channel, double noisePower) {
        triangle.factor(channel, noisePower);
        for (int level = 0; level < axes; level++) {
            Arrays.fill(interference[level], 0);
            for (int earlier = level + 1; earlier < axes; earlier++) {
                for (int bits = 0; bits < 16; bits++) {
                    interference[level][earlier / 2 * 16 + bits] +=
                            (float) (triangle.gain(level, earlier) * Qam16.level(bits >> 2 * (earlier % 2) & 3));
                }
            }
        }
    }

    /** Lists the points near one column of {@code received}. */
    public void search(Matrix received, int column) {
        search(received, column, noPriors, 0);
    }

    /** As {@link #search(Matrix, int)}, with {@link SoftBits} from a decoder. All results then include them. */
    public void search(Matrix received, int column, byte[] priors, int offset) {
        for (int level = 0; level < axes; level++) {
            int sign = offset + 2 * triangle.axis(level);
            weighLabels(priors[sign], priors[sign + 1], ownCosts[level]);
        }
        triangle.project(received, column, target);
        radius = Float.POSITIVE_INFINITY;
        descend(1);
        int firstLabels = labels[0];
        float firstCost = costs[0];
        radius = firstCost + REACH_NATS;
        descend(width);
        if (listed == 0) { // the first point was crowded out by nodes that all left the sphere
            labels[listed] = firstLabels;
            costs[listed++] = firstCost;
            radius = firstCost;
        }
        best = 0;
        for (int i = 1; i < listed; i++) {
            best = costs[i] < costs[best] ? i : best;
        }
    }

    /** Stores the {@link SoftBits} of the last search. A bit with one value in the whole list has the other at its edge. */
    public void softBits(byte[] soft, int offset) {
        Arrays.fill(counterCosts, Math.min(radius, costs[best] + REACH_NATS));
        for (int i = 0; i < listed; i++) {
            for (int other = labels[i] ^ labels[best]; other != 0; other &= other - 1) {
                int bit = Integer.numberOfTrailingZeros(other);
                counterCosts[bit] = Math.min(counterCosts[bit], costs[i]);
            }
        }
        for (int bit = 0; bit < 2 * axes; bit++) {
            int size = Math.max(1, Math.round(SoftBits.PER_NAT * (counterCosts[bit] - costs[best])));
            soft[offset + 2 * triangle.axis(bit / 2) + bit % 2] =
                    (byte) ((labels[best] >> bit & 1) == 0 ? size : -size);
        }
    }

    /** Adds the points of the last search to {@code moments}, each weighed by its probability. */
    public void addTo(ChannelMoments moments, int column) {
        float sum = 0;
        for (int i = 0; i < listed; i++) {
            likelihoods[i] = costs[i] - costs[best] < WEIGHED_NATS ? (float) StrictMath.exp(costs[best] - costs[i]) : 0;
            sum += likelihoods[i];
        }
        for (int i = 0; i < listed; i++) {
            if (likelihoods[i] > 0) {
                for (int level = 0; level < axes; level++) {
                    point[triangle.axis(level)] = Qam16.level(labels[i] >> 2 * level & 3);
                }
                moments.addPoint(column, point, likelihoods[i] / sum);
            }
        }
    }

    /** The {@link TriangularChannel} adds each axis's energy to the cost, which is taken out again here. */
    private static void weighLabels(int signPrior, int magnitudePrior, float[] labelCosts) {
        for (int label = 0; label < 4; label++) {
            int against = Math.max(0, (label & 1) == 0 ? -signPrior : signPrior)
                    + Math.max(0, (label & 2) == 0 ? -magnitudePrior : magnitudePrior);
            labelCosts[label] =
                    (float) against / SoftBits.PER_NAT + OUTER_ENERGY - Qam16.level(label) * Qam16.level(label);
        }
    }

    private void descend(int most) {
        listed = 1;
        costs[0] = 0;
        labels[0] = 0;
        for (int level = axes - 1; level >= 0; level--) {
            int children = branch(level);
            float limit = radius;
            if (children > most) {
                limit = ranker.select(childCosts, children, most - 1, radius);
                radius = level == 0 ? limit : radius;
            }
            listed = 0;
            for (int i = 0; i < children && listed < most; i++) {
                costs[listed] = childCosts[i];
                labels[listed] = childLabels[i];
                listed += oneIfWithin(childCosts[i], limit);
            }
        }
    }

    /** Makes the children that lie inside the sphere, and returns how many. */
    private int branch(int level) {
        float[] table = interference[level];
        Arrays.fill(residues, 0, listed, (float) target[level]);
        for (int pair = (level + 1) / 2; pair < axes / 2; pair++) {
            for (int node = 0; node < listed; node++) {
                residues[node] -= table[16 * pair + (labels[node] >>> 4 * pair & 15)];
            }
        }
        int children = 0;
        for (int label = 0; label < 4; label++) {
            float ownLevel = (float) (triangle.gain(level, level) * Qam16.level(label));
            float ownCost = ownCosts[level][label];
            for (int node = 0; node < listed; node++) {
                float miss = residues[node] - ownLevel;
                float cost = costs[node] + ownCost + miss * miss;
                childCosts[children] = cost;
                childLabels[children] = labels[node] | label << 2 * level;
                children += oneIfWithin(cost, radius);
            }
        }
        return children;
    }

    /** Without a branch: costs are never negative, so their bits are in the same order as they are. */
    private static int oneIfWithin(float cost, float limit) {
        return Float.floatToRawIntBits(cost) - Float.floatToRawIntBits(limit) - 1 >>> 31;
    }
}
