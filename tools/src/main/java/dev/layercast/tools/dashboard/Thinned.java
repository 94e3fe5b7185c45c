package dev.layercast.tools.dashboard;

import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Values from all along a run, by their time, in bounded memory: they are thinned out evenly as it grows. Thread-safe. */
final class Thinned<T> {
    static final int MOST = 600;

    /** So many of the latest are never thinned out. */
    private static final int LATEST = 50;

    private final NavigableMap<Double, T> kept = new TreeMap<>();
    private double spacingSeconds = 0.05;

    synchronized void add(double seconds, T value) {
        kept.put(seconds, value);
        if (kept.size() > MOST) {
            thin();
            while (kept.size() > MOST - LATEST) {
                spacingSeconds *= 2;
                thin();
            }
        }
    }

    synchronized Optional<T> latestBy(double seconds) {
        return Optional.ofNullable(kept.floorEntry(seconds)).map(Map.Entry::getValue);
    }

    synchronized Optional<T> nearest(double seconds) {
        Map.Entry<Double, T> before = kept.floorEntry(seconds);
        Map.Entry<Double, T> after = kept.ceilingEntry(seconds);
        boolean takesAfter = before == null || (after != null && after.getKey() - seconds < seconds - before.getKey());
        return Optional.ofNullable(takesAfter ? after : before).map(Map.Entry::getValue);
    }

    /** One value of each stretch this long is kept for sure. */
    synchronized double spacingSeconds() {
        return spacingSeconds;
    }

    private void thin() {
        Iterator<Double> times = kept.keySet().iterator();
        long previous = Long.MIN_VALUE;
        for (int left = kept.size(); left > LATEST; left--) {
            long slot = (long) (times.next() / spacingSeconds);
            if (slot == previous) {
                times.remove();
            }
            previous = slot;
        }
    }
}
