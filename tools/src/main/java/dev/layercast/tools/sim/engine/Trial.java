package dev.layercast.tools.sim.engine;

import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.links.Link;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.Tally;
import java.util.Map;

/**
 * A link whose blocks are given, as those of a recording are. Each point is one batch, and every point is run. One
 * without layers is passed over, and what its curve has counted earlier is kept.
 */
public interface Trial extends Link {
    /** The counts of a whole point, for each of its layers. */
    Map<Priority, Counts> count(double snrDb, long seed);

    @Override
    default int blocksPerBatch() {
        return Integer.MAX_VALUE;
    }

    @Override
    default void run(double snrDb, long seed, Tally tally) {
        throw new UnsupportedOperationException("a trial cannot send a chosen number of blocks");
    }
}
