package dev.layercast.io.flow;

import dev.layercast.io.SampleSource;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** A file or a pipe that behaves as a radio does: it is live, and its samples do not come faster than real time. */
public final class Live extends ReadAhead {
    /** A radio behind a pipe has its own clock, and starts with a backlog that must drain. */
    private static final double PIPE_SPEED = 1.05;

    /** hackrf_transfer gives up after a second in which it could not write one transfer of this many samples. */
    private static final int DRAIN_SAMPLES = 1 << 17;

    private static final long DRAIN_INTERVAL_NANOS = 300_000_000;
    private static final long POLL_NANOS = 10_000_000;

    private final double nanosPerSample;
    private final float[] drained = new float[2 * DRAIN_SAMPLES];
    private boolean hasWriter;
    private long nextDrainNanos = System.nanoTime();
    private long startNanos;
    private long samples;

    private Live(SampleSource in, double speed, boolean hasWriter) {
        super(in);
        this.hasWriter = hasWriter;
        nanosPerSample = 1e9 / in.sampleRateHz() / speed;
    }

    public static Live ofFile(SampleSource in) {
        return new Live(in, 1, false);
    }

    public static Live ofPipe(SampleSource in) {
        return new Live(in, PIPE_SPEED, true);
    }

    /** Runs a long job before the first read. Meanwhile it takes and keeps enough of each pipe to keep its writer going. */
    public static void prepare(List<Live> sources, Runnable job) throws IOException {
        CompletableFuture<Void> running = CompletableFuture.runAsync(job);
        while (!running.isDone()) {
            for (Live source : sources) {
                source.drainIfDue();
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        running.join();
    }

    @Override
    public int read(float[] iq) throws IOException {
        if (isHolding()) {
            drainIfDue(); // At a low rate, what was kept lasts longer than the writer waits.
        }
        int count = super.read(iq);
        if (samples == 0) {
            startNanos = System.nanoTime();
        }
        samples += Math.max(0, count);
        LockSupport.parkNanos(startNanos + (long) (samples * nanosPerSample) - System.nanoTime());
        return count;
    }

    @Override
    public boolean isLive() {
        return true;
    }

    private void drainIfDue() throws IOException {
        if (System.nanoTime() - nextDrainNanos >= 0) {
            for (int taken = 0; hasWriter && taken < DRAIN_SAMPLES; ) {
                int count = hold(drained);
                hasWriter = count >= 0;
                taken += count;
            }
            nextDrainNanos = System.nanoTime() + DRAIN_INTERVAL_NANOS;
        }
    }
}
