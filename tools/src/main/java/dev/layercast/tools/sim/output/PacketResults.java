package dev.layercast.tools.sim.output;

import dev.layercast.receiver.links.Priority;
import dev.layercast.tools.sim.engine.Interval;
import dev.layercast.tools.sim.engine.Labelled;
import dev.layercast.tools.sim.engine.Measure;
import dev.layercast.tools.sim.engine.Point;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** The tables and plots of packet loss against C/N, from recordings or from radios. */
public final class PacketResults {
    private final List<PacketPoint> points;
    private final Map<Line, List<PacketPoint>> lines = new LinkedHashMap<>();

    private record Line(Map<String, String> options, Priority layer) implements Labelled {}

    /**
     * @param points at least one, in the order of the table
     * @param swept the options that change along a curve, as a transmitter's gain does, and so do not tell curves apart
     */
    public PacketResults(List<PacketPoint> points, Set<String> swept) {
        this.points = List.copyOf(points);
        for (PacketPoint point : points) {
            var options = new LinkedHashMap<>(point.options());
            options.keySet().removeAll(swept);
            List<PacketPoint> line = lines.computeIfAbsent(new Line(options, point.layer()), key -> new ArrayList<>());
            if (point.expected() > 0 && Double.isFinite(point.cnDb())) {
                line.add(point);
            }
        }
        lines.values().forEach(line -> line.sort(Comparator.comparingDouble(PacketPoint::cnDb)));
    }

    /** One row for each point, after the header. */
    public List<List<String>> results() {
        var rows = new ArrayList<List<String>>();
        rows.add(Tables.header(points.get(0).options(), "cn_db,expected,good,per,per_low,per_high,raw_ber"));
        for (PacketPoint point : points) {
            List<String> row = Tables.start(point.options(), point.layer());
            row.add(Tables.number(Math.rint(1000 * point.cnDb()) / 1000));
            row.add(Long.toString(point.expected()));
            row.add(Long.toString(point.good()));
            Interval interval = point.perInterval();
            DoubleStream.of(point.per(), interval.low(), interval.high(), point.rawBer())
                    .forEach(value -> row.add(Tables.number(value)));
            rows.add(row);
        }
        return rows;
    }

    /** One row for each layer of each curve and each target. The C/N is empty unless the points enclose the target. */
    public List<List<String>> thresholds(List<Double> targets) {
        var rows = new ArrayList<List<String>>();
        rows.add(Tables.header(lines.keySet().iterator().next().options(), "measure,target,cn_db"));
        lines.forEach((line, its) -> {
            List<Point> counted = its.stream().map(PacketPoint::forThreshold).toList();
            for (double target : targets) {
                List<String> row = Tables.start(line.options(), line.layer());
                row.addAll(List.of("per", Tables.number(target)));
                row.add(Tables.threshold(Measure.BLER.thresholdDb(counted, target)));
                rows.add(row);
            }
        });
        return rows;
    }

    /** Writes {@code results.csv} and {@code thresholds.csv}. */
    public void writeTables(RunFolder folder, List<Double> targets) throws IOException {
        folder.write("results.csv", Tables.csv(results()));
        folder.write("thresholds.csv", Tables.csv(thresholds(targets)));
    }

    /** Writes {@code per} and {@code raw_ber} as SVG and PNG, for all layers together and for each alone. */
    public void writePlots(RunFolder folder, String title) throws IOException {
        var plots = new Plots(folder, title, "C/N");
        plots.togetherAndByLayer(
                List.copyOf(lines.keySet()), (shown, suffix, heading) -> plot(plots, shown, suffix, heading));
    }

    private void plot(Plots plots, List<Line> shown, String suffix, String heading) throws IOException {
        plots.draw(
                "per" + suffix,
                heading,
                "Packet error rate",
                marked(shown, point -> new LogChart.Mark(point.cnDb(), point.per(), point.perInterval())));
        plots.draw(
                "raw_ber" + suffix,
                heading,
                "Bit error rate before decoding",
                marked(shown, point -> new LogChart.Mark(point.cnDb(), point.rawBer())));
    }

    private List<LogChart.Line> marked(List<Line> shown, Function<PacketPoint, LogChart.Mark> mark) {
        var legend = new Legend(shown);
        return shown.stream()
                .map(line -> new LogChart.Line(
                        legend.label(line),
                        legend.look(line),
                        Objects.requireNonNull(lines.get(line)).stream()
                                .map(mark)
                                .toList()))
                .toList();
    }
}
