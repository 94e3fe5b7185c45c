package dev.layercast.tools.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** While one is open, Ctrl-C and SIGTERM ask the command to stop, and leave it time to close its files. */
public final class Interruption implements AutoCloseable {
    /** A command that waits on a silent pipe never notices. */
    private static final int PATIENCE_SECONDS = 4;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::stopAndWait, "interruption");
    private volatile Runnable stop = () -> {};
    private volatile boolean happened;

    public Interruption() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    public boolean hasHappened() {
        return happened;
    }

    /** Sets what stops the command. It may be run twice, and on another thread. */
    public void stopWith(Runnable action) {
        stop = action;
        if (happened) {
            action.run();
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            closed.countDown();
        }
    }

    private void stopAndWait() {
        happened = true;
        stop.run();
        try {
            closed.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
