package dev.layercast.tools.channel;

import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.bytes.Text;
import dev.layercast.receiver.channel.Tap;
import dev.layercast.tools.channel.SavedTable.Row;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The CSV file of {@code --taps}. */
public final class TapsFile {
    private static final int LIMIT_KIB = 64;
    private static final String FORM = "give it the columns delay_us,power_db and optionally doppler_hz";

    private enum Column {
        DELAY("delay", "us"),
        POWER("power", "db"),
        DOPPLER("doppler", "hz");

        private final String quantity;
        private final String unit;

        Column(String quantity, String unit) {
            this.quantity = quantity;
            this.unit = unit;
        }

        /** {@code Delay (µs)} names {@code delay_us}. */
        boolean isNamedBy(String heading) {
            return bare(heading).equals(quantity + unit);
        }

        @Override
        public String toString() {
            return quantity + "_" + unit;
        }
    }

    private final Object name;
    private final Map<Column, Integer> columns = new EnumMap<>(Column.class);
    private final List<String> ignored = new ArrayList<>();

    private TapsFile(Object name) {
        this.name = name;
    }

    /** The taps in order of delay. {@code notes} gets a line about columns that are not used. */
    public static List<Tap> read(Path path, Consumer<String> notes) throws IOException {
        return parse(path, Text.read(path, LIMIT_KIB), notes);
    }

    static List<Tap> parse(Object name, String text, Consumer<String> notes) throws RefusedException {
        var file = new TapsFile(name);
        List<Tap> taps = file.taps(text);
        if (!file.ignored.isEmpty()) {
            notes.accept(Text.printable(name + ": only delay_us, power_db and doppler_hz are used, not ")
                    + Text.quoted(String.join(", ", file.ignored)));
        }
        return taps;
    }

    private List<Tap> taps(String text) throws RefusedException {
        Optional<SavedTable> headed = SavedTable.startingAt(TapsFile::isHeader, text);
        SavedTable table = headed.or(() -> SavedTable.ofNumbers(text)).orElseThrow(() -> noHeader(text));
        Row first = table.rows().get(0);
        if (headed.isPresent()) {
            findColumns(first);
        } else if (first.cells().size() > Column.values().length) {
            throw refusal(first, "has " + first.cells().size() + " numbers and no header above it; " + FORM);
        } else {
            Stream.of(Column.values()).forEach(column -> columns.put(column, column.ordinal()));
        }
        List<Row> rows = table.rows().stream()
                .filter(row -> !isHeader(row) || !row.cells().equals(first.cells()))
                .toList();
        if (rows.isEmpty() || rows.size() > Tap.MOST) {
            throw new RefusedException(name, "has " + rows.size() + " taps; give it 1 to " + Tap.MOST);
        }
        var numbers = new DecimalMarks(
                rows.stream().flatMap(row -> columns.keySet().stream().map(column -> cell(row, column))),
                table.separator());
        var taps = new ArrayList<Tap>();
        for (Row row : rows) {
            if (row.cells().size() > first.cells().size()) {
                throw refusal(
                        row,
                        "has more cells than line " + first.line()
                                + "; with decimal commas, separate the cells by semicolons");
            }
            taps.add(tap(row, numbers));
        }
        taps.sort(Comparator.comparingDouble(Tap::delayUs).thenComparingDouble(Tap::powerDb));
        return taps;
    }

    private static boolean isHeader(Row row) {
        return Stream.of(Column.DELAY, Column.POWER)
                .allMatch(column -> row.cells().stream().anyMatch(column::isNamedBy));
    }

    private void findColumns(Row header) throws RefusedException {
        for (int index = 0; index < header.cells().size(); index++) {
            String heading = header.cells().get(index);
            Optional<Column> named = Stream.of(Column.values())
                    .filter(column -> column.isNamedBy(heading))
                    .findAny();
            if (named.isPresent() && columns.put(named.get(), index) != null) {
                throw refusal(header, "names " + named.get() + " twice; remove one");
            } else if (named.isEmpty() && !heading.isEmpty()) {
                ignored.add(heading);
            }
        }
        for (String heading : ignored) {
            if (bare(heading).startsWith(Column.DOPPLER.quantity) && !columns.containsKey(Column.DOPPLER)) {
                throw refusal(header, "has " + Text.quoted(heading) + "; give it in hertz and name it doppler_hz");
            }
        }
    }

    private Tap tap(Row row, DecimalMarks numbers) throws RefusedException {
        Double delayUs = number(row, Column.DELAY, numbers);
        Double powerDb = number(row, Column.POWER, numbers);
        if (delayUs == null || powerDb == null) {
            throw refusal(
                    row,
                    "has no " + (delayUs == null ? Column.DELAY : Column.POWER) + "; fill it in or remove the line");
        }
        try {
            return new Tap(delayUs, powerDb, number(row, Column.DOPPLER, numbers));
        } catch (IllegalArgumentException e) {
            throw refusal(row, "is out of range: " + e.getMessage() + "; correct it");
        }
    }

    /** Null for an empty cell. */
    private @Nullable Double number(Row row, Column column, DecimalMarks numbers) throws RefusedException {
        String cell = cell(row, column);
        try {
            return cell.isEmpty() ? null : numbers.parse(cell);
        } catch (NumberFormatException e) {
            throw refusal(row, "has a " + column + " of " + Text.quoted(cell) + ", which " + e.getMessage());
        }
    }

    /** Without its unit. */
    private String cell(Row row, Column column) {
        int index = columns.getOrDefault(column, Integer.MAX_VALUE);
        String cell = index < row.cells().size() ? row.cells().get(index) : "";
        return withPlainMicro(cell).replaceFirst("(?i)(?<=[\\d.])\\h?" + column.unit + "$", "");
    }

    private RefusedException noHeader(String text) {
        if (text.isBlank()) {
            return new RefusedException(name, "is empty; " + FORM);
        } else if (text.startsWith("PK") || text.indexOf(0) >= 0) {
            return new RefusedException(name, "is not text; save it as CSV");
        }
        String lacking = Stream.of(Column.DELAY, Column.POWER)
                .filter(column -> !bare(text).contains(column.quantity + column.unit))
                .findFirst()
                .map(column -> "has no column " + column)
                .orElse("has no header line with cells separated by commas, semicolons, tabs or spaces");
        return new RefusedException(name, lacking + "; " + FORM);
    }

    private RefusedException refusal(Row row, String complaint) {
        return new RefusedException(name, "line " + row.line() + " " + complaint);
    }

    private static String bare(String heading) {
        return withPlainMicro(heading).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    private static String withPlainMicro(String text) {
        return text.replace('\u00b5', 'u').replace('\u03bc', 'u');
    }
}
