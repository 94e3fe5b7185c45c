package dev.layercast.receiver.pipeline;

import dev.layercast.receiver.ring.Halt;
import java.lang.management.ManagementFactory;
import java.util.function.Consumer;

/** The thread of one stage. It is a daemon, because a source may block in a call that cannot be ended. */
final class StageThread {

    private final String name;
    private final Thread thread;
    private volatile long cpuNanos;

    StageThread(String name, Wiring.Stage work, Consumer<Throwable> onFailure) {
        this.name = name;
        thread = new Thread(() -> run(work, onFailure), "layercast " + name);
        thread.setDaemon(true);
    }

    String name() {
        return name;
    }

    void start() {
        thread.start();
    }

    /** Waits for the stage to end, and returns whether it has. */
    boolean join(long millis) throws InterruptedException {
        thread.join(millis);
        return !thread.isAlive();
    }

    void interrupt() {
        thread.interrupt();
    }

    /** Waits for the stage to end, whatever happens to the caller. Returns whether the caller was interrupted. */
    boolean awaitEnd() {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        return interrupted;
    }

    /** The processor time used so far; for a stage that has ended, what it had used when last asked. */
    long cpuNanos() {
        cpuNanos = Math.max(cpuNanos, ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()));
        return cpuNanos;
    }

    private static void run(Wiring.Stage work, Consumer<Throwable> onFailure) {
        try {
            work.run();
        } catch (Halt.HaltedException e) {
            return; // the pipeline has ended, or another stage has failed
        } catch (Throwable e) {
            onFailure.accept(e);
        }
    }
}
