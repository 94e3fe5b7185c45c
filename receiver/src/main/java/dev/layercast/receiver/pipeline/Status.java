package dev.layercast.receiver.pipeline;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.LayerStatus;
import dev.layercast.receiver.LockState;
import dev.layercast.receiver.ReceiverStatus;
import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.frontend.FrontEnd;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A snapshot of a pipeline. */
record Status(
        LockState lock,
        Optional<Signal> signal,
        Optional<String> advice,
        Map<Layer, LayerCounts> layers,
        double cnDb,
        double merDb,
        double cfoHz,
        double clockPpm,
        double lockSeconds,
        int relocks,
        long samplesDropped,
        double signalSeconds,
        Shedding shedding,
        String kernel)
        implements ReceiverStatus {

    /** {@code erroredShare} is of the latest packets while the receiver runs, and of all once it has ended. */
    record LayerCounts(long packets, long errored, long rescued, double marginDb, double erroredShare)
            implements LayerStatus {}

    static Status of(Pipeline pipeline, boolean ended) {
        Gauges gauges = pipeline.gauges();
        FrontEnd frontEnd = pipeline.frontEnd();
        Gauges.Lock lock = gauges.lock;
        double cnDb = gauges.cnDb;
        Map<Layer, LayerCounts> layers = new EnumMap<>(Layer.class);
        for (Layer layer : Layer.values()) {
            OutputStage.Counts counts = pipeline.output().counts(layer);
            long errored = counts.errored; // before the total, which is written first
            long rescued = counts.rescued;
            long packets = counts.packets;
            double neededDb = lock == null ? Double.NaN : lock.neededCnDb().getOrDefault(layer, Double.NaN);
            double share = ended ? errored / (double) Math.max(1, packets) : counts.recentErroredShare;
            layers.put(layer, new LayerCounts(packets, errored, rescued, cnDb - neededDb, share));
        }
        LockState state = ended
                ? rung(frontEnd.hadPower(), frontEnd.lastMode() != null, lock != null)
                : rung(
                        frontEnd.hasPower(),
                        frontEnd.mode() != null,
                        lock != null && gauges.hasTps && frontEnd.mode() != null);
        return new Status(
                state,
                Optional.ofNullable(lock).map(Gauges.Lock::signal),
                Advice.of(state, pipeline, layers, ended),
                layers,
                cnDb,
                gauges.merDb,
                frontEnd.cfoHz(),
                frontEnd.clockPpm(),
                lock == null ? Double.NaN : lock.firstSeconds(),
                lock == null ? 0 : lock.relocks(),
                pipeline.source().dropped(),
                pipeline.source().samples() / pipeline.rateHz(),
                pipeline.controls().shedding,
                pipeline.kernel().label());
    }

    @Override
    public LayerStatus layer(Layer layer) {
        return Objects.requireNonNull(layers.get(layer));
    }

    private static LockState rung(boolean power, boolean ofdm, boolean tps) {
        if (tps) {
            return LockState.LOCKED;
        }
        if (ofdm) {
            return LockState.NO_TPS;
        }
        return power ? LockState.NO_OFDM : LockState.NO_POWER;
    }
}
