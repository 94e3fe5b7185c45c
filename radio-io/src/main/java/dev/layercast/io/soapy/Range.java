package dev.layercast.io.soapy;

import dev.layercast.io.bytes.Numbers;
import java.util.List;
import java.util.stream.Collectors;

/** Values that a device offers. Where it has single values, each is a range of its own. */
record Range(double least, double most) {
    boolean holds(double value) {
        return value >= least && value <= most;
    }

    double nearest(double value) {
        return Math.max(least, Math.min(most, value));
    }

    static boolean anyHolds(List<Range> ranges, double value) {
        return ranges.stream().anyMatch(range -> range.holds(value));
    }

    static String inWords(List<Range> ranges, String unit) {
        return ranges.stream()
                .map(range -> Numbers.format(range.least, unit)
                        + (range.most > range.least ? " to " + Numbers.format(range.most, unit) : ""))
                .collect(Collectors.joining(", "));
    }
}
