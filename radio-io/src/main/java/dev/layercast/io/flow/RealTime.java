package dev.layercast.io.flow;

import dev.layercast.io.SampleSource;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;

/** A source slowed to its sample rate. Unlike {@link Live} it can wait, and does not race to make up for a delay. */
public final class RealTime extends ForwardingSource {

    /** A reader that has fallen behind catches up by no more than this. */
    private static final long LONGEST_LAG_NANOS = 250_000_000;

    /** A radio behind a pipe has its own clock, which may be the faster one. */
    private static final double SPEED = 1.001;

    private long dueNanos;
    private boolean started;

    public RealTime(SampleSource in) {
        super(in);
    }

    @Override
    public int read(float[] iq) throws IOException {
        long now = System.nanoTime();
        dueNanos = started ? Math.max(dueNanos, now - LONGEST_LAG_NANOS) : now;
        started = true;
        LockSupport.parkNanos(dueNanos - now);
        int count = super.read(iq);
        dueNanos += (long) (Math.max(0, count) * 1e9 / sampleRateHz() / SPEED);
        return count;
    }
}
