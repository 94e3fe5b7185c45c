package dev.layercast.tools.sim.engine;

import dev.layercast.receiver.links.Priority;
import java.util.List;
import java.util.Map;

/** The points of one layer of one curve, in rising SNR. */
public record Series(Curve curve, Priority layer, List<Point> points) implements Labelled {
    @Override
    public Map<String, String> options() {
        return curve.options();
    }
}
