package dev.layercast.dsp.channel;

import java.util.random.RandomGenerator;

/** One plane wave. Its gain at time t is amplitude exp(j (phaseRad + 2 pi dopplerHz t)). */
public record Ray(double amplitude, double phaseRad, double dopplerHz) {
    /** A wave from a random direction in the plane of motion. */
    public static Ray fromAnywhere(double amplitude, double phaseRad, double maxDopplerHz, RandomGenerator random) {
        return new Ray(amplitude, phaseRad, maxDopplerHz * StrictMath.cos(Math.PI * random.nextDouble()));
    }
}
