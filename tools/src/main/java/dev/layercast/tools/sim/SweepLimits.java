package dev.layercast.tools.sim;

import java.util.List;

/** The checks of the options that {@code sim} and {@code analyse} share. Each throws an IllegalArgumentException. */
public final class SweepLimits {
    public static final int MOST_THREADS = 1024;

    private SweepLimits() {}

    public static void requireThreads(int threads) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new IllegalArgumentException("--threads must be 1 to " + MOST_THREADS);
        }
    }

    public static void requireTargets(List<Double> errorRates) {
        if (errorRates.isEmpty() || !errorRates.stream().allMatch(rate -> rate > 0 && rate < 1)) {
            throw new IllegalArgumentException("--target must lie between 0 and 1, as 1e-3 does");
        }
    }
}
