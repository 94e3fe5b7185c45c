package dev.layercast.tools.sim.engine;

import dev.layercast.receiver.links.Link;
import java.util.Map;

/**
 * A link, and the values of the options that made it.
 *
 * @param options by name without dashes in front, in the order of the columns; empty for one that does not apply
 */
public record Curve(Map<String, String> options, Link link) {}
