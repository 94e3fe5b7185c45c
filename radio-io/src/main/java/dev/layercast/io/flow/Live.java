package dev.layercast.io.flow;

import dev.layercast.io.SampleSource;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;

/** A file or a pipe that behaves as a radio does: it is live, and its samples do not come faster than real time. */
public final class Live extends ForwardingSource {
    /** A radio behind a pipe has its own clock, and starts with a backlog that must drain. */
    private static final double PIPE_SPEED = 1.05;

    private final double nanosPerSample;
    private long startNanos;
    private long samples;

    public Live(SampleSource in, boolean isPipe) {
        super(in);
        nanosPerSample = 1e9 / in.sampleRateHz() / (isPipe ? PIPE_SPEED : 1);
    }

    @Override
    public int read(float[] iq) throws IOException {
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
}
