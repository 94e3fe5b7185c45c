package dev.layercast.receiver.status;

import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.measure.ChannelReadings;
import dev.layercast.receiver.measure.SymbolView;
import dev.layercast.receiver.pipeline.Pipeline;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A look inside a running receiver, and its knobs, for the dashboard. Any thread may use it. */
public final class Scope {
    private final Pipeline pipeline;
    private Map<String, Long> cpuNanos = Map.of();
    private long wallNanos = System.nanoTime();

    /**
     * What the receiver drew last. Each part is the same object until the receiver has drawn another.
     *
     * @param streamSeconds how far the receiver has come
     * @param spectrumDb over the sample rate, lowest frequency first; empty at first
     * @param symbol the latest in which the signal was tracked
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Snapshot(double streamSeconds, float[] spectrumDb, SymbolView symbol) {}

    /**
     * How busy the receiver is.
     *
     * @param stages the share of a core that each has used since the previous call
     * @param rings the share of each one's slots that are in use
     */
    public record Load(Map<String, Double> stages, Map<String, Double> rings) {}

    public Scope(Pipeline pipeline) {
        this.pipeline = pipeline;
    }

    public Status status() {
        return Status.of(pipeline.measurements());
    }

    /** The latest lock, even if the signal has gone since. */
    public ChannelReadings.@Nullable Lock lock() {
        return pipeline.measurements().channel.lock;
    }

    /** A time that is counted from the receiver's first sample, as one of the recording. */
    public double recordingSeconds(double streamSeconds) {
        return pipeline.measurements().window().originSeconds() + streamSeconds;
    }

    /** Before the run: has each interval of this length reported, on the thread of the output. */
    public void subscribe(double everySeconds, Consumer<MeasuredInterval> subscriber) {
        MeasuredInterval.subscribe(pipeline.measurements(), everySeconds, subscriber);
    }

    /** Asks for the next drawing too, so the first call finds nothing and an unwatched receiver draws nothing. */
    public Snapshot snapshot() {
        ChannelReadings channel = pipeline.measurements().channel;
        return new Snapshot(
                channel.seconds, pipeline.measurements().frontEnd.spectrumDb.request(), channel.view.request());
    }

    public synchronized Load load() {
        return new Load(loads(), pipeline.ringFills());
    }

    /** A standard that lacks the decoder takes its strongest. */
    public void setDecoder(Decoder decoder) {
        pipeline.controls().decoder = decoder;
    }

    /** A standard that lacks the estimator takes its strongest. */
    public void setEstimator(Estimator estimator) {
        pipeline.controls().estimator = estimator;
    }

    private Map<String, Double> loads() {
        Map<String, Long> now = pipeline.stageCpuNanos();
        double elapsed = Math.max(1, System.nanoTime() - wallNanos);
        Map<String, Double> loads = new LinkedHashMap<>();
        now.forEach((stage, nanos) ->
                loads.put(stage, Math.max(0, Math.min(1, (nanos - cpuNanos.getOrDefault(stage, nanos)) / elapsed))));
        cpuNanos = now;
        wallNanos = System.nanoTime();
        return loads;
    }
}
