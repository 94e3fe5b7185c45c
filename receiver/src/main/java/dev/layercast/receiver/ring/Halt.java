package dev.layercast.receiver.ring;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;

/** The switch that ends every wait of one pipeline. Waits sleep, so they take no lock. */
public final class Halt {
    /** A wait that nothing will end early sleeps for 1 ms, then 2, and then 4 at a time. */
    private static final long FIRST_PAUSE_NANOS = 1_000_000;

    /**
     * A wait on a ring sleeps for 10 ms, then 20, and then 40 at a time, since the ring ends it when there is much to do.
     * Waking can cost 50 µs, so with shorter sleeps the stages would take a tenth of a core for nothing.
     */
    private static final long FIRST_SLEEP_NANOS = 10_000_000;

    private static final int MOST_DOUBLINGS = 2;

    private final List<Sleeper> sleepers = new CopyOnWriteArrayList<>();
    private volatile boolean hurried;
    private volatile boolean halted;

    /** Unwinds a stage that was waiting when its pipeline stopped. */
    public static final class HaltedException extends RuntimeException {
        private static final long serialVersionUID = 1;

        HaltedException() {
            super(null, null, false, false);
        }
    }

    public void halt() {
        halted = true;
        hurry();
    }

    public boolean isHalted() {
        return halted;
    }

    /** For the end of a stream, whose last slots are too few to wake anyone: all sleeps are short from now on. */
    public void hurry() {
        hurried = true;
        sleepers.forEach(Sleeper::wake);
    }

    /** Sleeps once in a loop that waits; the later the round, the longer. */
    public void pause(int round) {
        LockSupport.parkNanos(nanos(FIRST_PAUSE_NANOS, round));
    }

    Sleeper newSleeper() {
        var sleeper = new Sleeper();
        sleepers.add(sleeper);
        return sleeper;
    }

    void sleep(Sleeper sleeper, int round) {
        sleeper.sleep(nanos(hurried ? FIRST_PAUSE_NANOS : FIRST_SLEEP_NANOS, round));
    }

    private long nanos(long first, int round) {
        if (halted) {
            throw new HaltedException();
        }
        return first << (round < 0 ? MOST_DOUBLINGS : Math.min(round, MOST_DOUBLINGS));
    }
}
