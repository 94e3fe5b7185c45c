package dev.layercast.receiver.status;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.LayerStatus;
import dev.layercast.receiver.LockState;
import dev.layercast.receiver.ReceiverStatus;
import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.measure.ChannelReadings;
import dev.layercast.receiver.measure.FrontEndReadings;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.measure.PacketCounts;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A snapshot of the measurements. */
public record Status(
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

    public static Status of(Measurements measured) {
        boolean ended = measured.ended;
        ChannelReadings channel = measured.channel;
        FrontEndReadings frontEnd = measured.frontEnd;
        ChannelReadings.Lock lock = channel.lock;
        double cnDb = channel.cnDb;
        Map<Layer, LayerCounts> layers = new EnumMap<>(Layer.class);
        for (Layer layer : Layer.values()) {
            PacketCounts counts = measured.packets(layer);
            long errored = counts.errored; // before the total, which is written first
            long rescued = counts.rescued;
            long packets = counts.packets;
            double neededDb = lock == null ? Double.NaN : lock.neededCnDb().getOrDefault(layer, Double.NaN);
            double share = ended ? errored / (double) Math.max(1, packets) : counts.recentErroredShare;
            layers.put(layer, new LayerCounts(packets, errored, rescued, cnDb - neededDb, share));
        }
        LockState state = ended
                ? rung(frontEnd.hadPower, frontEnd.lastMode != null, lock != null)
                : rung(
                        frontEnd.hasPower,
                        frontEnd.mode != null,
                        lock != null && channel.hasTps && frontEnd.mode != null);
        return new Status(
                state,
                Optional.ofNullable(lock).map(ChannelReadings.Lock::signal),
                Advice.of(state, measured, layers, ended),
                layers,
                cnDb,
                channel.merDb,
                frontEnd.cfoHz,
                frontEnd.clockPpm,
                lock == null ? Double.NaN : lock.firstSeconds(),
                lock == null ? 0 : lock.relocks(),
                measured.input.dropped,
                measured.input.samples / measured.input.rateHz,
                measured.input.shedding,
                measured.kernel.label());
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
