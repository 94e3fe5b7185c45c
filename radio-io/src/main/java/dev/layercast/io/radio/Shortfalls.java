package dev.layercast.io.radio;

/**
 * A radio's count of overruns, when receiving, or underruns, when transmitting.
 *
 * @param longestSamples the length of the longest one; 0 if that is not known
 */
public record Shortfalls(long count, long longestSamples) {
    public static final Shortfalls NONE = new Shortfalls(0, 0);

    public Shortfalls plus(Shortfalls other) {
        return new Shortfalls(count + other.count, Math.max(longestSamples, other.longestSamples));
    }
}
