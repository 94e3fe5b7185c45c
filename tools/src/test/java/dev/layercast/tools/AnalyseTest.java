package dev.layercast.tools;

import static dev.layercast.tools.Commands.SMALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code layercast analyse}. */
class AnalyseTest {
    private static final String ODD_NAME = "a,\"b\".sigmf-meta";

    private static Commands commands;

    /** The signal lies off centre, with more noise beside it than in it. */
    @BeforeAll
    static void record(@TempDir Path folder) {
        commands = new Commands(folder);
        commands.succeed("tx -o @clean.sigmf-meta --seconds 0.1 --sample-rate 4M --offset 600k --frequency 500M"
                + " --modulation qpsk" + SMALL.replace("--lp-rate 1/2", ""));
        commands.succeed("channel @clean.sigmf-meta @" + ODD_NAME + " --bandwidth 1.7 --cn 6");
    }

    @Test
    void noiseIsAddedDownToTheTotalAndOneBadRecordingStopsNoOther() throws IOException {
        String line = "analyse @late.sigmf-meta @" + ODD_NAME + " --cn -12:18:15 --out @sweep";
        Commands.Result first = commands.run(line);
        assertThat(first.status()).as(first.err()).isEqualTo(1);
        assertThat(first.err()).contains("late.sigmf-meta");
        assertThat(commands.file("sweep/results.csv"))
                .content()
                .startsWith("input,decoder,estimator,layer,cn_db,expected,good,per,per_low,per_high,raw_ber\n");
        List<CSVRecord> rows = results("sweep");
        assertThat(rows).hasSize(3).allMatch(row -> row.get("input").endsWith(ODD_NAME));
        assertThat(rows).extracting(row -> row.get("per")).containsExactly("1", "0", "0");
        assertThat(number(rows.get(0), "expected")).isEqualTo(number(rows.get(2), "expected"));
        assertThat(number(rows.get(2), "cn_db")).isCloseTo(6, within(0.2));
        // Q(sqrt(Es/N0)), where a data cell has 0.34 dB less than 3 dB and the estimate costs up to 0.2 dB.
        assertThat(number(rows.get(1), "raw_ber")).isBetween(0.085, 0.094);
        assertThat(commands.file("sweep/per.png")).isNotEmptyFile();

        commands.succeed("channel @" + ODD_NAME + " @late.sigmf-meta");
        assertThat(commands.succeed(line).err()).contains("carrying on after 3 of 6 points");
        List<List<String>> figures = results("sweep").stream()
                .map(row -> row.toList().subList(1, 11))
                .toList();
        assertThat(figures.subList(0, 3)).isEqualTo(figures.subList(3, 6));

        commands.succeed("channel @clean.sigmf-meta @late.sigmf-meta --force");
        assertThat(commands.run(line).err()).contains("has changed since this folder was begun");
    }

    @Test
    void theManualsEstimatorRunsBesideOurs() throws IOException {
        pack("Mine", Manual.program("own-estimator.md", "java"));
        commands.succeed("analyse @" + ODD_NAME + " --estimator wiener,@Mine.jar --out @mine");
        List<CSVRecord> rows = results("mine");
        assertThat(rows).extracting(row -> row.get("per")).containsExactly("0", "0");
        assertThat(rows.get(1).get("estimator")).endsWith("Mine.jar");
        assertThat(number(rows.get(1), "raw_ber") / number(rows.get(0), "raw_ber"))
                .isBetween(1.05, 2.0);
    }

    @Test
    void aFaultyEstimatorIsNamed() throws IOException {
        String start = " implements dev.layercast.receiver.ChannelEstimator { public void estimate("
                + "java.util.List<dev.layercast.receiver.OfdmRow> rows, int index, float[] h) { ";
        pack("Bad", "class Bad" + start + "h[h.length] = 0; } } class Holed" + start + "h[7] = Float.NaN; } }");
        String line = "analyse @" + ODD_NAME + " --seconds 0.2 --estimator @Bad.jar";
        assertThat(commands.run(line + ":Bad --out @bad").err())
                .contains("Bad threw java.lang.ArrayIndexOutOfBoundsException", "Bad.java:1");
        assertThat(commands.run(line + ":Holed --out @holed").err()).contains("Holed gave (0.0, NaN) for carrier 3");
        assertThat(commands.run(line + ":Other --out @other").err()).contains("Other is not in the jar");
        assertThat(commands.file("other")).doesNotExist();
    }

    private static void pack(String name, String program) throws IOException {
        String source =
                Files.writeString(commands.file(name + ".java"), program).toString();
        String classes = commands.file(name).toString();
        run("javac", "-proc:none", "-cp", System.getProperty("java.class.path"), "-d", classes, source);
        run("jar", "cf", commands.file(name + ".jar").toString(), "-C", classes, ".");
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }

    private static List<CSVRecord> results(String folder) throws IOException {
        CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
        try (CSVParser table = CSVParser.parse(Files.readString(commands.file(folder + "/results.csv")), format)) {
            return table.getRecords();
        }
    }

    private static double number(CSVRecord row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
