package dev.layercast.tools;

import static dev.layercast.tools.Commands.SMALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.layercast.io.ts.TestPackets;
import dev.layercast.tools.Commands.Result;
import dev.layercast.tools.cli.ExitStatus;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on the emulated HackRF. The driver's own tests are in radio-io. */
class RadioCommandsTest {
    private static final Path EMULATOR = Path.of("../radio-io/src/test/hackrf-emulator/run");

    private final Commands commands;

    RadioCommandsTest(@TempDir Path folder) {
        commands = new Commands(folder);
    }

    @Test
    void tenPacketsGoFromOneBoardToAnotherThatIsThenUnplugged() throws Exception {
        var packets = new TestPackets(0);
        try (var out = Files.newOutputStream(commands.file("in.ts"))) {
            byte[] packet = new byte[188];
            for (int i = 0; i < 10 && packets.read(packet); i++) {
                out.write(packet);
            }
        }
        // So short that it fits in the receiver's first ring, however slow the machine is.
        String tuning = " --frequency 435M --sample-rate 4M" + SMALL;
        Result sent = emulated("--tx air.cs8", "tx -o hackrf --lead 0 --hp @in.ts" + tuning);
        assertThat(sent.status()).as(sent.err()).isZero();
        assertThat(log())
                .contains(
                        "\"freq_hz\": 434100000", "\"txvga_db\": 0, \"amp\": 0, \"bias_tee\": 0", "\"flushed\": true");

        Result heard = emulated(
                "--rx air.cs8 --unplug-after " + Files.size(commands.file("air.cs8")),
                "rx hackrf --hp @out.ts" + tuning);
        assertThat(heard.status()).isEqualTo(ExitStatus.FAILED);
        assertThat(heard.err()).containsOnlyOnce("layercast: ").contains("HackRF a06063c8234e9251: it was unplugged");
        assertThat(commands.packets("out.ts"))
                .startsWith(commands.packets("in.ts").toArray(ByteBuffer[]::new));
    }

    @Test
    void aLoopbackThroughTwoBoardsGivesATrueVerdict() throws Exception {
        Result result = emulated(
                "--two",
                "loopback --radio hackrf:9251,hackrf:9252 --frequency 435M --sample-rate 4M --seconds 0.1"
                        + " --report @report.json" + SMALL);
        JsonNode report = commands.json("report.json");
        assumeTrue(
                report.get("samples_dropped").asLong() == 0 && !result.err().contains("stopped answering"),
                "the machine is too busy for a live link");
        assertThat(report.at("/hp/correct").asLong())
                .as(result.toString())
                .isPositive()
                .isEqualTo(report.at("/hp/sent").asLong());
        // A busy machine sheds LP, and the verdict must then say so.
        boolean whole = report.at("/lp/correct").equals(report.at("/lp/sent"));
        assertThat(result.status()).isEqualTo(whole ? ExitStatus.DONE : ExitStatus.FAILED);
        assertThat(result.out().contains("the link passed")).isEqualTo(whole);
        assertThat(report.get("verdict").asText()).isEqualTo(whole ? "pass" : "host_too_slow");
    }

    @Test
    void aReplayAtARateThatTheBoardLacksHasTheCnThatWasAskedFor() throws Exception {
        commands.succeed("tx -o @clean.sigmf-data --frequency 618M --seconds 0.2" + SMALL);
        // A spike 34 dB above the mean must not push the rest down into the rounding.
        byte[] clean = Files.readAllBytes(commands.file("clean.sigmf-data"));
        ByteBuffer.wrap(clean).order(ByteOrder.LITTLE_ENDIAN).putFloat(8000, 10);
        Files.write(commands.file("clean.sigmf-data"), clean);
        Result sent = emulated(
                "--fast --tx air.cs8",
                "replay @clean.sigmf -o hackrf --frequency 435M --resample 3M --profile tu6 --cn 12");
        assertThat(sent.status()).as(sent.err()).isZero();
        assertThat(log()).contains("\"freq_hz\": 435000000, \"sample_rate\": 3000000");
        assertThat(Files.readAllBytes(commands.file("air.cs8"))).doesNotContain(127, -127);
        assertThat(commands.report("rx @air.cs8 --sample-rate 3M").get("cn_db").asDouble())
                .isCloseTo(12, within(0.5));
    }

    @Test
    void aSweepStopsRaisingTheGainWhenTheReceiverClips() throws Exception {
        Result result = emulated(
                "--two --fast --cable 40",
                "loopback --radio hackrf:9251,hackrf:9252 --frequency 435M --sample-rate 2M --seconds 0.1 --rx-gain 30"
                        + " --tx-gain 26:46:10 --out @sweep" + SMALL);
        assertThat(result.err()).contains("the receiver clips, so the gain is raised no further");
        assertThat(log()).contains("\"txvga_db\": 26").doesNotContain("\"txvga_db\": 36");
        assertThat(Files.readAllLines(commands.file("sweep/results.csv")))
                .hasSize(3)
                .startsWith("tx_gain,layer,cn_db,expected,good,per,per_low,per_high,raw_ber");
        assertThat(commands.json("sweep/report.json").at("/transmitter/gain_db").asInt())
                .isEqualTo(26);
    }

    @Test
    void devicesListsEachBoard() throws Exception {
        assertThat(emulated("--two --board-id 4", "devices").out().lines().filter(line -> !line.startsWith("soapy:")))
                .containsExactly(
                        "hackrf:0000000000000000a06063c8234e9251  HackRF One r9  firmware 2024.02.1  ready",
                        "hackrf:0000000000000000a06063c8234e9252  HackRF One r9  firmware 2024.02.1  ready");
    }

    /** On the emulator too, so that no fault in a check can reach a real board. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tx -o hackrf | --frequency",
                "tx -o hackrf: --frequency 1G | serial number",
                "tx -o hackrf --frequency 1G --tx-gain 48 | 0 to 47",
                "rx hackrf --frequency 506 | 1 MHz to 6 GHz",
                "loopback --radio hackrf:9251,hackrf:9252 --frequency 1G --tx-gain 0:48:4 | 0 to 47",
                "replay @in.cs8 -o hackrf | --frequency"
            })
    void wrongUsageNeverOpensABoard(String line, String complaint) throws Exception {
        Result result = emulated("--two", line);
        assertThat(result.status()).isEqualTo(ExitStatus.WRONG_USAGE);
        assertThat(result.err()).hasLineCount(1).contains(complaint);
        assertThat(log()).doesNotContain("claim_interface");
    }

    @ParameterizedTest
    @CsvSource({"tx -o @out.cs8 --amp", "rx @in.cs8 --lna-gain 8", "loopback --tx-gain 1", "channel hackrf @out.cs8"})
    void radioOptionsNeedARadio(String line) {
        Result result = commands.run(line);
        assertThat(result.status()).isEqualTo(ExitStatus.WRONG_USAGE);
        assertThat(result.err()).hasLineCount(1).contains("radio");
    }

    /** Holds every run to this: no request is refused, and no board is left on. */
    private Result emulated(String options, String line) throws Exception {
        assumeTrue(
                Files.exists(Path.of("/usr/bin/umockdev-wrapper")) || "true".equals(System.getenv("CI")),
                "needs umockdev, gir1.2-umockdev-1.0 and python3-gi");
        ProcessBuilder builder = commands.process(line, "err.txt", "--enable-native-access=ALL-UNNAMED");
        var command = new ArrayList<>(List.of(EMULATOR.toAbsolutePath().toString()));
        command.addAll(List.of((options + " --log log.jsonl --").split(" ")));
        command.addAll(builder.command());
        int status = Commands.exitStatus(builder.command(command)
                .directory(commands.folder().toFile())
                .redirectOutput(commands.file("out.txt").toFile())
                .start());
        assertThat(log()).doesNotContain("\"result\": \"stall\"");
        assertThat(log().lines().filter(entry -> entry.contains("\"exit\"")))
                .isNotEmpty()
                .allMatch(entry -> entry.contains("\"mode\": \"off\""));
        return new Result(
                status, Files.readString(commands.file("out.txt")), Files.readString(commands.file("err.txt")));
    }

    private String log() throws Exception {
        return Files.readString(commands.file("log.jsonl"));
    }
}
