package dev.layercast.io.hackrf;

/**
 * The board's own count of overruns, when receiving, or underruns, when transmitting.
 *
 * @param longestSamples the length of the longest one
 */
public record Shortfalls(long count, long longestSamples) {
    static final Shortfalls NONE = new Shortfalls(0, 0);

    Shortfalls plus(Shortfalls other) {
        return new Shortfalls(count + other.count, Math.max(longestSamples, other.longestSamples));
    }
}
