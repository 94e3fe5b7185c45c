package dev.layercast.receiver.scan;

import dev.layercast.io.PacketSink;
import dev.layercast.io.SampleSource;
import dev.layercast.io.programme.Programme;
import dev.layercast.io.programme.ProgrammeTables;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.UnsupportedSignalException;
import dev.layercast.receiver.dvb.DvbWaveform;
import dev.layercast.receiver.measure.ChannelReadings;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.pipeline.Pipeline;
import dev.layercast.receiver.status.Status;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** One run of the receiver at one frequency, which ends as soon as there is no more to learn there. */
final class Attempt {
    /** With an offset of exactly 0 the receiver looks off centre too. */
    private static final double LEAST_OFFSET_HZ = 1;

    /** The search needs this long, and at a narrow bandwidth so many native samples. */
    private static final double SEARCH_SECONDS = 0.3;

    private static final int SEARCH_SAMPLES = 1 << 19;

    /** TPS that has not been read in this many symbols, six super-frames, will not be. */
    private static final int TPS_SYMBOLS = 6 * CarrierMap.SYMBOLS_PER_SUPER_FRAME;

    /** An SDT comes at least every 2 s (TS 101 211 clause 4.4). */
    private static final double TABLE_SECONDS = 2.5;

    private final Map<Layer, ProgrammeTables> tables = new EnumMap<>(Layer.class);
    private final Pipeline receiver;
    private final double offsetHz;
    private final double searchSeconds;
    private double trackedSeconds = Double.NaN;

    /** Without a bandwidth it tries all. */
    Attempt(SampleSource samples, Optional<Bandwidth> bandwidth, double expectedHz) {
        offsetHz = expectedHz == 0 ? LEAST_OFFSET_HZ : expectedHz;
        searchSeconds = Math.max(
                SEARCH_SECONDS,
                bandwidth.map(one -> SEARCH_SAMPLES / one.sampleRateHz()).orElse(0.0));
        for (Layer layer : Layer.values()) {
            tables.put(layer, new ProgrammeTables((packets, packetCount) -> {}));
        }
        // Rescue would take long over a layer that is too weak, and tables come round again.
        ReceiverSettings settings = ReceiverSettings.defaults()
                .withOffsetHz(offsetHz)
                .withDecoder(Decoder.BASIC)
                .withEstimator(Estimator.WIENER);
        receiver = DvbWaveform.pipeline(
                samples,
                bandwidth.map(settings::withBandwidth).orElse(settings),
                Map.<Layer, PacketSink>copyOf(tables));
        receiver.measurements().subscribe(Measurements.STEP_SECONDS, (from, to, sums) -> {
            if (isDone(to)) {
                receiver.stop();
            }
        });
    }

    Optional<Multiplex> run() throws IOException {
        try {
            receiver.run();
        } catch (UnsupportedSignalException notForUs) {
            return Optional.empty();
        }
        Status status = Status.of(receiver.measurements());
        return status.signal().map(signal -> {
            Map<Layer, List<Programme>> programmes = new EnumMap<>(Layer.class);
            signal.layers()
                    .forEach(layer -> programmes.put(layer, tablesOf(layer).programmes()));
            return new Multiplex(centreHz(), signal, status.cellId(), status.cnDb(), programmes);
        });
    }

    /** After the run: the signal whose pilots were found, even if its parameters were not. */
    Optional<Sighting> sighting() {
        return Optional.ofNullable(receiver.measurements().frontEnd.lastMode)
                .map(mode -> new Sighting(centreHz(), mode));
    }

    private double centreHz() {
        double errorHz = receiver.measurements().frontEnd.cfoHz;
        return offsetHz + (Double.isNaN(errorHz) ? 0 : errorHz);
    }

    private boolean isDone(double seconds) {
        Measurements measured = receiver.measurements();
        ChannelReadings.Lock lock = measured.channel.lock;
        Mode mode = measured.frontEnd.lastMode;
        if (lock != null) {
            double dueSeconds = lock.firstSeconds() + lock.interleaverSeconds() + lock.blockSeconds();
            return seconds > dueSeconds + TABLE_SECONDS
                    || lock.signal().layers().stream()
                            .allMatch(layer -> tablesOf(layer).isComplete());
        } else if (mode == null) {
            return seconds > searchSeconds;
        }
        trackedSeconds = Double.isNaN(trackedSeconds) ? seconds : trackedSeconds;
        return seconds > trackedSeconds + searchSeconds + TPS_SYMBOLS * mode.symbolSeconds();
    }

    private ProgrammeTables tablesOf(Layer layer) {
        return Objects.requireNonNull(tables.get(layer));
    }
}
