package dev.layercast.tools.loopback;

import dev.layercast.io.SampleSource;
import dev.layercast.io.radio.RadioSink;
import dev.layercast.io.radio.RadioSource;
import dev.layercast.io.radio.Tuning;
import dev.layercast.tools.radio.RadioNotes;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * What one board hears while another sends a signal. Sending starts once the listener streams. The samples end while
 * the last of the signal is still queued, so that the closing figures describe the link and not the silence after it.
 */
final class RadioLoop implements SampleSource {
    private static final int BLOCK_SAMPLES = 1 << 14;

    private final SampleSource signal;
    private final RadioSink sender;
    private final RadioSource listener;
    private volatile @Nullable CompletableFuture<Void> sending;
    private volatile boolean allQueued;
    private volatile boolean closed;

    /** Takes over both boards. */
    RadioLoop(SampleSource signal, RadioSink sender, RadioSource listener) {
        this.signal = signal;
        this.sender = sender;
        this.listener = listener;
    }

    Tuning tuning() {
        return listener.tuning();
    }

    /** Closes both boards and returns a line for each. */
    List<String> finish() throws IOException {
        close();
        return List.of(RadioNotes.closing(sender), RadioNotes.closing(listener));
    }

    @Override
    public double sampleRateHz() {
        return listener.sampleRateHz();
    }

    /** A failure of the sender comes out here. */
    @Override
    public int read(float[] iq) throws IOException {
        CompletableFuture<Void> job = sending;
        if (job != null && job.isDone()) {
            await(job);
        }
        int count = allQueued ? -1 : listener.read(iq);
        if (job == null) {
            start();
        }
        return count;
    }

    @Override
    public long samplesLostBeforeRead() {
        return listener.samplesLostBeforeRead();
    }

    @Override
    public boolean isLive() {
        return true;
    }

    /** Returns once both boards are off. */
    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        listener.close();
        CompletableFuture<Void> job = sending;
        if (job == null) {
            sender.close();
        } else {
            await(job);
        }
    }

    private synchronized void start() {
        if (!closed) {
            sending = CompletableFuture.runAsync(this::send, job -> new Thread(job, "transmitter").start());
        }
    }

    private void send() {
        float[] iq = new float[2 * BLOCK_SAMPLES];
        try (sender) {
            for (int count = signal.read(iq); count >= 0 && !closed; count = signal.read(iq)) {
                sender.write(iq, count);
            }
            allQueued = true;
        } catch (IOException e) {
            throw new CompletionException(e);
        }
    }

    /** Throws a new exception each time, as one cannot be suppressed by itself. */
    private static void await(CompletableFuture<Void> job) throws IOException {
        try {
            job.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof IOException cause) {
                throw new IOException(cause.getMessage(), cause);
            }
            throw e;
        }
    }
}
