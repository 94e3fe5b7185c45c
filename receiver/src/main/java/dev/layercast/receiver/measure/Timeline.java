package dev.layercast.receiver.measure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sums by interval of signal time. Interval n starts at n times their length. Stages add to intervals that are still
 * open, and the output stage closes them once every stage has passed. Thread-safe.
 */
final class Timeline {

    /** Absorbs rounding, so that a time on the border of two intervals falls in the later. */
    private static final double EPSILON = 1e-9;

    private static final int SPARE_ENTRIES = 64;

    /** A sum at one interval, or one that is spread evenly over a long time. */
    private static final class Entry {
        final Sums sums = new Sums();

        // In intervals.
        double from;
        double to;
    }

    private final double stepSeconds;
    private final Measurements.@Nullable Listener listener;
    private final int keptIntervals;
    private final List<Entry> entries;
    private final ArrayDeque<Entry> spare;
    private final Sums closing = new Sums();
    private double firstSeconds;
    private long nextToClose;

    /** It keeps so many closed intervals for {@link #sum}. */
    Timeline(double stepSeconds, int keptIntervals, Measurements.@Nullable Listener listener) {
        this.stepSeconds = stepSeconds;
        this.keptIntervals = keptIntervals;
        this.listener = listener;
        entries = new ArrayList<>(keptIntervals + SPARE_ENTRIES);
        spare = new ArrayDeque<>(
                Stream.generate(Entry::new).limit(keptIntervals + SPARE_ENTRIES).toList());
    }

    /** Nothing before this time is reported. */
    synchronized void startAt(double seconds) {
        firstSeconds = seconds;
        nextToClose = (long) (seconds / stepSeconds + EPSILON);
    }

    /**
     * What is short against an interval goes wholly into the one that holds its middle, so that a step in level on a
     * border does not leak across it. Anything longer is shared out.
     */
    synchronized void add(double fromSeconds, double toSeconds, Sums sums, double share) {
        double from = fromSeconds / stepSeconds;
        double to = toSeconds / stepSeconds;
        if (to - from < 0.5) {
            from = Math.floor((from + to) / 2 + EPSILON);
            to = from + 1;
        }
        entry(from, to).sums.add(sums, share);
    }

    /** Adds what lies between two times, in open intervals and kept ones, to {@code out}. */
    synchronized void sum(double fromSeconds, double toSeconds, Sums out) {
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            double overlap =
                    Math.min(entry.to, toSeconds / stepSeconds) - Math.max(entry.from, fromSeconds / stepSeconds);
            if (overlap > 100 * EPSILON) {
                out.add(entry.sums, overlap / (entry.to - entry.from));
            }
        }
    }

    /** Closes the intervals that end by this time and, if it is the last, the one that it cuts. One thread calls it. */
    void closeBefore(double seconds, boolean last) {
        long end = (long)
                (last ? Math.ceil(seconds / stepSeconds - 100 * EPSILON) : Math.floor(seconds / stepSeconds - EPSILON));
        for (; listener != null && nextToClose < end; nextToClose++) {
            closing.clear();
            sum(nextToClose * stepSeconds, (nextToClose + 1) * stepSeconds, closing);
            listener.closed(
                    Math.max(firstSeconds, nextToClose * stepSeconds),
                    Math.min(seconds, (nextToClose + 1) * stepSeconds),
                    closing);
        }
        forgetBefore(end - keptIntervals);
    }

    private synchronized void forgetBefore(long interval) {
        for (int i = entries.size() - 1; i >= 0; i--) {
            if (entries.get(i).to <= interval) {
                spare.add(entries.remove(i));
            }
        }
    }

    private Entry entry(double from, double to) {
        for (int i = entries.size() - 1; i >= 0; i--) {
            if (entries.get(i).from == from && entries.get(i).to == to) {
                return entries.get(i);
            }
        }
        Entry entry = spare.isEmpty() ? new Entry() : spare.remove();
        entry.sums.clear();
        entry.from = from;
        entry.to = to;
        entries.add(entry);
        return entry;
    }
}
