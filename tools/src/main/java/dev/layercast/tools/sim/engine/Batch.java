package dev.layercast.tools.sim.engine;

import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.links.Link;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.Tally;
import java.io.Serializable;
import java.util.Map;
import java.util.Set;

/** One unit of work. It holds all that it needs and gives the same counts wherever and however often it runs. */
public record Batch(Link link, double snrDb, long seed, Set<Priority> layers, int blocks) implements Serializable {
    public Map<Priority, Counts> run() {
        return link instanceof Trial trial ? trial.count(snrDb, seed) : Tally.of(link, snrDb, seed, layers, blocks);
    }
}
