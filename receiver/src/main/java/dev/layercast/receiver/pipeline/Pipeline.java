package dev.layercast.receiver.pipeline;

import dev.layercast.dsp.Kernel;
import dev.layercast.io.PacketSink;
import dev.layercast.io.SampleSource;
import dev.layercast.receiver.Effort;
import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.measure.Measurements;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the sources, the stages of a waveform and the output, as docs/architecture.md draws them. */
public final class Pipeline {
    private static final long POLL_MILLIS = 100;

    /** After a failure the output has this long to write what has been decoded. */
    private static final long DRAIN_MILLIS = 2000;

    private final Wiring wiring;
    private final OutputStage output;
    private final List<StageThread> sourceThreads = new ArrayList<>();
    private final List<StageThread> waveformThreads = new ArrayList<>();
    private final StageThread outputThread;
    private final AtomicBoolean started = new AtomicBoolean();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /**
     * @param sources none if the waveform makes its own input
     * @throws IllegalArgumentException if a sample rate is not positive, or above 250 Msps
     */
    public Pipeline(
            List<SampleSource> sources,
            Waveform waveform,
            Controls controls,
            Map<Priority, PacketSink> sinks,
            Kernel kernel) {
        wiring = new Wiring(controls, kernel, sources.size());
        for (SampleSource source : sources) {
            if (source.isLive() && controls.effort == Effort.MAX) {
                throw new IllegalArgumentException(
                        "the effort max cannot keep up with a live source; use live, or record the samples and decode the recording");
            }
            int antenna = wiring.sources.size();
            String suffix = sources.size() > 1 ? " " + (antenna + 1) : "";
            var stage = new SourceStage(source, this::shed, wiring.measurements.antenna(antenna).input, wiring.halt);
            wiring.sources.add(stage);
            wiring.fills.put("samples" + suffix, stage::fill);
            // Its failure halts nothing, so what the source gave before is still decoded.
            sourceThreads.add(new StageThread("source" + suffix, hurrying(stage::run), this::record));
        }
        waveform.connect(wiring);
        wiring.stages.forEach((name, stage) -> waveformThreads.add(new StageThread(name, hurrying(stage), this::fail)));
        wiring.fills.put("packets", wiring.batches::fill);
        output = new OutputStage(wiring.batches.newReader(List.of()), Map.copyOf(sinks), wiring.measurements);
        outputThread = new StageThread("output", output::run, this::fail);
    }

    /**
     * Runs every stage to the end of the stream, or to the first failure, which it throws. However it returns, no sink
     * is in use or will be. A source may still be inside a read that blocks, but is not read again.
     */
    public void run() throws IOException {
        if (started.getAndSet(true)) {
            throw new IllegalStateException("a receiver runs once; make a new one");
        }
        try {
            threads().forEach(StageThread::start);
            boolean ended = false;
            while (!ended && !wiring.halt.isHalted()) {
                ended = outputThread.join(POLL_MILLIS);
            }
            wiring.halt.halt();
            outputThread.join(DRAIN_MILLIS);
            for (StageThread source : sourceThreads) {
                source.join(POLL_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the receiver was interrupted");
        } finally {
            endStages();
        }
        rethrow(failure.get());
    }

    public void requireUnstarted() {
        if (started.get()) {
            throw new IllegalStateException("the receiver has started; do this before run()");
        }
    }

    /** Ends the stream after the samples that have been read. */
    public void stop() {
        wiring.sources.forEach(SourceStage::stop);
    }

    public Controls controls() {
        return wiring.controls;
    }

    public Measurements measurements() {
        return wiring.measurements;
    }

    /** By stage, in the order of the flow: the processor time that it has used in all. */
    public Map<String, Long> stageCpuNanos() {
        Map<String, Long> nanos = new LinkedHashMap<>();
        threads().forEach(thread -> nanos.put(thread.name(), thread.cpuNanos()));
        return nanos;
    }

    /** By ring: the share of its slots that are in use. */
    public Map<String, Double> ringFills() {
        Map<String, Double> fills = new LinkedHashMap<>();
        wiring.fills.forEach((name, fill) -> fills.put(name, fill.getAsDouble()));
        return fills;
    }

    /** Sheds as much as the source with the longest backlog asks for. */
    private void shed() {
        Shedding most = Shedding.NOTHING;
        for (int i = 0; i < wiring.measurements.antennas(); i++) {
            Shedding asked = wiring.measurements.antenna(i).input.shedding;
            most = asked.compareTo(most) > 0 ? asked : most;
        }
        wiring.controls.shedding = most;
    }

    /** Once a stage has ended, the stream is about to. */
    private Wiring.Stage hurrying(Wiring.Stage stage) {
        return () -> {
            try {
                stage.run();
            } finally {
                wiring.halt.hurry();
            }
        };
    }

    private Stream<StageThread> threads() {
        return Stream.of(sourceThreads, waveformThreads, List.of(outputThread)).flatMap(List::stream);
    }

    private void endStages() {
        wiring.halt.halt();
        output.abandon();
        outputThread.interrupt();
        boolean interrupted = outputThread.awaitEnd();
        for (StageThread thread : waveformThreads) {
            interrupted |= thread.awaitEnd();
        }
        wiring.measurements.ended = true;
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void record(Throwable cause) {
        failure.compareAndSet(null, cause);
    }

    private void fail(Throwable cause) {
        record(cause);
        wiring.halt.halt();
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
