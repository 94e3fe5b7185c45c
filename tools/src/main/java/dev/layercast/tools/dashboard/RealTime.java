package dev.layercast.tools.dashboard;

import dev.layercast.io.SampleSource;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;

/** A source slowed to its sample rate. It loses nothing, and does not race to make up for a long delay. */
public final class RealTime implements SampleSource {
    private static final long LONGEST_LAG_NANOS = 250_000_000;

    /** A radio behind a pipe has its own clock, which may be the faster one. */
    private static final double SPEED = 1.001;

    private final SampleSource in;
    private long dueNanos;
    private boolean started;

    public RealTime(SampleSource in) {
        this.in = in;
    }

    @Override
    public double sampleRateHz() {
        return in.sampleRateHz();
    }

    @Override
    public int read(float[] iq) throws IOException {
        long now = System.nanoTime();
        dueNanos = started ? Math.max(dueNanos, now - LONGEST_LAG_NANOS) : now;
        started = true;
        LockSupport.parkNanos(dueNanos - now);
        int count = in.read(iq);
        dueNanos += (long) (Math.max(0, count) * 1e9 / in.sampleRateHz() / SPEED);
        return count;
    }

    @Override
    public long samplesLostBeforeRead() {
        return in.samplesLostBeforeRead();
    }

    @Override
    public boolean isLive() {
        return in.isLive();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
