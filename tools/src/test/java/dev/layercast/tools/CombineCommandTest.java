package dev.layercast.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Antennas at 9.5 dB, where LP takes two of them. */
class CombineCommandTest {
    private static final String AIR = " --bandwidth 1.7 --cn 9.5";
    private static Commands cli;

    @BeforeAll
    static void record(@TempDir Path folder) {
        cli = new Commands(folder);
        cli.succeed("tx -o @clean.sigmf-meta --seconds 0.2" + Commands.SMALL);
        cli.succeed("channel @clean.sigmf-meta @both.sigmf-meta --antennas 2" + AIR);
        cli.succeed("channel @clean.sigmf-meta @both.cs16 --antennas 2" + AIR);
        cli.succeed("channel @clean.sigmf-meta @a.sigmf-meta --seed 1 --cfo 3k" + AIR);
        cli.succeed("channel @clean.sigmf-meta @b.sigmf-meta --seed 2 --ppm 30 --resample 2.4M" + AIR);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@both.sigmf-meta",
                "@both.cs16 --channels 2 --sample-rate 64e6/35",
                "@a.sigmf-meta --combine @b.sigmf-meta"
            })
    void everyFormOfInputAddsUpAndShowsEachAntenna(String input) throws IOException {
        JsonNode report = cli.report("rx " + input + " --log @log.csv");
        assertThat(report.get("antennas").asInt()).isEqualTo(2);
        assertThat(report.at("/lp/correct").asInt())
                .isPositive()
                .isEqualTo(report.at("/hp/correct").asInt());
        assertThat(report.get("cn_db_by_antenna"))
                .hasSize(2)
                .allSatisfy(cn -> assertThat(cn.asDouble()).isCloseTo(9.5, within(0.4)));
        List<String> log = Files.readAllLines(cli.file("log.csv"));
        assertThat(log.get(0)).endsWith("lp_raw_ber,cn_db_1,cn_db_2");
        assertThat(Double.parseDouble(log.get(2).split(",")[19])).isCloseTo(9.5, within(0.5));
    }

    @Test
    void aFileNamedTwiceIsOneAntenna() throws IOException {
        JsonNode report = cli.report("rx @a.sigmf-meta --combine @a.sigmf-meta");
        assertThat(report.get("antennas").asInt()).isEqualTo(1);
        assertThat(report.at("/lp/correct").asInt()).isZero();
    }

    @Test
    void whatALoopbackRecordsCombinesAgain() throws IOException {
        long sent = cli.report("loopback --antennas 2 --cn 9.5 --seconds 0.2 --record @kept" + Commands.SMALL)
                .at("/lp/sent")
                .asLong();
        assertThat(cli.report("rx @kept-1.sigmf-meta --combine @kept-2.sigmf-meta")
                        .at("/lp/correct")
                        .asLong())
                .isEqualTo(sent);
    }

    @ParameterizedTest
    @CsvSource({
        "rx @both.cs16 --channels 3 --combine @a.sigmf-meta, past the limit of 4",
        "rx @a.sigmf-meta --combine hackrf, a radio cannot be combined with a recording",
        "rx @a.sigmf-meta --live --effort max, cannot keep up with a live source"
    })
    void refuses(String line, String cause) {
        Commands.Result result = cli.run(line);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(cause);
    }
}
