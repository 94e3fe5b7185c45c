package dev.layercast.tools.loopback;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.layercast.io.SampleSource;
import dev.layercast.io.radio.RadioSink;
import dev.layercast.io.radio.RadioSource;
import dev.layercast.io.radio.Shortfalls;
import dev.layercast.io.radio.Tuning;
import dev.layercast.tools.endpoints.SampleInput;
import dev.layercast.tools.rx.Report;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What one radio hears while another sends a signal. Sending starts once the listener streams. The samples end while
 * the last of the signal is still queued, so that the closing figures describe the link and not the silence after it.
 */
final class RadioLoop implements SampleSource {
    private static final int BLOCK_SAMPLES = 1 << 14;

    private final SampleSource signal;
    private final RadioSink sender;
    private final RadioSource listener;
    private final CompletableFuture<Void> heardEnough = new CompletableFuture<>();
    private volatile @Nullable CompletableFuture<Void> sending;
    private final AtomicLong samplesQueued = new AtomicLong();
    private volatile boolean allQueued;
    private volatile boolean isComplete;
    private boolean closed;

    /** Takes over the signal and both radios. */
    RadioLoop(SampleSource signal, RadioSink sender, RadioSource listener) {
        this.signal = signal;
        this.sender = sender;
        this.listener = listener;
    }

    RadioSink sender() {
        return sender;
    }

    RadioSource listener() {
        return listener;
    }

    /** How long the signal has been on the air, at the least. */
    double secondsSent() {
        return (samplesQueued.get() - sender.queueSamples()) / sender.tuning().sampleRateHz();
    }

    /** Whether the samples have ended because all was sent, and not for a fault or Ctrl-C. Both radios are then off. */
    boolean isComplete() {
        return isComplete;
    }

    /** The samples, described for a recording. */
    SampleInput asInput() {
        Tuning tuning = listener.tuning();
        double centreHz = tuning.centreHz();
        return new SampleInput(
                listener.name(), this, listener.format(), centreHz, tuning.offsetHz(), OptionalDouble.empty(), false);
    }

    /** The keys {@code transmitter} and {@code receiver} of a report. */
    void writeRadios(JsonGenerator json) throws IOException {
        writeRadio(json, "transmitter", sender.name(), sender.tuning(), sender.gainDb());
        writeCount(json, "underruns", sender.underruns());
        json.writeEndObject();
        writeRadio(json, "receiver", listener.name(), listener.tuning(), listener.gainDb());
        json.writeStringField("gains", listener.gain());
        writeCount(json, "overruns", listener.overruns());
        json.writeEndObject();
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
        if (count < 0 && allQueued) {
            close();
            isComplete = true;
        } else if (job == null) {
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

    /** Returns once both radios are off. */
    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        heardEnough.complete(null);
        listener.close();
        try (signal) {
            CompletableFuture<Void> job = sending;
            if (job == null) {
                sender.abandon();
            } else {
                await(job);
            }
        }
    }

    private synchronized void start() {
        if (!closed) {
            sending = CompletableFuture.runAsync(this::send, job -> new Thread(job, "transmitter").start());
        }
    }

    /** What is still queued at the end is null packets, or is no longer wanted. */
    private void send() {
        float[] iq = new float[2 * BLOCK_SAMPLES];
        try (Closeable off = sender::abandon) {
            int count = signal.read(iq);
            for (; count >= 0 && !heardEnough.isDone(); count = signal.read(iq)) {
                sender.write(iq, count);
                samplesQueued.addAndGet(count);
            }
            allQueued = count < 0;
            if (allQueued) {
                listener.close(); // A read may be waiting for samples that only more of the signal would bring.
            }
            heardEnough.join();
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

    private static void writeRadio(JsonGenerator json, String key, String name, Tuning tuning, double gainDb)
            throws IOException {
        json.writeObjectFieldStart(key);
        json.writeStringField("name", name);
        Report.writeRounded(json, "frequency_hz", tuning.centreHz() + tuning.offsetHz(), 0);
        json.writeNumberField("tuned_hz", tuning.centreHz());
        Report.writeRounded(json, "sample_rate_hz", tuning.sampleRateHz(), 0);
        Report.writeRounded(json, "gain_db", gainDb, 1);
    }

    private static void writeCount(JsonGenerator json, String key, Optional<Shortfalls> counters) throws IOException {
        Report.writeRounded(
                json, key, counters.map(some -> (double) some.count()).orElse(Double.NaN), 0);
    }
}
