package dev.layercast.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class TerminalTest {
    private static final String LOCKED =
            "locked: DVB-SH 5 MHz 2k guard 1/4 16qam alpha 2 HP 1/3 LP 1/3 interleaver 5/48/1/0/0";
    private static final String COUNTS =
            "C/N 12.3 dB   HP 123456789 good, 1234567 lost   LP 123456789 good, 1234567 lost   12345678 samples lost";

    @Test
    void aLongLineGoesOnInTheNextRow() {
        assertThat(rows(LOCKED, 80))
                .containsExactly(
                        "locked: DVB-SH 5 MHz 2k guard 1/4 16qam alpha 2 HP 1/3 LP 1/3", "  interleaver 5/48/1/0/0");
    }

    @Test
    void atAnyWidthAWordIsWholeOrLeftOut() {
        for (int width = 5; width <= 120; width++) {
            for (String line : List.of(LOCKED, COUNTS)) {
                int columns = width;
                List<String> rows = rows(line, columns);
                assertThat(rows).allSatisfy(row -> assertThat(row).hasSizeBetween(1, columns));
                assertThat(List.of(String.join(" ", rows).split(" +")))
                        .zipSatisfy(
                                List.of(line.split(" +")),
                                (shown, word) ->
                                        assertThat(shown).isEqualTo(word.length() > columns - 2 ? "..." : word));
            }
        }
    }

    /** Also checks that as many rows are erased as were shown. */
    private static List<String> rows(String line, int columns) {
        var text = new StringWriter();
        try (var terminal = new Terminal(new PrintWriter(text), true, true, () -> columns)) {
            terminal.show(List.of(line));
        }
        List<String> rows = text.toString()
                .replaceAll("\r|\033\\[[?\\d]*[A-Za-z]", "")
                .lines()
                .toList();
        assertThat(text.toString()).endsWith("\033[" + rows.size() + "A\033[J");
        return rows;
    }
}
