package dev.layercast.tools.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** While one is open, Ctrl-C and SIGTERM ask the command to stop, and leave it time to close its files. */
public final class Interruption implements AutoCloseable {
    private static final long POLL_MILLIS = 100;

    /** A command that waits on a pipe may never end, so one that makes no progress for 4 s is given up. */
    private static final int MOST_IDLE_POLLS = 40;

    private final long pollMillis;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::stopAndWait, "interruption");
    private volatile Runnable stop = () -> {};
    private volatile LongSupplier progress = () -> 0;
    private volatile boolean happened;

    public Interruption() {
        this(POLL_MILLIS);
    }

    Interruption(long pollMillis) {
        this.pollMillis = pollMillis;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    public boolean hasHappened() {
        return happened;
    }

    /**
     * Sets what stops the command, which may be run twice, and a count that changes while it is still finishing its
     * work. Another thread uses both.
     */
    public void stopWith(Runnable action, LongSupplier workDone) {
        stop = action;
        progress = workDone;
        if (happened) {
            action.run();
        }
    }

    /**
     * Runs a last wait of a command whose work is done. During it Ctrl-C and SIGTERM only make {@link #hasHappened}
     * true, so the command still ends with its own status.
     */
    public void keepingExitStatus(Runnable wait) {
        try (var caught = new CaughtSignals(() -> happened = true)) {
            wait.run();
        }
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and now returns.
        }
    }

    /** The JVM halts when this returns. */
    void stopAndWait() {
        happened = true;
        stop.run();
        try {
            long before = progress.getAsLong();
            int idlePolls = 0;
            while (idlePolls < MOST_IDLE_POLLS && !closed.await(pollMillis, TimeUnit.MILLISECONDS)) {
                long now = progress.getAsLong();
                idlePolls = now == before ? idlePolls + 1 : 0;
                before = now;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
