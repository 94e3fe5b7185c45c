package dev.layercast.tools.channel;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A table as people and spreadsheets save it, less its empty rows and its comments. It has at least one row. */
record SavedTable(char separator, List<Row> rows) {
    /** The comma comes late, because it may be a decimal mark between the others. A space stands for any run of blanks. */
    private static final List<Character> SEPARATORS = List.of(';', '\t', '|', ',', ' ');

    /** The cells have no blanks around them, and the last is not empty. Lines count from 1. */
    record Row(long line, List<String> cells) {}

    /** The table from its header on, with the first separator that gives it one. The header may be a comment. */
    static Optional<SavedTable> startingAt(Predicate<Row> isHeader, String text) {
        for (char separator : SEPARATORS) {
            List<Row> rows = split(text, separator);
            for (int i = 0; i < rows.size(); i++) {
                if (isHeader.test(rows.get(i))) {
                    var table = new ArrayList<>(rows.subList(i, i + 1));
                    table.addAll(withoutComments(rows.subList(i + 1, rows.size())));
                    return Optional.of(new SavedTable(separator, table));
                }
            }
        }
        return Optional.empty();
    }

    /** The table, if with some separator it starts with a row of several numbers. */
    static Optional<SavedTable> ofNumbers(String text) {
        for (char separator : SEPARATORS) {
            List<Row> rows = withoutComments(split(text, separator));
            if (!rows.isEmpty()
                    && rows.get(0).cells().size() > 1
                    && rows.get(0).cells().stream().allMatch(cell -> cell.matches("[-+\u2212]?[.,]?\\d[-+\\d.,eE]*"))) {
                return Optional.of(new SavedTable(separator, rows));
            }
        }
        return Optional.empty();
    }

    private static List<Row> withoutComments(List<Row> rows) {
        return rows.stream().filter(row -> !isComment(row)).toList();
    }

    /** A spreadsheet's errors, such as #N/A, #DIV/0! or ###, start alike but stand in a row of data. */
    private static boolean isComment(Row row) {
        String first = row.cells().get(0);
        boolean isError =
                first.matches("#(N/A|NV|[A-Z/0]+[!?]|#{2,})") && row.cells().size() > 1;
        return (first.startsWith("#") && !isError) || first.startsWith("```");
    }

    private static List<Row> split(String text, char separator) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setLenientEof(true)
                .setTrailingData(true)
                .get();
        String spaced = separator == ' ' ? text.replaceAll("\\h+", " ").replaceAll("(?m)^ ?(?:(#) )?", "$1") : text;
        var rows = new ArrayList<Row>();
        try (CSVParser parser = CSVParser.parse(spaced, format)) {
            long line = 1;
            for (CSVRecord record : parser) {
                var cells = new ArrayList<>(record.stream()
                        .map(cell -> Normalizer.normalize(cell, Normalizer.Form.NFKC)
                                .replaceAll("[\\h\\p{Cf}\\x1a]", " ")
                                .strip())
                        .toList());
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                if (!cells.isEmpty()) {
                    rows.add(new Row(line, cells));
                }
                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return rows;
    }
}
