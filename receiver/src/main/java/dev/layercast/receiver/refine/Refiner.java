package dev.layercast.receiver.refine;

import dev.layercast.receiver.Estimator;

/**
 * A pass that improves the cells or the channel in the grid from the decoders' priors, a tile at a time. It runs on the
 * thread of rescue. {@code endRow} is the row after the last that it may read.
 */
public interface Refiner {
    /** Whether it has something to offer in the present channel, given the user's choice. */
    boolean isWorthwhile(Estimator choice, long endRow);

    /** Whether the tile of a row has something to gain now. */
    boolean isDue(long row, long endRow);

    /** Refines the tile of a row, and returns the cost in the microseconds of rescue's budget. */
    double refine(Estimator choice, long row, long endRow);
}
