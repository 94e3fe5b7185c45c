package dev.layercast.tools.rx;

import dev.layercast.receiver.LayerStatus;
import dev.layercast.receiver.LockState;
import dev.layercast.receiver.ReceiverStatus;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.measure.Doppler;
import dev.layercast.receiver.status.Status;
import dev.layercast.tools.rx.Figures.LayerFigures;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A reception in words: the live lines and the closing table. */
final class StatusText {
    private record Column(String title, Function<LayerFigures, Object> cell) {}

    private StatusText() {}

    static List<String> liveLines(Figures figures) {
        Status status = figures.status();
        var counts = new StringBuilder(cn(status));
        for (LayerFigures layer : figures.layers()) {
            LayerStatus of = status.layer(layer.layer());
            counts.append(
                    "   " + layer.layer().name() + " " + (of.expected() - of.lost()) + " good, " + of.lost() + " lost");
        }
        counts.append(status.samplesDropped() > 0 ? "   " + status.samplesDropped() + " samples lost" : "");
        String load =
                switch (status.shedding()) {
                    case NOTHING -> "";
                    case RESCUE -> ", overloaded (no rescue)";
                    case LP -> ", overloaded (no rescue, no LP)";
                };
        String mode = figures.signal()
                .filter(signal -> status.lock() == LockState.LOCKED)
                .map(signal -> ": " + signal)
                .orElse("");
        return List.of(state(figures) + load + mode, counts.toString());
    }

    static String state(Figures figures) {
        return switch (figures.status().lock()) {
            case NO_POWER -> "searching: no power";
            case NO_OFDM ->
                "searching: power, but no "
                        + figures.setup()
                                .waveform()
                                .map(kind -> kind + " beacon")
                                .orElse("OFDM");
            case NO_TPS -> "searching: OFDM, but no TPS";
            case LOCKED -> "locked";
        };
    }

    static List<String> closingTable(Figures figures) {
        Status status = figures.status();
        var lines = new ArrayList<String>();
        lines.add(figures.signal().orElseThrow()
                + (status.cellId().isPresent() ? ", cell " + status.cellId().getAsInt() : ""));
        lines.add(cn(status) + ", MER " + figure("%.1f dB", status.merDb())
                + ", carrier " + figure("%+.0f Hz", status.cfoHz()) + ", clock "
                + figure("%+.1f ppm", status.clockPpm()) + ", " + doppler(status.doppler()));
        lines.add("lock after " + figure("%.2f s", status.lockSeconds())
                + (status.relocks() > 0 ? ", relocks " + status.relocks() : "")
                + (status.outageSeconds() > 0 ? figure(", no signal for %.2f s", status.outageSeconds()) : "")
                + (status.samplesDropped() > 0 ? ", " + status.samplesDropped() + " samples lost" : ""));
        for (List<Column> columns : List.of(dueColumns(figures), writtenColumns(figures))) {
            lines.add("");
            lines.add(row("layer", columns, Column::title));
            for (LayerFigures layer : figures.layers()) {
                lines.add(row(
                        layer.layer().name(), columns, column -> column.cell().apply(layer)));
            }
        }
        if (figures.layers().stream()
                .map(layer -> status.layer(layer.layer()))
                .anyMatch(of -> of.packets() - of.errored() > of.expected() - of.lost())) {
            lines.add("data and null also count blocks that an end of the signal cut, which were not expected");
        }
        if (figures.layers().stream().anyMatch(layer -> !layer.programmes().isEmpty())) {
            lines.add("");
            figures.layers()
                    .forEach(layer -> layer.programmes()
                            .forEach(programme -> lines.add(layer.layer().name() + " programme " + programme)));
        }
        lines.add("");
        lines.add(String.format(
                Locale.ROOT,
                "%.2f s of signal in %.2f s with start-up and compiling, kernel %s%s",
                status.signalSeconds(),
                figures.wallSeconds(),
                status.kernel(),
                status.link().isPresent() ? "" : "; 'layercast bench' measures the speed"));
        return lines;
    }

    private static String cn(ReceiverStatus status) {
        String each = status.cnDbByAntenna().stream()
                .map(cnDb -> figure("%.1f", cnDb))
                .collect(Collectors.joining(", ", " (antennas ", ")"));
        return "C/N " + figure("%.1f dB", status.cnDb())
                + (status.cnDbByAntenna().size() > 1 ? each : "");
    }

    private static String doppler(Doppler doppler) {
        return "Doppler "
                + (doppler.isBeyondLimit()
                        ? figure("over the %.0f Hz that this mode can measure", doppler.limitHz())
                        : figure("%.0f Hz", doppler.hz()));
    }

    /** The packets that the signal carried. */
    private static List<Column> dueColumns(Figures figures) {
        Function<LayerFigures, LayerStatus> of = layer -> figures.status().layer(layer.layer());
        var columns = new ArrayList<>(List.of(
                new Column("Mbit/s", layer -> figure("%.3f", Figures.bitRate(figures.status(), layer.layer()) / 1e6)),
                new Column("margin", layer -> figure("%+.1f dB", of.apply(layer).marginDb())),
                new Column("raw BER", layer -> figure("%.1e", of.apply(layer).rawBer())),
                new Column("expected", layer -> of.apply(layer).expected()),
                new Column(
                        "= good",
                        layer -> of.apply(layer).expected() - of.apply(layer).lost()),
                new Column("+ lost", layer -> of.apply(layer).lost()),
                new Column("errored s", layer -> of.apply(layer).erroredSeconds())));
        if (Double.isFinite(figures.status().layer(Priority.HP).esr5())) {
            columns.add(new Column(
                    "ESR5", layer -> figure("%.0f %%", 100 * of.apply(layer).esr5())));
        }
        return columns;
    }

    /** The packets that left. */
    private static List<Column> writtenColumns(Figures figures) {
        Function<LayerFigures, LayerStatus> of = layer -> figures.status().layer(layer.layer());
        var columns = new ArrayList<>(List.of(
                new Column("packets", layer -> of.apply(layer).packets()),
                new Column(
                        "= data",
                        layer -> of.apply(layer).packets() - of.apply(layer).errored() - layer.nulls()),
                new Column("+ null", LayerFigures::nulls),
                new Column("+ errored", layer -> of.apply(layer).errored()),
                new Column("rescued", layer -> of.apply(layer).rescued())));
        if (figures.layers().get(0).sent().isPresent()) {
            columns.add(new Column("sent", layer -> layer.sent().orElse(0)));
        }
        if (figures.layers().stream().anyMatch(LayerFigures::isTest)) {
            columns.add(new Column("correct", layer -> layer.isTest() ? layer.correct() : "-"));
            columns.add(new Column("wrong", layer -> layer.isTest() ? layer.wrongUnflagged() : "-"));
        }
        return columns;
    }

    private static String row(String name, List<Column> columns, Function<Column, Object> cell) {
        return columns.stream()
                .map(column -> String.format(
                        Locale.ROOT, " %" + Math.max(8, column.title().length()) + "s", cell.apply(column)))
                .collect(Collectors.joining("", String.format(Locale.ROOT, "%-5s", name), ""));
    }

    private static String figure(String format, double value) {
        return Double.isFinite(value)
                ? String.format(Locale.ROOT, format, value).replaceFirst("^[-+](?=[0.]+( |$))", "")
                : "-";
    }
}
