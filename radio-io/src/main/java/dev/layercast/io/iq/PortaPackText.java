package dev.layercast.io.iq;

import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.bytes.RefusedException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The {@code NAME.TXT} that a PortaPack writes beside {@code NAME.C16}. */
final class PortaPackText {
    static final int LIMIT_KIB = 64;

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
            String[] sides = lines.get(i).split("[=:]", 2);
            if (sides.length == 2
                    && sides[0].replaceAll("[\\h\"]", "")
                            .toLowerCase(Locale.ROOT)
                            .equals(key)) {
                String where = "line " + (i + 1) + ": " + key;
                try {
                    double value = Numbers.parseLocalised(sides[1].split("#", 2)[0].strip());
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
}
