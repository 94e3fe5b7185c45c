package dev.layercast.receiver.dvb;

import dev.layercast.dsp.Kernel;
import dev.layercast.io.PacketSink;
import dev.layercast.io.SampleSource;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.UnsupportedSignalException;
import dev.layercast.receiver.combine.CombineStage;
import dev.layercast.receiver.decode.Coding;
import dev.layercast.receiver.decode.DecisionSink;
import dev.layercast.receiver.decode.DecodingStages;
import dev.layercast.receiver.estimate.EstimateStage;
import dev.layercast.receiver.frontend.FrontEnd;
import dev.layercast.receiver.frontend.OfdmSymbol;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.pipeline.Controls;
import dev.layercast.receiver.pipeline.Pipeline;
import dev.layercast.receiver.pipeline.SampleFeed;
import dev.layercast.receiver.pipeline.Waveform;
import dev.layercast.receiver.pipeline.Wiring;
import dev.layercast.receiver.ring.Ring;
import dev.layercast.receiver.rows.Row;
import dev.layercast.receiver.rows.RowSink;
import dev.layercast.receiver.rows.RowTap;
import dev.layercast.receiver.rows.UserEstimate;
import dev.layercast.receiver.standards.Codings;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The DVB OFDM frame, which both standards share: a branch makes rows, and the signal's coding decodes them. */
public final class DvbWaveform implements Waveform {
    private static final int SYMBOL_SLOTS = 128;

    private final ReceiverSettings settings;
    private final @Nullable DecisionSink decisions;
    private final List<Double> offsetsHz;

    public DvbWaveform(ReceiverSettings settings) {
        this(settings, null, List.of());
    }

    /**
     * @param decisions takes the coded bits that were sent
     * @param offsetsHz by antenna, in place of the offset in the settings; empty if that holds for all
     */
    public DvbWaveform(ReceiverSettings settings, @Nullable DecisionSink decisions, List<Double> offsetsHz) {
        this.offsetsHz = List.copyOf(offsetsHz);
        this.settings = settings;
        this.decisions = decisions;
    }

    /** The whole receiver, on the best kernel. */
    public static Pipeline pipeline(SampleSource source, ReceiverSettings settings, Map<Layer, PacketSink> sinks) {
        return pipeline(List.of(source), settings, sinks);
    }

    /** The whole receiver, with a source for each antenna. */
    public static Pipeline pipeline(
            List<SampleSource> antennas, ReceiverSettings settings, Map<Layer, PacketSink> sinks) {
        return new Pipeline(
                antennas, new DvbWaveform(settings), new Controls(settings), Priority.keysOf(sinks), Kernel.best());
    }

    /** The receiver from the rows on. They are those of one signal, numbered from 0. */
    public static Pipeline pipeline(
            Signal signal, Iterator<Row> rows, ReceiverSettings settings, Map<Layer, PacketSink> sinks) {
        Waveform fromRows = wiring -> {
            DecodingStages decoding = decoding(wiring, settings, null);
            wiring.addStage("rows", () -> {
                decoding.begin(signal, 0);
                double seconds = 0;
                while (rows.hasNext()) {
                    Row row = rows.next();
                    decoding.add(row);
                    seconds = row.seconds + Mode.of(signal).symbolSeconds();
                }
                decoding.end();
                decoding.close(seconds);
            });
            decoding.connect();
        };
        return new Pipeline(List.of(), fromRows, new Controls(settings), Priority.keysOf(sinks), Kernel.best());
    }

    @Override
    public void connect(Wiring wiring) {
        connect(wiring, wiring.feeds());
    }

    void connect(Wiring wiring, List<SampleFeed> feeds) {
        if (feeds.isEmpty() || feeds.size() > Quantity.MOST_ANTENNAS) {
            throw new IllegalArgumentException(
                    "a receiver takes 1 to " + Quantity.MOST_ANTENNAS + " antennas, not " + feeds.size());
        }
        DecodingStages decoding = decoding(wiring, settings, decisions);
        RowSink tapped =
                settings.tap().<RowSink>map(tap -> new RowTap(tap, decoding)).orElse(decoding);
        RowSink rows = settings.channelEstimator()
                .<RowSink>map(own -> new UserEstimate(own, tapped))
                .orElse(tapped);
        if (feeds.size() == 1) {
            addBranch(wiring, "", feeds.get(0), settings, wiring.measurements, rows);
        } else {
            var combiner = new CombineStage(wiring, rows);
            for (int i = 0; i < feeds.size(); i++) {
                ReceiverSettings own = offsetsHz.isEmpty() ? settings : settings.withOffsetHz(offsetsHz.get(i));
                addBranch(wiring, " " + (i + 1), feeds.get(i), own, wiring.measurements.antenna(i), combiner.branch(i));
            }
            wiring.addStage("combine", combiner::run);
        }
        decoding.connect();
    }

    private static void addBranch(
            Wiring wiring,
            String suffix,
            SampleFeed feed,
            ReceiverSettings settings,
            Measurements measurements,
            RowSink rows) {
        Ring<OfdmSymbol> symbols = wiring.addRing("symbols" + suffix, OfdmSymbol::new, SYMBOL_SLOTS);
        var frontEnd = new FrontEnd(feed, settings, measurements, symbols);
        var estimate = new EstimateStage(symbols.newReader(List.of()), rows, settings, wiring.controls, measurements);
        wiring.addStage("front end" + suffix, frontEnd::run);
        wiring.addStage("estimate" + suffix, estimate::run);
    }

    private static DecodingStages decoding(Wiring wiring, ReceiverSettings settings, @Nullable DecisionSink decisions) {
        Map<Standard, Coding> codings = new EnumMap<>(Standard.class);
        DecodingStages.Chooser chooser = signal -> {
            Optional<String> refusal = Codings.refusal(signal.standard(), settings.decoder(), settings.estimator());
            if (refusal.isPresent()) {
                throw new UnsupportedSignalException(refusal.get());
            }
            return codings.computeIfAbsent(signal.standard(), Codings::of);
        };
        return new DecodingStages(wiring, chooser, settings.threads(), decisions);
    }
}
