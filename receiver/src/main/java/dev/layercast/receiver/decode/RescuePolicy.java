package dev.layercast.receiver.decode;

import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.Shedding;

/**
 * Decides what rescue spends its time on. It has no state. A block's <i>information ratio</i> is the mutual information
 * of its soft bits over what its code needs at its threshold; near there, 0.01 is 0.06 to 0.08 dB.
 *
 * @param floorRatio the information ratio below which a try is not worth its cost
 */
public record RescuePolicy(float floorRatio) {
    /**
     * An empty budget raises the floor by this much, a quarter of a decibel. Blocks in that range take the most
     * iterations and mostly fail, so they go first.
     */
    private static final float EMPTY_BUDGET_MARGIN = 0.04f;

    /** Refining gains least for its cost, so it leaves this share of the budget to the decoders. */
    private static final double DECODERS_RESERVE = 0.5;

    /** Whether the settings and the load allow any second try. */
    public static boolean isEnabled(Decoder decoder, Estimator estimator, Shedding shedding) {
        return shedding == Shedding.NOTHING
                && (decoder != Decoder.BASIC || estimator == Estimator.VBEM || estimator == Estimator.IMPROVED_VBEM);
    }

    /** Whether a refiner may run with this share of the budget left. */
    public static boolean mayRefine(double budgetLeft) {
        return budgetLeft > DECODERS_RESERVE;
    }

    /** Whether a block is worth a try with this share of the budget left. */
    public boolean admits(float informationRatio, double budgetLeft) {
        return budgetLeft > 0 && informationRatio > floorRatio + EMPTY_BUDGET_MARGIN * (float) (1 - budgetLeft);
    }
}
