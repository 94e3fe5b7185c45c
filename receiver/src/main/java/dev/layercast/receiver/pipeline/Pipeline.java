package dev.layercast.receiver.pipeline;

import dev.layercast.dsp.Kernel;
import dev.layercast.io.PacketSink;
import dev.layercast.io.SampleSource;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.ReceiverStatus;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.decode.Block;
import dev.layercast.receiver.decode.Controls;
import dev.layercast.receiver.decode.FirstPassStage;
import dev.layercast.receiver.decode.PacketBatch;
import dev.layercast.receiver.decode.Reception;
import dev.layercast.receiver.decode.RescueStage;
import dev.layercast.receiver.estimate.Row;
import dev.layercast.receiver.frontend.FrontEnd;
import dev.layercast.receiver.frontend.OfdmSymbol;
import dev.layercast.receiver.ring.Halt;
import dev.layercast.receiver.ring.Ring;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The rings and the threads of one receiver, as docs/architecture.md draws them. */
public final class Pipeline {
    /** The history of the front end takes two bytes for each sample a second. */
    public static final double HIGHEST_RATE_HZ = 250e6;

    private static final int SYMBOL_SLOTS = 128;
    private static final int BLOCK_SLOTS = 64;
    private static final int BATCH_SLOTS = 64;
    private static final int STAGES_BEFORE_DECODING = 3;
    private static final long PATIENCE_MILLIS = 100;
    private static final long DRAIN_MILLIS = 2000;

    private final double rateHz;
    private final Kernel kernel;
    private final Halt halt = new Halt();
    private final Controls controls;
    private final Gauges gauges = new Gauges();
    private final Ring<OfdmSymbol> symbols = new Ring<>(OfdmSymbol::new, SYMBOL_SLOTS, halt);
    private final Ring<Block> blocks = new Ring<>(Block::new, BLOCK_SLOTS, halt);
    private final Ring<PacketBatch> batches = new Ring<>(PacketBatch::new, BATCH_SLOTS, halt);
    private final SourceStage source;
    private final FrontEnd frontEnd;
    private final OutputStage output;
    private final List<StageThread> threads = new ArrayList<>();
    private final AtomicBoolean started = new AtomicBoolean();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    public Pipeline(SampleSource samples, ReceiverSettings settings, Map<Layer, PacketSink> sinks, Kernel kernel) {
        rateHz = samples.sampleRateHz();
        this.kernel = kernel;
        controls = new Controls(settings);
        source = new SourceStage(samples, controls, halt);
        frontEnd = new FrontEnd(rateHz, source::next, settings, kernel, symbols);
        var estimate =
                new EstimateStage(symbols.newReader(List.of()), blocks, settings, controls, kernel, halt, gauges);
        // What a source gave before it failed is still decoded.
        threads.add(new StageThread("source", source::run, cause -> failure.compareAndSet(null, cause)));
        add("front end", frontEnd::run);
        add("estimate", estimate::run);
        List<Ring<Block>.Reader> workers = new ArrayList<>();
        var unclaimed = new AtomicLong();
        for (int i = 0; i < settings.threads(); i++) {
            workers.add(blocks.newReader(List.of()));
            add("first pass " + (i + 1), new FirstPassStage(workers.get(i), unclaimed, controls)::run);
        }
        add("rescue", new RescueStage(blocks.newReader(workers), batches)::run);
        output = new OutputStage(batches.newReader(List.of()), Map.copyOf(sinks));
        add("output", output::run);
    }

    /** Runs every stage to the end of the stream, or to the first failure, which it throws. */
    public void run() throws IOException {
        if (started.getAndSet(true)) {
            throw new IllegalStateException("a receiver runs once; make a new one");
        }
        try {
            threads.forEach(StageThread::start);
            boolean ended = false;
            while (!ended && !halt.isHalted()) {
                ended = threads.get(threads.size() - 1).join(PATIENCE_MILLIS);
            }
            halt.halt();
            // After a failure the output still writes what has been decoded.
            threads.get(threads.size() - 1).join(DRAIN_MILLIS);
            for (StageThread thread : threads) {
                thread.join(PATIENCE_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the receiver was interrupted");
        } finally {
            halt.halt();
        }
        rethrow(failure.get());
    }

    /**
     * For the simulator: as {@link #run()}, but rows with the true channel, from the signal's first symbol on, stand in
     * for the source, the front end and the estimator.
     */
    public void run(Signal signal, Iterator<Row> rows) throws IOException {
        threads.subList(0, STAGES_BEFORE_DECODING).clear();
        add("rows", () -> {
            var reception = new Reception(signal, 0, controls, kernel, blocks, halt);
            rows.forEachRemaining(reception::add);
            reception.end();
            blocks.claim().kind = Block.Kind.END_OF_STREAM;
            blocks.publish();
        });
        Collections.rotate(threads, 1); // the output stays last
        run();
    }

    public void stop() {
        source.stop();
    }

    public ReceiverStatus status() {
        return Status.of(this, halt.isHalted());
    }

    double rateHz() {
        return rateHz;
    }

    Kernel kernel() {
        return kernel;
    }

    Controls controls() {
        return controls;
    }

    Gauges gauges() {
        return gauges;
    }

    SourceStage source() {
        return source;
    }

    FrontEnd frontEnd() {
        return frontEnd;
    }

    OutputStage output() {
        return output;
    }

    Map<String, Long> stageCpuNanos() {
        Map<String, Long> nanos = new LinkedHashMap<>();
        threads.forEach(thread -> nanos.put(thread.name(), thread.cpuNanos()));
        return nanos;
    }

    Map<String, Double> ringFills() {
        Map<String, Double> fills = new LinkedHashMap<>();
        fills.put("samples", source.fill());
        fills.put("symbols", symbols.fill());
        fills.put("blocks", blocks.fill());
        fills.put("packets", batches.fill());
        return fills;
    }

    private void add(String name, StageThread.Work work) {
        threads.add(new StageThread(name, work, cause -> {
            failure.compareAndSet(null, cause);
            halt.halt();
        }));
    }

    private static void rethrow(@Nullable Throwable cause) throws IOException {
        if (cause instanceof IOException e) {
            throw e;
        } else if (cause instanceof RuntimeException e) {
            throw e;
        } else if (cause instanceof Error e) {
            throw e;
        } else if (cause != null) {
            throw new IOException(cause); // other languages throw checked exceptions unannounced
        }
    }
}
