package dev.layercast.tools.channel;

import dev.layercast.io.bytes.Numbers;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads the numbers of one table. Alone, 1.250 and 1,250 may each be 1.25 or 1250; the table's other numbers show which
 * mark starts its decimals.
 */
final class DecimalMarks {
    private static final String THOUSANDS_OR_DECIMALS = "[-+]?[1-9]\\d{0,2}[.,]\\d{3}";

    private final boolean pointIsDecimal;
    private final boolean commaIsDecimal;
    private final char separator;

    DecimalMarks(Stream<String> cells, char separator) {
        List<String> clear = cells.map(DecimalMarks::bare)
                .filter(cell -> !cell.matches(THOUSANDS_OR_DECIMALS))
                .toList();
        commaIsDecimal = clear.stream().anyMatch(cell -> cell.matches("[^,]*,[^,.]*"));
        pointIsDecimal = clear.stream().anyMatch(cell -> cell.matches("[^.]*\\.[^,.]*"));
        this.separator = separator;
    }

    /** @throws NumberFormatException whose message goes on from "which", to the cure */
    double parse(String cell) {
        String bare = bare(cell);
        if (bare.matches(THOUSANDS_OR_DECIMALS)) {
            boolean hasPoint = bare.contains(".");
            // With no sign of either, a point is decimal, except among the semicolons of countries where it is not.
            if (hasPoint && !commaIsDecimal && separator != ';') {
                return Double.parseDouble(bare);
            } else if (pointIsDecimal == commaIsDecimal) {
                throw new NumberFormatException(
                        "is ambiguous, as its mark may group thousands or start decimals; leave the mark out, or add a 0");
            }
            return Double.parseDouble(bare.replaceAll("[.,]", hasPoint == pointIsDecimal ? "." : ""));
        }
        try {
            if (!bare.matches("[-+.,\\deE]+")) {
                throw new NumberFormatException();
            }
            return Numbers.parseLocalised(bare) + 0.0; // no negative zero
        } catch (NumberFormatException e) {
            throw new NumberFormatException("is not a number; write it as 1.5 or -3");
        }
    }

    /** Blanks and apostrophes may group thousands. A word processor's minus is a dash. */
    private static String bare(String cell) {
        return cell.replaceAll("(?<=\\d)[ '\u2019](?=\\d{3}(?!\\d))", "").replaceAll("[\u2212\u2013]", "-");
    }
}
