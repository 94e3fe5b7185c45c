package dev.layercast.tools;

import static dev.layercast.tools.Commands.SMALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.layercast.io.programme.Programme;
import dev.layercast.io.programme.ProgrammeTables;
import dev.layercast.tools.Commands.Result;
import dev.layercast.tools.cli.ExitStatus;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is on the air: multiplexes, their cells and their programmes. */
class ScanCommandTest {
    private static final Path SAMPLES = Path.of("../../shared/samples/ts");

    private final Commands cli;

    ScanCommandTest(@TempDir Path folder) {
        cli = new Commands(folder);
    }

    @Test
    void twoMultiplexes15DbApartAreFoundWithTheirProgrammes() throws Exception {
        cli.tool("ffmpeg -f lavfi -i sine=d=0.3 -f lavfi -i sine=d=0.3:f=880 -map 0 -map 1 -b:a 64k -sdt_period 0.1"
                + " -program title=Sud<b>:program_num=5:st=0 -program title=Other:program_num=6:st=1 @two.ts");
        String layout = " --hp @two.ts --sample-rate 6M" + SMALL;
        cli.succeed("tx -o @strong.cf32 --offset -1.7M --cell-id 0x1234 --cn 33 --carrier 2M:-10:20k" + layout);
        cli.succeed("tx -o @weak.cf32 --offset 12k" + layout);
        ByteBuffer sum =
                ByteBuffer.wrap(Files.readAllBytes(cli.file("strong.cf32"))).order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer weak =
                ByteBuffer.wrap(Files.readAllBytes(cli.file("weak.cf32"))).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < Math.min(sum.limit(), weak.limit()); at += Float.BYTES) {
            sum.putFloat(at, sum.getFloat(at) + (float) Math.pow(10, -15 / 20.0) * weak.getFloat(at));
        }
        Files.write(cli.file("both.cf32"), sum.array());

        JsonNode report = cli.report("scan @both.cf32 --sample-rate 6M --frequency 435M");
        JsonNode found = report.get("multiplexes");
        assertThat(found).hasSize(2);
        assertThat(found.at("/0/frequency_hz").asDouble()).isCloseTo(433.3e6, within(100.0));
        assertThat(found.at("/1/frequency_hz").asDouble()).isCloseTo(435.012e6, within(100.0));
        assertThat(found.at("/0/signal/cell_id").asInt()).isEqualTo(0x1234);
        assertThat(found.at("/1/signal/cell_id").isNull()).isTrue();
        assertThat(found)
                .allSatisfy(multiplex -> assertThat(multiplex.get("programmes").findValuesAsText("name"))
                        .containsExactly("Sud<b>", "Other"));
        assertThat(report.get("occupied"))
                .singleElement()
                .satisfies(other ->
                        assertThat(other.get("frequency_hz").asDouble()).isCloseTo(437e6, within(20e3)));

        Result taken = cli.succeed(
                "rx @both.cf32 --sample-rate 6M --frequency 433.3M --offset -1.7M --hp @one.ts --programme other");
        assertThat(taken.err())
                .contains("cell 4660", "HP programme 5 Sud<b>", "the signal is at 433.300 MHz", "is at 435.012 MHz");
        assertThat(cli.tool("ffprobe -show_entries program=program_id:program_stream=codec_name -of csv @one.ts")
                        .strip())
                .isEqualTo("program,6,stream,mp2");
        assertThat(cli.tool("ffmpeg -xerror -i @one.ts -f framecrc -").lines().filter(line -> line.startsWith("0,")))
                .hasSizeGreaterThan(10);
    }

    @Test
    void noiseHoldsNothing() throws IOException {
        var random = new SplittableRandom(1);
        byte[] noise = new byte[400_000];
        for (int i = 0; i < noise.length; i++) {
            noise[i] = (byte) Math.round(5 + 20 * random.nextGaussian());
        }
        Files.write(cli.file("noise.cs8"), noise);
        for (int run = 0; run < 2; run++) { // The second replaces the report of the first.
            Result result = cli.run("scan @noise.cs8 --sample-rate 2M --report @found.json");
            assertThat(result.status()).isEqualTo(ExitStatus.NO_SIGNAL);
            assertThat(result.out()).isEmpty();
        }
        Files.writeString(cli.file("notes.json"), "{\"version\": 1}");
        assertThat(cli.run("scan @noise.cs8 --sample-rate 2M --report @notes.json")
                        .err())
                .contains("is not a report");
    }

    @ParameterizedTest
    @ValueSource(strings = {"it-rai-dvbt.ts", "fr-tnt-si.ts", "with-errors.ts"})
    void theNamesInRealStreamsAreThoseOfFfprobe(String name) throws Exception {
        assumeTrue(Files.exists(SAMPLES), "needs the public sample files");
        byte[] stream = Files.readAllBytes(SAMPLES.resolve(name));
        var tables = new ProgrammeTables((packets, count) -> {});
        tables.write(stream, stream.length / 188);
        JsonNode probed =
                new ObjectMapper().readTree(cli.tool("ffprobe -show_programs -of json " + SAMPLES.resolve(name)));
        assertThat(tables.programmes())
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(probed.get("programs")
                        .valueStream()
                        .map(one -> new Programme(
                                one.get("program_id").asInt(),
                                one.at("/tags/service_name").textValue(),
                                one.at("/tags/service_provider").textValue()))
                        .toList());
    }
}
