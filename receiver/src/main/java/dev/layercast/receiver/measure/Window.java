package dev.layercast.receiver.measure;

/**
 * The part of a recording that counts: measurements and packets outside it are left out. Times are counted from the
 * start of the recording.
 *
 * @param originSeconds the time of the first sample that the receiver gets
 */
public record Window(double originSeconds, double fromSeconds, double toSeconds) {
    public static final Window ALL = new Window(0, 0, Double.POSITIVE_INFINITY);

    /** Whether it holds a time that is counted from the receiver's first sample. */
    public boolean holds(double streamSeconds) {
        return streamSeconds + originSeconds >= fromSeconds && streamSeconds + originSeconds < toSeconds;
    }

    /** A time of the stream as one of the recording, moved into the window. */
    public double clip(double streamSeconds) {
        return Math.max(fromSeconds, Math.min(toSeconds, streamSeconds + originSeconds));
    }
}
