package dev.layercast.io.iq;

import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.bytes.RefusedException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code NAME.TXT} that a PortaPack writes beside {@code NAME.C16}. */
final class PortaPackText {
    static final int LIMIT_KIB = 64;

    /** A spreadsheet puts its own separator in place of the equals sign, and may add quotes and empty cells. */
    private static final Pattern KEY_AND_VALUE =
            Pattern.compile("[\\h\"';,]*+(\\w++)[\"']?+[\\h=:;,|][\\h=:;,|]*+(.*)", Pattern.DOTALL);

    private PortaPackText() {}

    /** A figure that {@code given} has is not read, so that an option gets past a broken line. */
    static Metadata parse(String name, String text, Metadata given) throws RefusedException {
        List<String> lines = text.lines().toList();
        return new Metadata(
                null,
                given.rateHz() != null ? null : value(name, lines, "sample_rate"),
                given.centreHz() != null ? null : value(name, lines, "center_frequency"));
    }

    private static @Nullable Double value(String name, List<String> lines, String key) throws RefusedException {
        Double found = null;
        for (int i = 0; i < lines.size(); i++) {
            Matcher sides = KEY_AND_VALUE.matcher(lines.get(i));
            if (sides.matches() && sides.group(1).toLowerCase(Locale.ROOT).equals(key)) {
                String where = "line " + (i + 1) + ": " + key;
                try {
                    double value = Numbers.parseLocalised(bare(sides.group(2)));
                    if (found != null && found != value) {
                        throw new RefusedException(name, where + " differs from an earlier line; remove one of them");
                    }
                    found = value;
                } catch (NumberFormatException e) {
                    throw new RefusedException(name, where + " " + e.getMessage());
                }
            }
        }
        return found;
    }

    /** Without a comment or empty cells after it. */
    private static String bare(String value) {
        int end = value.contains("#") ? value.indexOf('#') : value.length();
        while (end > 0 && " \t;,|\"".indexOf(value.charAt(end - 1)) >= 0) {
            end--;
        }
        return value.substring(0, end);
    }
}
