package dev.layercast.receiver.measure;

/**
 * Counts the seconds in which a packet was lost. ESR5 is the share of spans of 20 s that have at most one such second,
 * which is 5 % of them. Seconds are those of the recording, and the first span starts with the one in which packets
 * were first due. Thread-safe.
 */
public final class ErroredSeconds {
    private static final int SPAN = 20;

    private long firstSecond = -1;
    private long lastErrored = -1;
    private long count;

    /** The span of {@link #lastErrored}, its errored seconds, and the failed spans before it. */
    private long span;

    private long inSpan;
    private long failedSpans;

    /** Says that packets were due at this time. */
    public synchronized void begin(double seconds) {
        firstSecond = firstSecond < 0 ? (long) seconds : firstSecond;
    }

    /** Marks every second from one time to another. Those that lie before an earlier mark are passed over. */
    public synchronized void mark(double fromSeconds, double toSeconds) {
        long last = (long) toSeconds;
        for (long second = Math.max(Math.max(firstSecond, lastErrored + 1), (long) fromSeconds); second <= last; ) {
            long itsSpan = (second - firstSecond) / SPAN;
            if (itsSpan != span) {
                failedSpans += inSpan > 1 ? 1 : 0;
                inSpan = 0;
            }
            long wholeSpans = inSpan == 0 && (second - firstSecond) % SPAN == 0 ? (last - second) / SPAN : 0;
            failedSpans += wholeSpans;
            span = itsSpan + wholeSpans;
            inSpan++;
            count += wholeSpans * SPAN + 1;
            lastErrored = second + wholeSpans * SPAN;
            second = lastErrored + 1;
        }
    }

    public synchronized long count() {
        return count;
    }

    /** Over the whole spans before this time; NaN if there is none. */
    public synchronized double esr5(double endSeconds) {
        long spans = firstSecond < 0 ? 0 : (long) (endSeconds - firstSecond) / SPAN;
        return spans <= 0
                ? Double.NaN
                : 1 - Math.min(spans, failedSpans + (span < spans && inSpan > 1 ? 1 : 0)) / (double) spans;
    }
}
