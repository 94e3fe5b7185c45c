package dev.layercast.receiver.ring;

import java.util.concurrent.locks.LockSupport;

/** The switch that ends every wait of one pipeline. Waits sleep, so they take no lock and hardly any CPU. */
public final class Halt {
    /** A wait sleeps for 1 ms, then 2, and then 4 at a time. */
    private static final long FIRST_PAUSE_NANOS = 1_000_000;

    private static final int MOST_DOUBLINGS = 2;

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
    }

    public boolean isHalted() {
        return halted;
    }

    /** Sleeps once in a loop that waits; the later the round, the longer. */
    public void pause(int round) {
        if (halted) {
            throw new HaltedException();
        }
        LockSupport.parkNanos(FIRST_PAUSE_NANOS << (round < 0 ? MOST_DOUBLINGS : Math.min(round, MOST_DOUBLINGS)));
    }
}
