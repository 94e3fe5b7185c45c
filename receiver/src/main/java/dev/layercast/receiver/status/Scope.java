package dev.layercast.receiver.status;

import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.measure.SymbolView;
import dev.layercast.receiver.pipeline.Pipeline;
import java.util.LinkedHashMap;
import java.util.Map;

/** A look inside a running receiver, and its knobs, for the dashboard. Any thread may use it. */
public final class Scope {
    private final Pipeline pipeline;
    private Map<String, Long> cpuNanos = Map.of();
    private long wallNanos = System.nanoTime();

    /**
     * What the receiver drew last. An array is empty when there is nothing to show.
     *
     * @param spectrumDb over the sample rate, lowest frequency first
     * @param cells this and the next six as in {@link SymbolView}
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

    public Scope(Pipeline pipeline) {
        this.pipeline = pipeline;
    }

    public Status status() {
        return Status.of(pipeline.measurements());
    }

    /** Asks for the next drawing too, so the first call finds nothing and an unwatched receiver draws nothing. */
    public synchronized Snapshot snapshot() {
        SymbolView view = pipeline.measurements().channel.view.request();
        return new Snapshot(
                pipeline.measurements().frontEnd.spectrumDb.request(),
                view.cells(),
                view.impulseDb(),
                view.firstDelayUs(),
                view.delayStepUs(),
                view.guardUs(),
                view.merByCarrierDb(),
                view.dopplerHz(),
                loads(),
                pipeline.ringFills());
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
