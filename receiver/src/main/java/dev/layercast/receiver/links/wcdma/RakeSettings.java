package dev.layercast.receiver.links.wcdma;

import dev.layercast.receiver.links.Limit;
import java.io.Serializable;

/**
 * The receiver's half of a {@link WcdmaLink}.
 *
 * @param iterations each is one pass through the RAKE and one iteration of every turbo decoder
 * @param firstWeight the share of the rebuilt echoes that the second iteration subtracts; it rises evenly to 1
 * @param window pilot symbols in the moving average of the channel estimate
 */
public record RakeSettings(Estimation estimation, Canceller canceller, int iterations, double firstWeight, int window)
        implements Serializable {
    public static final Limit FIRST_WEIGHT = Limit.between(0, 1);

    /** A frame has 30 pilot symbols, so the longest window spans it from either end. */
    public static final Limit WINDOW = Limit.between(1, 59).odd();

    /** Where the channel estimate comes from. The first iteration has the plain CPICH alone. */
    public enum Estimation {
        PERFECT,
        CPICH,
        /** The CPICH, with the other paths' echoes cancelled. */
        CPICH_IC,
        /** The CPICH and the rebuilt data. */
        DATA,
        /** The CPICH and the rebuilt data, with the other paths' echoes cancelled. */
        DATA_IC
    }

    /** What the echoes are rebuilt from: the coded bits' means or their signs. */
    public enum Canceller {
        SOFT,
        HARD,
        /** Nothing is subtracted, from the fingers or for the estimate. */
        OFF
    }

    public RakeSettings {
        Limit.ITERATIONS.require("iterations", iterations);
        FIRST_WEIGHT.require("firstWeight", firstWeight);
        WINDOW.require("window", window);
    }

    /** Iterations count from 0. */
    float weight(int iteration) {
        if (iteration == 0 || canceller == Canceller.OFF) {
            return 0;
        }
        return (float) (firstWeight + (1 - firstWeight) * (iteration - 1) / Math.max(1, iterations - 2));
    }
}
