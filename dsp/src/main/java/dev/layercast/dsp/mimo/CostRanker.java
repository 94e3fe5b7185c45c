package dev.layercast.dsp.mimo;

import dev.layercast.dsp.OrderStatistics;
import java.util.Arrays;

/**
 * {@link dev.layercast.dsp.OrderStatistics#select} for the costs of a level of the tree. On hundreds of them its branches cannot be predicted, so a
 * histogram first narrows them down to one bin. Allocates nothing; one thread at a time.
 */
final class CostRanker {
    private static final int BINS = 127;
    private static final int FEW = 8;

    private final int[] counts = new int[BINS + 1];
    private final int[] bins;
    private final float[] candidates;

    CostRanker(int mostCosts) {
        bins = new int[mostCosts];
        candidates = new float[mostCosts];
    }

    /** The cost that sorting would put at {@code rank} among the first {@code count}, which lie from 0 to {@code most}. */
    float select(float[] costs, int count, int rank, float most) {
        if (count <= FEW) {
            System.arraycopy(costs, 0, candidates, 0, count);
            return OrderStatistics.select(candidates, count, rank);
        }
        Arrays.fill(counts, 0);
        float binsPerCost = BINS / most;
        for (int i = 0; i < count; i++) {
            bins[i] = (int) (costs[i] * binsPerCost) & BINS;
            counts[bins[i]]++;
        }
        int bin = 0;
        int rankInBin = rank;
        while (rankInBin >= counts[bin]) {
            rankInBin -= counts[bin++];
        }
        int found = 0;
        for (int i = 0; i < count; i++) {
            candidates[found] = costs[i];
            found += (bins[i] ^ bin) - 1 >>> 31;
        }
        return OrderStatistics.select(candidates, found, rankInBin);
    }
}
