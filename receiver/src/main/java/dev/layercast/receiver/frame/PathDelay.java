package dev.layercast.receiver.frame;

import java.util.List;

/**
 * One path of a channel.
 *
 * @param symbols its delay, to a fraction of a symbol
 * @param power its share of the power of all paths
 */
public record PathDelay(double symbols, double power) {
    /** The centre of gravity. */
    public static double mean(List<PathDelay> paths) {
        double sum = 0;
        for (PathDelay path : paths) {
            sum += path.power * path.symbols;
        }
        return sum;
    }
}
