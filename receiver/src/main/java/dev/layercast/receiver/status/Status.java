package dev.layercast.receiver.status;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.LayerStatus;
import dev.layercast.receiver.LockState;
import dev.layercast.receiver.ReceiverStatus;
import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Trouble;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.measure.ChannelReadings;
import dev.layercast.receiver.measure.Doppler;
import dev.layercast.receiver.measure.FrontEndReadings;
import dev.layercast.receiver.measure.LinkSignal;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.measure.PacketCounts;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.measure.Sums;
import dev.layercast.receiver.ofdm.Mode;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A snapshot of the measurements.
 *
 * @param link in place of {@code signal}, for one of the papers' waveforms
 * @param doppler over the whole run
 * @param wasOverloaded whether samples or packets were ever given up for want of time
 */
public record Status(
        LockState lock,
        Optional<Signal> signal,
        Optional<LinkSignal> link,
        OptionalInt cellId,
        Optional<String> advice,
        List<Trouble> trouble,
        Map<Priority, LayerCounts> layers,
        double cnDb,
        List<Double> cnDbByAntenna,
        double merDb,
        double cfoHz,
        double clockPpm,
        Doppler doppler,
        double outageSeconds,
        double lockSeconds,
        int relocks,
        long samplesDropped,
        double signalSeconds,
        Shedding shedding,
        boolean wasOverloaded,
        String kernel)
        implements ReceiverStatus {
    /** While it runs, C/N and MER are those of the latest so long, or of the latest few symbols. */
    private static final double PRESENT_SECONDS = 0.2;

    private static final int PRESENT_SYMBOLS = 8;

    /** One layer since the start. */
    public record LayerCounts(
            long packets,
            long errored,
            long rescued,
            double marginDb,
            long expected,
            long lost,
            double rawBer,
            long erroredSeconds,
            double esr5)
            implements LayerStatus {}

    public static Status of(Measurements measured) {
        boolean ended = measured.ended;
        FrontEndReadings frontEnd = measured.frontEnd;
        ChannelReadings.Lock lock = measured.channel.lock;
        ChannelReadings.LinkLock link = measured.channel.linkLock;
        boolean hasLocked = lock != null || link != null;
        Sums total = measured.total();
        Sums shown = ended ? total : present(measured);
        Evidence evidence = Evidence.of(measured);
        List<Trouble> troubles = evidence.troubles();
        Map<Priority, LayerCounts> layers = new EnumMap<>(Priority.class);
        for (Priority layer : Priority.values()) {
            PacketCounts counts = measured.packets(layer);
            long errored = counts.errored; // before the total, which is written first
            long rescued = counts.rescued;
            layers.put(
                    layer,
                    new LayerCounts(
                            counts.packets,
                            errored,
                            rescued,
                            shown.cnDb() - evidence.neededCnDb(layer),
                            total.expected(layer),
                            total.lost(layer),
                            total.rawBer(layer),
                            counts.erroredSeconds.count(),
                            counts.erroredSeconds.esr5(measured.closedSeconds())));
        }
        boolean tracking = frontEnd.mode != null || (link != null && measured.channel.hasTps);
        LockState state = ended
                ? rung(frontEnd.hadPower, frontEnd.lastMode != null, hasLocked)
                : rung(frontEnd.hasPower, tracking, hasLocked && measured.channel.hasTps && tracking);
        int cellId = measured.channel.cellId;
        double firstSeconds = lock != null ? lock.firstSeconds() : link != null ? link.firstSeconds() : Double.NaN;
        return new Status(
                state,
                Optional.ofNullable(lock).map(ChannelReadings.Lock::signal),
                Optional.ofNullable(link).map(ChannelReadings.LinkLock::signal),
                cellId < 0 ? OptionalInt.empty() : OptionalInt.of(cellId),
                new Advice(measured, evidence, troubles).in(state),
                troubles,
                layers,
                shown.cnDb(),
                shown.cnDbByAntenna(measured.antennas(), 0),
                shown.merDb(),
                frontEnd.cfoHz,
                frontEnd.clockPpm,
                total.doppler(),
                hasLocked ? total.get(Quantity.OUTAGE_SECONDS) : Double.NaN,
                measured.window().originSeconds() + firstSeconds,
                lock != null ? lock.relocks() : link != null ? link.relocks() : 0,
                measured.samplesDropped(),
                measured.input.seconds(),
                measured.input.shedding,
                total.get(Quantity.DROPPED_IN_OVERLOAD) > 0 || total.get(Quantity.SHED_PACKETS) > 0,
                measured.kernel.label());
    }

    @Override
    public LayerStatus layer(Layer layer) {
        return layer(Priority.of(layer));
    }

    public LayerStatus layer(Priority layer) {
        return Objects.requireNonNull(layers.get(layer));
    }

    /** Whether a signal of any waveform has been locked to. */
    public boolean hasLocked() {
        return signal.isPresent() || link.isPresent();
    }

    @Override
    public double dopplerHz() {
        return doppler.hz();
    }

    /** Empty without a signal. */
    private static Sums present(Measurements measured) {
        Mode mode = measured.frontEnd.mode;
        double now = measured.window().clip(measured.channel.seconds);
        if (measured.channel.linkLock != null && measured.channel.hasTps) {
            return measured.between(now - PRESENT_SECONDS, now);
        }
        return mode == null
                ? new Sums()
                : measured.between(now - Math.max(PRESENT_SECONDS, PRESENT_SYMBOLS * mode.symbolSeconds()), now);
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
