package dev.layercast.dsp.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** One path of a channel: the rays that share a delay. Its gain is their sum. */
public record Echo(double delaySeconds, List<Ray> rays) {
    /** Enough for their sum to be close to Gaussian. */
    private static final int SCATTERED_RAYS = 32;

    public Echo {
        if (!(delaySeconds >= 0) || Double.isInfinite(delaySeconds)) {
            throw new IllegalArgumentException("a delay must be finite and not negative, but was " + delaySeconds);
        }
        rays = List.copyOf(rays);
    }

    /** Rayleigh fading with the Jakes spectrum: equal rays of random phase, one from each sector of a half circle. */
    public static Echo rayleigh(double delaySeconds, double power, double maxDopplerHz, RandomGenerator random) {
        var rays = new ArrayList<Ray>();
        for (int sector = 0; sector < SCATTERED_RAYS; sector++) {
            double arrivalRad = Math.PI * (sector + random.nextDouble()) / SCATTERED_RAYS;
            double dopplerHz = maxDopplerHz * StrictMath.cos(arrivalRad);
            rays.add(new Ray(Math.sqrt(power / SCATTERED_RAYS), 2 * Math.PI * random.nextDouble(), dopplerHz));
        }
        return new Echo(delaySeconds, rays);
    }

    /** Undelayed Rice fading of mean power 1, whose direct ray has {@code riceFactor} times the scattered power. */
    public static Echo rice(double riceFactor, double maxDopplerHz, RandomGenerator random) {
        double scattered = 1 / (1 + riceFactor);
        var rays = new ArrayList<>(rayleigh(0, scattered, maxDopplerHz, random).rays());
        rays.add(Ray.fromAnywhere(Math.sqrt(1 - scattered), 2 * Math.PI * random.nextDouble(), maxDopplerHz, random));
        return new Echo(0, rays);
    }

    double largestDopplerHz() {
        return rays.stream().mapToDouble(ray -> Math.abs(ray.dopplerHz())).max().orElse(0);
    }
}
