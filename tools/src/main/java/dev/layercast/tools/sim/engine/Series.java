package dev.layercast.tools.sim.engine;

import dev.layercast.receiver.links.Priority;
import java.util.List;

/** The points of one layer of one curve, in rising SNR. */
public record Series(Curve curve, Priority layer, List<Point> points) {}
