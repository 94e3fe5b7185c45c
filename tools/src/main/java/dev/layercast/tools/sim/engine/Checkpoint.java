package dev.layercast.tools.sim.engine;

import dev.layercast.receiver.links.Priority;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** All that a sweep has counted: for each curve of the plan, each layer's points. */
public record Checkpoint(List<Map<Priority, List<Point>>> curves) {
    public static Checkpoint start(Plan plan) {
        return new Checkpoint(Collections.nCopies(plan.curves().size(), Map.of()));
    }
}
