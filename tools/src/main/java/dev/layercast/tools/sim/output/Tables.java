package dev.layercast.tools.sim.output;

import dev.layercast.io.bytes.Text;
import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.links.Figure;
import dev.layercast.receiver.links.Priority;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.sim.engine.Interval;
import dev.layercast.tools.sim.engine.Measure;
import dev.layercast.tools.sim.engine.Point;
import dev.layercast.tools.sim.engine.Series;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The results as CSV and for a terminal. */
public final class Tables {
    private static final MathContext DIGITS = new MathContext(6);

    private static final Pattern FORMULA = Pattern.compile("\\s*[-=+@]|[\\t\\r\\n]");

    /** A number, or an option's several. */
    private static final Pattern NUMBERS = Pattern.compile("(?:[-+]?[\\d.]++(?:e-?\\d++)?(?:[: ]|$))++");

    private Tables() {}

    /** One row for each point. */
    public static List<List<String>> results(List<Series> all) {
        List<Figure> figures = all.get(0).curve().link().figures();
        List<String> header =
                header(all.get(0).options(), "snr_db,bits,bit_errors,blocks,block_errors,ber,bler,bler_low,bler_high");
        figures.forEach(figure -> header.add(figure.key()));
        var rows = new ArrayList<>(List.of(header));
        for (Series series : all) {
            for (Point point : series.points()) {
                Counts counts = point.counts();
                Interval interval = Measure.BLER.interval(counts);
                List<String> row = start(series.options(), series.layer());
                row.add(Spellings.of(point.snrDb()));
                Stream.of(counts.bits(), counts.bitErrors(), counts.blocks(), counts.blockErrors())
                        .forEach(count -> row.add(count.toString()));
                DoubleStream.concat(
                                DoubleStream.of(counts.ber(), counts.bler(), interval.low(), interval.high()),
                                IntStream.range(0, figures.size()).mapToDouble(counts::figure))
                        .forEach(value -> row.add(number(value)));
                rows.add(row);
            }
        }
        return rows;
    }

    /** One row for each layer of each curve and each target. */
    public static List<List<String>> thresholds(List<Series> all, Measure measure, List<Double> targets) {
        var rows = new ArrayList<>(List.of(header(all.get(0).options(), "measure,target,snr_db")));
        for (Series series : all) {
            for (double target : targets) {
                OptionalDouble snrDb = measure.thresholdDb(series.points(), target);
                List<String> row = start(series.options(), series.layer());
                row.add(Spellings.of(measure));
                row.add(number(target));
                row.add(threshold(snrDb));
                rows.add(row);
            }
        }
        return rows;
    }

    /** Whether a table of thresholds has a row whose points did not enclose the target. */
    public static boolean lacksAThreshold(List<List<String>> thresholds) {
        return thresholds.stream().anyMatch(row -> row.get(row.size() - 1).isEmpty());
    }

    public static String csv(List<List<String>> rows) {
        return rows.stream()
                .map(row -> row.stream().map(Tables::quoted).collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
    }

    /** Only the name of a file can need it. An apostrophe in front keeps a spreadsheet from running it as a formula. */
    private static String quoted(String cell) {
        String text =
                FORMULA.matcher(cell).lookingAt() && !NUMBERS.matcher(cell).matches() ? "'" + cell : cell;
        return text.matches("[^,;\"\\t\\r\\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }

    /** Aligned columns with a dash for an empty cell. Options that are the same in every row are left out. */
    public static String text(List<List<String>> rows) {
        var lines = Stream.generate(StringBuilder::new).limit(rows.size()).toList();
        int options = rows.get(0).indexOf("layer");
        for (int column = 0; column < rows.get(0).size(); column++) {
            int index = column;
            List<String> cells =
                    rows.stream().map(row -> Text.printable(row.get(index))).toList();
            if (column >= options
                    || cells.stream()
                                    .skip(1)
                                    .filter(cell -> !cell.isEmpty())
                                    .distinct()
                                    .count()
                            > 1) {
                int width = cells.stream().mapToInt(String::length).max().orElseThrow();
                for (int i = 0; i < cells.size(); i++) {
                    String cell = cells.get(i).isEmpty() ? "-" : cells.get(i);
                    lines.get(i).append(cell).append(" ".repeat(width + 2 - cell.length()));
                }
            }
        }
        return lines.stream()
                .map(line -> line.toString().stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    static String threshold(OptionalDouble db) {
        return db.isPresent() ? String.format(Locale.ROOT, "%.2f", db.getAsDouble()) : "";
    }

    /** Six significant digits at most. */
    static String number(double value) {
        if (!Double.isFinite(value)) {
            return "";
        }
        BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
        return rounded.scale() < 0
                ? rounded.toPlainString()
                : rounded.toString().toLowerCase(Locale.ROOT);
    }

    static List<String> header(Map<String, String> options, String columns) {
        var header = new ArrayList<String>();
        options.keySet().forEach(name -> header.add(name.replace('-', '_')));
        header.add("layer");
        header.addAll(List.of(columns.split(",")));
        return header;
    }

    static List<String> start(Map<String, String> options, Priority layer) {
        var row = new ArrayList<>(options.values());
        row.add(Spellings.of(layer));
        return row;
    }
}
