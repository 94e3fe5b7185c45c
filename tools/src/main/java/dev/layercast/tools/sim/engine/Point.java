package dev.layercast.tools.sim.engine;

import dev.layercast.receiver.links.Counts;

/** What one layer of one curve has counted at one SNR. */
public record Point(double snrDb, Counts counts) {}
