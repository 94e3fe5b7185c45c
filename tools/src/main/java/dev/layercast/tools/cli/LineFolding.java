package dev.layercast.tools.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Breaks a line of figures into rows that fit a window. */
final class LineFolding {
    /** Where a line is best broken: between its parts, or else not between a name and its number, or else anywhere. */
    private static final List<Pattern> BREAKS = Stream.of("(?<=,) +| {2,}", " +(?=[^-+\\d ])", " +")
            .map(Pattern::compile)
            .toList();

    private static final String INDENT = "  ";

    private LineFolding() {}

    /** A word that is wider than the window is left out whole, since a part of it could pass for another value. */
    static List<String> fold(String line, int width) {
        int room = Math.max(3, width - INDENT.length());
        var rows = new ArrayList<String>();
        String rest = line.strip().replaceAll("\\S{" + (room + 1) + ",}", "...");
        while (rest.length() > INDENT.length() + room) {
            int end = lastBreak(rest, INDENT.length() + room);
            rows.add(rest.substring(0, end));
            rest = INDENT + rest.substring(end).strip();
        }
        rows.add(rest);
        return rows;
    }

    /** The end of the first row: at the best kind of break that fills half of it. */
    private static int lastBreak(String text, int width) {
        int end = 0;
        for (int kind = 0; kind < BREAKS.size() && end <= Math.max(INDENT.length(), width / 2); kind++) {
            for (Matcher gap = BREAKS.get(kind).matcher(text); gap.find() && gap.start() <= width; ) {
                end = gap.start();
            }
        }
        return end;
    }
}
