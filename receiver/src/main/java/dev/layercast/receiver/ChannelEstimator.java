package dev.layercast.receiver;

import java.util.List;

/**
 * A channel estimator of your own, whose estimate the decoders use in place of Layercast's. Synchronisation, the TPS and
 * the measurements stay Layercast's. It is called for every row in order, on one thread.
 */
public interface ChannelEstimator {
    /** The largest {@link #reach}. */
    int MAX_REACH = 64;

    /** How many rows on either side {@link #estimate} needs, 0 to {@link #MAX_REACH}. It must not change. */
    default int reach() {
        return 0;
    }

    /**
     * Estimates the channel of one row. What it throws ends the run, and so does a value that is not finite.
     *
     * @param rows consecutive rows, each with Layercast's own estimate. At the ends of a signal there are fewer.
     * @param index which of them to estimate
     * @param channel takes I and Q for each carrier, on the scale of {@link OfdmRow#channel}; it starts as zeros
     */
    void estimate(List<OfdmRow> rows, int index, float[] channel);
}
