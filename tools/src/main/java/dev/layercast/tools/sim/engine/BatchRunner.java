package dev.layercast.tools.sim.engine;

import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.links.Priority;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Where batches run. */
public interface BatchRunner extends AutoCloseable {
    /** How many batches it takes to keep it busy. */
    int width();

    /** Starts the batches and gives their counts in the same order. The iterator blocks until each is ready. */
    Iterator<Map<Priority, Counts>> run(List<Batch> batches);

    /** What the user should hear of the work so far, if anything. */
    default Optional<String> summary() {
        return Optional.empty();
    }

    @Override
    void close();
}
