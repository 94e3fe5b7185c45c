package dev.layercast.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.layercast.io.ts.TestPackets;
import dev.layercast.tools.cli.ExitStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --waveform} in tx, rx and loopback. The receivers' own tests are in the module receiver. */
class WaveformCommandsTest {
    private final Commands commands;

    WaveformCommandsTest(@TempDir Path folder) {
        commands = new Commands(folder);
    }

    @Test
    void threeStreamsGoThroughWcdmaIntoTheirFilesTheReportAndTheLog() throws IOException {
        List<String> layers = List.of("hp", "mp", "lp");
        for (String layer : layers) {
            var packets = new TestPackets(5 + layers.indexOf(layer));
            try (var out = Files.newOutputStream(commands.file(layer + ".ts"))) {
                byte[] packet = new byte[188];
                for (int i = 0; i < 20 && packets.read(packet); i++) {
                    out.write(packet);
                }
            }
        }
        commands.succeed(
                "tx -o @w.sigmf --waveform wcdma --hp @hp.ts --mp @mp.ts --lp @lp.ts --sample-rate 10M --offset 1M --cn 24");
        JsonNode report = commands.report(
                "rx @w.sigmf --waveform wcdma --offset 1M --hp @hp-got.ts --mp @mp-got.ts --lp @lp-got.ts --log @log.csv");

        for (String layer : layers) {
            assertThat(commands.packets(layer + "-got.ts")).isEqualTo(commands.packets(layer + ".ts"));
            assertThat(report.at("/" + layer + "/expected").asInt()).isGreaterThan(20);
            assertThat(report.at("/" + layer + "/lost").asInt()).isZero();
        }
        assertThat(report.at("/signal/modulation").asText()).isEqualTo("64qam");
        assertThat(report.get("cn_db").asDouble()).isCloseTo(24, within(0.5));
        assertThat(report.get("doppler_hz").isNull()).isTrue();
        List<String> log = Files.readAllLines(commands.file("log.csv"));
        assertThat(log.get(0)).endsWith("lp_raw_ber,mp_expected,mp_good,mp_rescued,mp_raw_ber");
        assertThat(log.get(1).split(",")[19])
                .isEqualTo(report.at("/mp/expected").asText());
        assertThat(commands.run("rx @w.sigmf --waveform noncoherent --offset 1M")
                        .status())
                .isEqualTo(ExitStatus.NO_SIGNAL);
    }

    @Test
    void mimoIsOneRecordingWithAChannelForEachAntenna() throws IOException {
        commands.succeed("tx -o @m.sigmf-data --waveform mimo --antennas 2 --seconds 0.05 --cn 24");
        assertThat(commands.json("m.sigmf-meta").at("/global/core:num_channels").asInt())
                .isEqualTo(2);
        JsonNode report = commands.report("rx @m.sigmf-meta --waveform mimo");
        assertThat(report.at("/hp/correct").asInt()).isEqualTo(19);
        assertThat(report.get("cn_db_by_antenna")).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mimo", "noncoherent --antennas 2"})
    void aLoopbackPasses(String waveform) throws IOException {
        JsonNode report = commands.report("loopback --seconds 0.02 --waveform " + waveform);
        assertThat(report.get("verdict").asText()).isEqualTo("pass");
        assertThat(report.at("/hp/correct").asInt())
                .isPositive()
                .isEqualTo(report.at("/hp/sent").asInt());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tx -o @x.cf32 --mp @a.ts                                      | add --waveform wcdma
            tx -o @x.cf32 --waveform wcdma --fft 8k                       | --fft describes a DVB signal
            tx -o @x.cf32 --waveform wcdma --modulation 16qam --mp @a.ts  | leave --modulation out
            tx -o @x.cf32 --waveform mimo --lp @a.ts                      | mimo has one
            tx -o @x.cf32 --waveform mimo --antennas 3                    | give --antennas 2 or 4
            tx -o @x.cf32 --antennas 2                                    | only --waveform mimo
            tx -o @x.cf32 --waveform wcdma --sample-rate 4M               | use at least
            rx @a.cs8 --waveform mimo                                     | needs 2 or 4 antennas
            rx @a.cs8 --waveform wcdma --channels 2                       | wcdma has one antenna
            rx @a.cs8 --waveform wcdma --dump @d                          | --dump is for the DVB receiver
            rx @a.cs8 --waveform wcdma --sample-rate 2M                   | too low a rate
            rx @a.cs8 --waveform noncoherent --decoder basic              | leave --decoder out
            loopback --waveform wcdma --cn 1:5:1                          | a sweep is for DVB
            loopback --waveform lte                                       | wcdma
            """)
    void whatDoesNotApplyIsRefusedInOneLine(String line, String cure) throws IOException {
        Files.write(commands.file("a.cs8"), new byte[64]);
        Commands.Result result = commands.run(line);
        assertThat(result.status()).isNotZero();
        assertThat(result.err().lines().filter(each -> each.startsWith("layercast: ")))
                .singleElement()
                .asString()
                .contains(cure);
        assertThat(commands.file("x.cf32")).doesNotExist();
    }
}
