package dev.layercast.receiver.pipeline;

import dev.layercast.receiver.links.Priority;
import java.util.Map;

/**
 * The pace at which a signal's packets are due.
 *
 * @param packetsPerSecond of each layer that it has
 * @param unreportedSeconds how much more of the signal has gone by since the reception before than the samples span
 */
public record Timetable(Map<Priority, Double> packetsPerSecond, double unreportedSeconds) {}
