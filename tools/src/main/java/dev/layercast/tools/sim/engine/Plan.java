package dev.layercast.tools.sim.engine;

import java.util.List;

/**
 * Everything that decides the numbers of a run.
 *
 * @param errors a layer's point ends with the batch that brings it to so many block errors
 * @param maxBlocks or else after so many blocks
 */
public record Plan(List<Curve> curves, SnrRange snr, long errors, long maxBlocks, long seed) {}
