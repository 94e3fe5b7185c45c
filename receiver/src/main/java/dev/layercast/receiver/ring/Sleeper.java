package dev.layercast.receiver.ring;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Where one thread sleeps until another wakes it or its time is up. A wake that comes too early is lost. */
final class Sleeper {
    private volatile @Nullable Thread thread;

    void sleep(long nanos) {
        thread = Thread.currentThread();
        LockSupport.parkNanos(nanos);
        thread = null;
    }

    boolean isAsleep() {
        return thread != null;
    }

    void wake() {
        Thread sleeping = thread;
        if (sleeping != null) {
            thread = null;
            LockSupport.unpark(sleeping);
        }
    }
}
