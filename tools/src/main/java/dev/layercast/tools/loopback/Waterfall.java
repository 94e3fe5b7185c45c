package dev.layercast.tools.loopback;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.layercast.io.bytes.Numbers;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.links.Priority;
import dev.layercast.tools.rx.Report;
import dev.layercast.tools.sim.engine.Measure;
import dev.layercast.tools.sim.engine.Point;
import dev.layercast.tools.sim.output.PacketPoint;
import dev.layercast.tools.sim.output.PacketResults;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The results of a sweep so far, as tables, curves and a verdict. */
final class Waterfall {
    /** The packet error rate whose C/N is the threshold, as in {@code sim broadcast}. */
    static final double TARGET = 1e-2;

    private final Signal signal;
    private final List<Measurement> points = new ArrayList<>();
    private final Map<Layer, List<Point>> simulated = new EnumMap<>(Layer.class);

    Waterfall(Signal signal) {
        this.signal = signal;
    }

    void add(Measurement point) {
        points.add(point);
    }

    void addSimulated(Layer layer, List<Point> curve) {
        simulated.put(layer, curve);
    }

    List<Measurement> points() {
        return points;
    }

    /** The link passes if any point does. Otherwise the point with the highest C/N speaks for it. */
    Verdict verdict(PassMark mark) {
        Comparator<Measurement> byCn = Comparator.comparingDouble(point ->
                point.status().signal().isEmpty() || Double.isNaN(point.status().cnDb())
                        ? Double.NEGATIVE_INFINITY
                        : point.status().cnDb());
        Measurement telling = first(point -> point.layers().stream().anyMatch(LayerCount::isCorrupt))
                .or(() -> first(
                        point -> point.isSpoilt() && point.status().signal().isPresent()))
                .or(() -> first(point -> point.verdict(mark).kind() == Verdict.Kind.PASS))
                .orElseGet(() -> Collections.max(points, byCn));
        Verdict verdict = telling.verdict(mark);
        boolean hasHole = telling.isSpoilt() && verdict.kind() == Verdict.Kind.PASS;
        return hasHole
                ? new Verdict(
                        Verdict.Kind.HOST_TOO_SLOW,
                        telling.layers().stream()
                                .filter(layer -> layer.lost() > 0)
                                .toList())
                : verdict;
    }

    /** A point that was spoilt has no figures but its gain. */
    List<List<String>> results() {
        return new PacketResults(
                        points.stream()
                                .flatMap(point -> rows(point, Map.of("tx-gain", Numbers.plain(point.transmitGainDb()))))
                                .toList(),
                        Set.of("tx-gain"))
                .results();
    }

    List<List<String>> simulatedResults() {
        return new PacketResults(simulatedRows(Map.of()).toList(), Set.of()).results();
    }

    /** The measured curves and the simulated ones; empty if there is no point on either. */
    Optional<PacketResults> curves() {
        List<PacketPoint> all = Stream.concat(
                        points.stream()
                                .filter(Measurement::isOnCurve)
                                .flatMap(point -> rows(point, Map.of("link", "measured"))),
                        simulatedRows(Map.of("link", "simulated")))
                .toList();
        return all.isEmpty() ? Optional.empty() : Optional.of(new PacketResults(all, Set.of()));
    }

    List<List<String>> thresholds() {
        var rows = new ArrayList<>(
                List.of(List.of("layer,measure,target,cn_db,simulated_cn_db,implementation_loss_db".split(","))));
        for (Layer layer : signal.layers()) {
            double measuredDb = measuredDb(layer);
            double simulatedDb = simulatedDb(layer);
            rows.add(List.of(
                    layer.toString(),
                    "per",
                    Numbers.plain(TARGET),
                    decibels(measuredDb),
                    decibels(simulatedDb),
                    decibels(measuredDb - simulatedDb)));
        }
        return rows;
    }

    /** NaN unless the points enclose the target. */
    double measuredDb(Layer layer) {
        return Measure.BLER.thresholdDb(measured(layer), TARGET).orElse(Double.NaN);
    }

    double simulatedDb(Layer layer) {
        return Measure.BLER
                .thresholdDb(simulated.getOrDefault(layer, List.of()), TARGET)
                .orElse(Double.NaN);
    }

    /** The keys of a report that hold each layer's thresholds, and the points. */
    void write(JsonGenerator json) throws IOException {
        for (Layer layer : signal.layers()) {
            json.writeObjectFieldStart(layer.toString());
            Report.writeRounded(json, "threshold_db", measuredDb(layer), 2);
            Report.writeRounded(json, "simulated_threshold_db", simulatedDb(layer), 2);
            Report.writeRounded(json, "implementation_loss_db", measuredDb(layer) - simulatedDb(layer), 2);
            json.writeEndObject();
        }
        json.writeArrayFieldStart("points");
        for (Measurement point : points) {
            json.writeStartObject();
            Report.writeRounded(json, "tx_gain_db", point.transmitGainDb(), 1);
            Report.writeRounded(json, "rx_gain_db", point.receiveGainDb(), 1);
            Report.writeRounded(json, "added_cn_db", point.addedCnDb(), 2);
            Report.writeRounded(json, "cn_db", point.status().cnDb(), 2);
            Report.writeRounded(json, "mer_db", point.status().merDb(), 2);
            Report.writeRounded(json, "cfo_hz", point.status().cfoHz(), 1);
            Report.writeRounded(json, "clock_ppm", point.status().clockPpm(), 2);
            json.writeBooleanField("clipping", point.clips());
            json.writeBooleanField("samples_lost", point.isDisturbed());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private Stream<PacketPoint> rows(Measurement point, Map<String, String> options) {
        boolean counts = !point.isSpoilt();
        return point.layers().stream()
                .map(layer -> new PacketPoint(
                        options,
                        layer.layer(),
                        signal.standard(),
                        counts && point.status().signal().isPresent()
                                ? point.status().cnDb()
                                : Double.NaN,
                        counts ? layer.sent() : 0,
                        counts ? layer.good() : 0,
                        counts ? point.status().layer(layer.layer().ofDvb()).rawBer() : Double.NaN));
    }

    private Stream<PacketPoint> simulatedRows(Map<String, String> options) {
        return simulated.entrySet().stream()
                .flatMap(curve -> curve.getValue().stream()
                        .map(point -> new PacketPoint(
                                options,
                                Priority.valueOf(curve.getKey().name()),
                                signal.standard(),
                                point.snrDb(),
                                point.counts().blocks(),
                                point.counts().blocks() - point.counts().blockErrors(),
                                Double.NaN)));
    }

    private Optional<Measurement> first(Predicate<Measurement> test) {
        return points.stream().filter(test).findFirst();
    }

    private List<Point> measured(Layer layer) {
        return points.stream()
                .filter(Measurement::isOnCurve)
                .map(point -> new Point(
                        point.status().cnDb(), Measurement.counts(point.layers().get(layer.ordinal()))))
                .sorted(Comparator.comparingDouble(Point::snrDb))
                .toList();
    }

    private static String decibels(double db) {
        return Double.isFinite(db) ? String.format(Locale.ROOT, "%.2f", Math.round(100 * db) / 100.0) : "";
    }
}
