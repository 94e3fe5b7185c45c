package dev.layercast.tools.sim.engine;

import dev.layercast.receiver.links.Priority;
import java.util.Map;

/** What tells one line of a plot from the others. */
public interface Labelled {
    /** As {@link Curve#options}. */
    Map<String, String> options();

    Priority layer();
}
