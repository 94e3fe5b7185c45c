package dev.layercast.tools.dashboard;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.measure.Sums;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The measurements of a whole run, in bounded memory. Thread-safe, and never locked for long. */
final class History {
    /** The length of the intervals that it takes. */
    static final double STEP_SECONDS = 0.1;

    /** Past this many, the stretches of the whole run are joined in pairs. */
    static final int MOST_STRETCHES = 600;

    /** Two minutes, in stretches of half a second. */
    private static final int RECENT_STRETCHES = 240;

    private static final int RECENT_STEPS = 5;

    /** The present packets and Doppler shift are judged over this long, or over two blocks. */
    private static final double LATELY_SECONDS = 1;

    /** An interval stands for the signal if that was locked for this share of it. */
    private static final double WELL_LOCKED = 0.9;

    /** A stretch, and one with the same end that is long enough for a block of each layer to be due in it. */
    record State(Stretch own, Stretch withBlock) {
        static State atEndOf(List<Stretch> stretches) {
            int first = stretches.size() - 1;
            Stretch own = stretches.get(first);
            while (first > 0 && own.toSeconds() - stretches.get(first).fromSeconds() < own.blockSeconds()) {
                first--;
            }
            return new State(own, Stretch.joined(stretches.subList(first, stretches.size())));
        }
    }

    private final List<Stretch> whole = new ArrayList<>();
    private final List<Stretch> recent = new ArrayList<>();
    private final List<Stretch> latest = new ArrayList<>();
    private Stretch total = Stretch.NONE;
    private long steps;
    private long wholeSteps = 1;
    private @Nullable State lastLocked;
    private @Nullable State lastGood;
    private double lockedUntil = Double.NaN;
    private double outageSinceLock;

    synchronized void add(Stretch interval) {
        total = steps == 0 ? interval : total.followedBy(interval);
        if (whole.size() == MOST_STRETCHES && steps % wholeSteps == 0) {
            for (int i = 0; i < MOST_STRETCHES / 2; i++) {
                whole.set(i, whole.get(2 * i).followedBy(whole.get(2 * i + 1)));
            }
            whole.subList(MOST_STRETCHES / 2, MOST_STRETCHES).clear();
            wholeSteps *= 2;
        }
        append(whole, wholeSteps, interval);
        append(recent, RECENT_STEPS, interval);
        if (recent.size() > RECENT_STRETCHES) {
            recent.remove(0);
        }
        steps++;
        latest.add(interval);
        double from = interval.toSeconds() - Math.max(LATELY_SECONDS, 2 * interval.blockSeconds());
        latest.removeIf(old -> old.fromSeconds() < from - STEP_SECONDS / 2);
        followLock(interval);
    }

    synchronized List<Stretch> whole() {
        return List.copyOf(whole);
    }

    synchronized List<Stretch> recent() {
        return List.copyOf(recent);
    }

    synchronized Stretch total() {
        return total;
    }

    /** The latest second or so. */
    synchronized Stretch lately() {
        return Stretch.joined(latest);
    }

    /** The stretch of the whole run that holds this time, or else the nearest. */
    synchronized State at(double seconds) {
        if (whole.isEmpty()) {
            return new State(Stretch.NONE, Stretch.NONE);
        }
        int last = 0;
        while (last + 1 < whole.size() && whole.get(last).toSeconds() <= seconds) {
            last++;
        }
        return State.atEndOf(whole.subList(0, last + 1));
    }

    /** When the signal was last locked; NaN if it never was. */
    synchronized double lockedUntil() {
        return lockedUntil;
    }

    /** Whether it ends in an outage. */
    synchronized boolean isSignalGone() {
        return outageSinceLock > STEP_SECONDS / 2;
    }

    /** The last state with the signal. If that has gone, the last in which HP lost nothing, if there was one. */
    synchronized Optional<State> lastState() {
        return Optional.ofNullable(isSignalGone() && lastGood != null ? lastGood : lastLocked);
    }

    private void append(List<Stretch> stretches, long stepsEach, Stretch interval) {
        stretches.add(
                steps % stepsEach == 0
                        ? interval
                        : stretches.remove(stretches.size() - 1).followedBy(interval));
    }

    private void followLock(Stretch interval) {
        Sums sums = interval.measured().sums();
        double locked = sums.get(Quantity.LOCKED_SECONDS);
        if (locked > 0) {
            lockedUntil = Math.min(interval.toSeconds(), interval.fromSeconds() + locked);
            outageSinceLock = 0;
        }
        outageSinceLock += sums.get(Quantity.OUTAGE_SECONDS);
        if (locked > WELL_LOCKED * STEP_SECONDS) {
            lastLocked = State.atEndOf(latest);
            if (sums.good(Layer.HP) > 0 && sums.lost(Layer.HP) == 0) {
                lastGood = lastLocked;
            }
        }
    }
}
