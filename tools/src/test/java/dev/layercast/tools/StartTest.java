package dev.layercast.tools;

import static dev.layercast.tools.Commands.SMALL;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code rx --start}, {@code --log} and {@code --plot}. */
class StartTest {
    private static Commands commands;

    /** Its blocks end on round times, its interleaver spans more than the first try, and it has an outage. */
    @BeforeAll
    static void record(@TempDir Path folder) {
        commands = new Commands(folder);
        commands.succeed("tx -o @clean.sigmf-meta --seconds 9 --bandwidth 250k --fft 1k --guard 1/4"
                + " --modulation qpsk --hp-rate 1/2 --interleaver 2/48/1/0/0");
        commands.succeed("channel @clean.sigmf-meta @a.sigmf-meta --bandwidth 250k --cn 15 --fade 9:10.5:-80");
        commands.succeed("rx @a.sigmf-meta --hp @whole.ts --log @whole.csv --plot @whole.png");
    }

    @Test
    void windowsThatTileGiveThePacketsOfAWholeRun() throws IOException {
        var joined = new ByteArrayOutputStream();
        long lost = 0;
        for (String window : List.of("0 --seconds 8.4", "8.4 --seconds 1.6", "10")) {
            JsonNode report = commands.report("rx @a.sigmf-meta --hp @part.ts --start " + window);
            joined.write(Files.readAllBytes(commands.file("part.ts")));
            lost += report.at("/hp/lost").asLong();
            assertThat(report.get("lock_s").asDouble() > 2).as("it seeks").isEqualTo(!window.startsWith("0"));
        }
        assertThat(commands.file("whole.ts")).isNotEmptyFile().hasBinaryContent(joined.toByteArray());
        assertThat(lost).isPositive().isEqualTo(sum("whole.csv", 10) - sum("whole.csv", 11));
    }

    @Test
    void aWindowInAnOutageCountsItsLossesAtTheRecordingsTimes() throws IOException {
        commands.succeed("rx @a.sigmf-meta --start 10 --seconds 0.4 --every 0.2 --log @gone.csv --plot @gone.svg");
        List<String[]> rows = rows("gone.csv");
        assertThat(rows).extracting(row -> row[0]).containsExactly("10", "10.2");
        assertThat(rows).extracting(row -> row[3]).containsOnly("");
        assertThat(sum("gone.csv", 10)).isPositive();
        assertThat(sum("gone.csv", 11)).isZero();
        assertThat(commands.file("gone.svg")).content().contains("<svg").doesNotContain("NaN");
    }

    @Test
    void thePlotIsAPicture() throws IOException {
        assertThat(ImageIO.read(commands.file("whole.png").toFile()).getWidth()).isGreaterThan(1000);
    }

    @Test
    void aRefusalTouchesNothing() throws IOException {
        Path notes = Files.writeString(commands.file("notes.svg"), "mine");
        long logBytes = Files.size(commands.file("whole.csv"));
        String rx = "rx @a.sigmf-meta --hp @new.ts --log @whole.csv ";
        assertThat(commands.run(rx + "--every 1e-4").err()).contains("--every", "0.001");
        assertThat(commands.run(rx + "--plot @a.pdf").err()).contains(".png or .svg");
        assertThat(commands.run(rx + "--plot @notes.svg").err()).contains("--force");
        assertThat(commands.run(rx + "--start 99").err()).contains("before --start 99");
        assertThat(commands.file("new.ts")).doesNotExist();
        assertThat(commands.file("whole.csv")).hasSize(logBytes);
        assertThat(notes).hasContent("mine");
    }

    @Test
    void aLogWhoseReaderHasGoneDoesNotEndTheStream() throws Exception {
        commands.succeed("tx -o @b.sigmf-meta --seconds 0.1" + SMALL);
        int packets = commands.report("rx @b.sigmf-meta").at("/hp/packets").asInt();
        Process rx = commands.process("rx @b.sigmf-meta --log - --hp @b.ts", "rx.err")
                .start();
        rx.getInputStream().close();
        assertThat(Commands.exitStatus(rx)).isZero();
        assertThat(commands.file("rx.err")).content().contains("the other outputs carry on");
        assertThat(commands.file("b.ts")).hasSize(188L * packets);
    }

    private static List<String[]> rows(String log) throws IOException {
        return Files.readAllLines(commands.file(log)).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }

    private static long sum(String log, int column) throws IOException {
        return rows(log).stream()
                .mapToLong(row -> row[column].isEmpty() ? 0 : Long.parseLong(row[column]))
                .sum();
    }
}
