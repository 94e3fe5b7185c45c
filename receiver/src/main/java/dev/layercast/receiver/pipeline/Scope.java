package dev.layercast.receiver.pipeline;

import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.Receiver;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;

/** A look inside a running receiver, and its knobs, for the dashboard. Any thread may use it. */
public final class Scope {
    private static final Map<Receiver, WeakReference<Pipeline>> PIPELINES =
            Collections.synchronizedMap(new WeakHashMap<>());

    private final Pipeline pipeline;
    private Map<String, Long> cpuNanos = Map.of();
    private long wallNanos = System.nanoTime();

    /**
     * What the receiver drew last. An array is empty when there is nothing to show.
     *
     * @param spectrumDb over the sample rate, lowest frequency first
     * @param cells equalised data cells of one symbol as I, Q, I, Q; the constellation has a mean power of 1
     * @param impulseDb the mean impulse response with its peak at 0 dB. Echoes from 0 to the guard do no harm.
     * @param dopplerHz the largest shift of a Jakes spectrum with the measured spread
     * @param stageLoads by stage, the share of a core that it has used since the previous snapshot
     * @param ringFills by ring, the share of its slots that are in use
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Snapshot(
            float[] spectrumDb,
            float[] cells,
            float[] impulseDb,
            double firstDelayUs,
            double delayStepUs,
            double guardUs,
            float[] merByCarrierDb,
            double dopplerHz,
            Map<String, Double> stageLoads,
            Map<String, Double> ringFills) {}

    private Scope(Pipeline pipeline) {
        this.pipeline = pipeline;
    }

    /** Called by a receiver as it is made, so that the way in stays out of the public API. */
    public static void register(Receiver receiver, Pipeline pipeline) {
        PIPELINES.put(receiver, new WeakReference<>(pipeline));
    }

    public static Scope of(Receiver receiver) {
        WeakReference<Pipeline> reference = PIPELINES.get(receiver);
        return new Scope(Objects.requireNonNull(reference == null ? null : reference.get()));
    }

    /** Asks for the next drawing too, so the first call finds nothing and an unwatched receiver draws nothing. */
    public synchronized Snapshot snapshot() {
        Gauges gauges = pipeline.gauges();
        gauges.sketchWanted = true;
        Sketch sketch = gauges.sketch;
        return new Snapshot(
                pipeline.frontEnd().spectrumDb(),
                sketch.cells(),
                sketch.impulseDb(),
                sketch.firstDelayUs(),
                sketch.delayStepUs(),
                sketch.guardUs(),
                sketch.merByCarrierDb(),
                sketch.dopplerHz(),
                loads(),
                pipeline.ringFills());
    }

    /** By stage, the processor time that it has used in all. */
    public Map<String, Long> stageCpuNanos() {
        return pipeline.stageCpuNanos();
    }

    /** DVB-T takes a decoder that it lacks for {@code sequential}. */
    public void setDecoder(Decoder decoder) {
        pipeline.controls().decoder = decoder;
    }

    /** DVB-T takes an estimator that it lacks for {@code wiener}. */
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
