package dev.layercast.tools;

import static dev.layercast.tools.Commands.SMALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.layercast.io.SampleFiles;
import dev.layercast.io.SampleSource;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.tools.Commands.Result;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The channel's options in each command that has them. The impairments themselves are tested in the receiver. */
class ChannelCommandTest {
    private static final int SAMPLES = 40_000;

    /** A steady 0.1 at 2 Msps. */
    private static final String STEADY = "channel @steady.cf32 --sample-rate 2M ";

    private static final String SWEEP = "sim broadcast --snr 20 --max-blocks 20 --estimator perfect --out @run"
            + " --modulation qpsk --bandwidth 1.7 --fft 1k --interleaver none --hp-rate 1/2";

    private final Commands cli;

    ChannelCommandTest(@TempDir Path folder) throws IOException {
        cli = new Commands(folder);
        ByteBuffer steady = ByteBuffer.allocate(8 * SAMPLES).order(ByteOrder.LITTLE_ENDIAN);
        while (steady.hasRemaining()) {
            steady.putFloat(0.1f).putFloat(0);
        }
        Files.write(cli.file("steady.cf32"), steady.array());
        Files.writeString(cli.file("taps.csv"), "delay_us,power_db\n0,0\n3,-6\n");
    }

    @Test
    void aLoopbackTakesThemAllAndSaysSo() throws IOException {
        String table = cli.succeed("loopback --seconds 0.05 --report @r.json --taps @taps.csv --drift 20Hz/s"
                        + " --phase-noise 0.1 --backoff 12dB --fade 0:0.1s:-1 --fade 0.05:0.2:1dB --bursts 2us:0:10ms"
                        + " --carrier -300k:-30:2kHz --resample 2.4M --format cs8" + SMALL)
                .out();
        assertThat(table)
                .contains("channel: 2 taps, C/N 27.0 dB, Doppler 0 Hz, drift 20 Hz/s, phase noise 0.1 Hz wide,"
                        + " back-off 12 dB, -1 dB from 0 to 0.1 s, 1 dB from 0.05 to 0.2 s, bursts of 2 us at 0 dB every"
                        + " 10 ms, an interferer of -30 dB at -300 kHz with 2 kHz of FM, resampled to 2.4 Msps");
        assertThat(cli.json("r.json").at("/lp/correct").asInt())
                .isPositive()
                .isEqualTo(cli.json("r.json").at("/lp/sent").asInt());
    }

    @Test
    void aResampledRecordingStatesItsNewRate() throws IOException {
        cli.succeed(STEADY + "@out.wav --resample 3M");
        try (SampleSource out = SampleFiles.open(cli.file("out.wav"))) {
            assertThat(out.sampleRateHz()).isEqualTo(3e6);
        }
        assertThat(samples("out.wav")).hasSize(2 * SAMPLES * 3 / 2);
    }

    @Test
    void integersHoldACarrierAndARiseAndLetBurstsClip() throws IOException {
        cli.succeed(STEADY + "@a.sigmf --format cs16 --carrier 100k:20:0 --fade 0:1:10 --fade 0.01:1:10");
        assertThat(peak(samples("a.sigmf"))).isBetween(0.3, 0.99);
        cli.succeed(STEADY + "@b.sigmf --format cs16 --bursts 20:30:10");
        float[] burst = samples("b.sigmf");
        assertThat(peak(burst)).isCloseTo(1, within(0.001));
        assertThat(burst[2 * 1000]).isCloseTo(0.22f, within(0.001f));
    }

    /** The second C/N refers to all of its input, whose noise fills the whole band of 2 MHz. */
    @Test
    void aSecondPassAddsOtherNoiseAndTheSamePassTheSame() throws IOException {
        cli.succeed(STEADY + "@once.sigmf --cn 16");
        cli.succeed("channel @once.sigmf @twice.sigmf --cn 12");
        cli.succeed("channel @once.sigmf @again.sigmf --cn 12");
        float[] twice = samples("twice.sigmf");
        assertThat(samples("again.sigmf")).isEqualTo(twice);

        double bandsInRate = 2e6 / Bandwidth.MHZ_1_7.occupiedHz();
        double noise = IntStream.range(0, twice.length)
                        .mapToDouble(i -> Math.pow(twice[i] - (i % 2 == 0 ? 0.1 : 0), 2))
                        .sum()
                / SAMPLES;
        double first = Math.pow(10, -1.6);
        double expectedDb = -10 * Math.log10(first + Math.pow(10, -1.2) * (1 + first * bandsInRate));
        assertThat(10 * Math.log10(0.01 / noise * bandsInRate)).isCloseTo(expectedDb, within(0.1));
    }

    @Test
    void sigmfKeepsItsContextAndSaysWhatWasDoneToIt() throws IOException {
        writeDriveTest("2e6");
        cli.succeed("channel @drive @a.sigmf --cn 16 --fade 0:1e-3:-3 --seed 5");
        cli.succeed("channel @a.sigmf @b.sigmf-meta --resample 3M --format cs16");
        cli.succeed("channel @b @c.sigmf-meta");
        JsonNode meta = cli.json("c.sigmf-meta");
        assertThat(meta).isEqualTo(cli.json("b.sigmf-meta"));
        assertThat(meta.get("captures")).isEqualTo(json("""
                [{"core:sample_start": 0, "core:global_index": 1500, "core:frequency": 435000000,
                  "core:datetime": "2026-05-01T10:00:00Z"},
                 {"core:sample_start": 30000, "core:global_index": 32250, "core:frequency": 435000000,
                  "core:datetime": "2026-05-01T10:00:00.01025Z"}]"""));
        assertThat(meta.get("annotations")).isEqualTo(json("""
                [{"core:sample_start": 150, "core:sample_count": 300, "core:label": "br\u00fccke", "van:speed": 12.50}]"""));
        JsonNode global = meta.get("global");
        assertThat(global.get("core:geolocation"))
                .isEqualTo(json("{\"type\": \"Point\", \"coordinates\": [-9.13, 38.7]}"));
        assertThat(global.fieldNames()).toIterable().doesNotContain("core:sha512", "core:offset");
        assertThat(global.get("core:extensions").findValuesAsText("name")).containsExactly("van", "layercast");
        assertThat(global.get("layercast:channel")).hasSize(2);
        assertThat(global.at("/layercast:channel/0").toString())
                .contains("\"cn_db\":16", "\"seed\":5", "\"fades\":[[0,0.001,-3]]");
        assertThat(global.at("/layercast:channel/1").toString())
                .contains("\"input_rate_hz\":2000000", "\"resample_hz\":3000000")
                .doesNotContain("cn_db");
        assertThat(cli.succeed("channel @drive @d.wav").err()).contains("annotations are left behind");
    }

    @Test
    void aRateThatContradictsTheFileGetsAWarning() throws IOException {
        writeDriveTest("2e6");
        assertThat(cli.succeed("channel @drive @a.sigmf --sample-rate 10M").err())
                .contains("states 2 Msps", "relabels it as 10 Msps", "--resample");
        assertThat(cli.succeed("channel @drive @b.sigmf --sample-rate 2.000001M")
                        .err())
                .doesNotContain("warning");
        assertThat(cli.succeed(STEADY + "@c.sigmf").err()).doesNotContain("warning");
        writeDriveTest("\"fast\"");
        cli.succeed("channel @drive @d.sigmf-meta --sample-rate 10M");
        assertThat(cli.json("d.sigmf-meta").get("annotations")).hasSize(1);
    }

    @Test
    void aRateThatContradictsAPipesHeaderGetsAWarning() throws Exception {
        writeDriveTest("2e6");
        cli.succeed("channel @drive @drive.wav");
        Process channel = cli.process("channel - @piped.cf32 --sample-rate 10M", "err")
                .redirectInput(cli.file("drive.wav").toFile())
                .start();
        assertThat(Commands.exitStatus(channel)).isZero();
        assertThat(cli.file("err")).content().contains("states 2 Msps", "--resample");
    }

    @Test
    void aSweepMakesCurvesOfListsAndKnowsWhatItsFilesHeld() throws IOException {
        String sweep = SWEEP + " --taps @taps.csv --bursts 2:0:10,1e3:40:1.5 --bursts 1:0:7 --drift 5k";
        cli.succeed(sweep);
        List<String> rows = Files.readAllLines(cli.file("run/results.csv"));
        assertThat(rows.get(0)).contains(",doppler,cfo,ppm,taps,drift,bursts,decoder,");
        assertThat(rows.get(1)).contains("taps.csv,5000,2:0:10 1:0:7,", ",hp,20,30080,0,20,0,");
        assertThat(rows.get(2)).contains("taps.csv,5000,1000:40:1.5 1:0:7,", ",20,20,");
        String command = cli.json("run/run.json").get("command").asText();
        assertThat(command)
                .contains("--bursts=2:0:10,1000:40:1.5 --bursts=1:0:7")
                .endsWith(" # taps 0:0 3:-6");

        assertThat(cli.succeed(command.replaceAll("^layercast | #.*", "") + " --out @run")
                        .err())
                .contains("carrying on after 2 of 2");
        Files.writeString(cli.file("taps.csv"), "delay_us,power_db\n0,0\n3,-7\n");
        assertThat(cli.run(sweep).err()).contains("other settings");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | --fade 1:2                     | write FROM:TO:DB
            2 | --fade 2:1:-3                  | must end after it starts
            2 | --bursts 20:30:10m             | write US:DB:PERIOD_MS
            2 | --bursts 2000:30:1             | within its period
            2 | --bursts 20:400:10             | to 100 dB
            2 | --carrier 1.5M:0:0             | within half the sample rate
            2 | --carrier 0:0:-1               | deviation must be
            2 | --drift fast                   | hertz a second
            2 | --drift 2M                     | within 1000000 Hz/s
            2 | --phase-noise -1               | linewidth must be
            2 | --backoff -3                   | back-off must be 0 to 100 dB
            2 | --resample 1M                  | use at least
            2 | --resample 9G                  | factor of 1000
            2 | --taps @taps.csv --profile tu6 | only one of the two
            2 | --taps @far.csv                | at this sample rate a tap's delay must be at most
            1 | --taps @absent.csv             | absent.csv
            1 | --taps @steady.cf32            | 64 KiB
            """)
    void whatCannotBeDoneGetsOneLineAndNoFile(int status, String options, String complaint) throws IOException {
        Files.writeString(cli.file("far.csv"), "0,0\n90000,0\n");
        for (String command : List.of(STEADY + "@run --bandwidth 1.7", SWEEP, "loopback" + SMALL)) {
            Result result = cli.run(command + " " + options);
            assertThat(result.err()).as(command).hasLineCount(1).contains(complaint);
            assertThat(result.status()).isEqualTo(status);
            assertThat(cli.file("run")).doesNotExist();
        }
    }

    /** The second part of a longer recording, with a gap of 500 samples. */
    private void writeDriveTest(String rate) throws IOException {
        Files.write(cli.file("drive.sigmf-data"), Files.readAllBytes(cli.file("steady.cf32")));
        Files.writeString(cli.file("drive.sigmf-meta"), """
                {"global": {"core:datatype": "cf32_le", "core:sample_rate": %s, "core:version": "1.2.0",
                   "core:offset": 1000, "core:sha512": "00", "core:geolocation": {"type": "Point", "coordinates": [-9.13, 38.7]},
                   "core:extensions": [{"name": "van", "version": "1.0.0", "optional": true}]},
                 "captures": [
                   {"core:sample_start": 1000, "core:frequency": 435e6, "core:datetime": "2026-05-01T10:00:00Z"},
                   {"core:sample_start": 21000, "core:global_index": 21500, "core:datetime": "2026-05-01T10:00:00.01025Z"}],
                 "annotations": [
                   {"core:sample_start": 1100, "core:sample_count": 200, "core:label": "br\u00fccke", "van:speed": 12.50}]}
                """.formatted(rate));
    }

    private static JsonNode json(String text) throws IOException {
        return new ObjectMapper().readTree(text);
    }

    private float[] samples(String name) throws IOException {
        float[] all = new float[4 * SAMPLES];
        float[] iq = new float[2000];
        int floats = 0;
        try (SampleSource source = SampleFiles.open(cli.file(name))) {
            for (int count = source.read(iq); count >= 0; count = source.read(iq)) {
                System.arraycopy(iq, 0, all, floats, 2 * count);
                floats += 2 * count;
            }
        }
        return Arrays.copyOf(all, floats);
    }

    private static double peak(float[] iq) {
        return IntStream.range(0, iq.length)
                .mapToDouble(i -> Math.abs(iq[i]))
                .max()
                .orElseThrow();
    }
}
