package dev.layercast.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.layercast.io.SampleFiles;
import dev.layercast.io.SampleSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The recordings and the simulator's folders that a release wrote open whole. */
class ReleasedFilesTest {
    /** Every recording holds so many samples of a tone of this amplitude, which turns once in 16 samples. */
    private static final int SAMPLES = 64;

    private static final double AMPLITUDE = 0.22;

    private final Commands cli;

    ReleasedFilesTest(@TempDir Path folder) {
        cli = new Commands(folder);
    }

    static Stream<Path> recordings() throws IOException {
        return Releases.eachIn("recordings", ".*");
    }

    static Stream<Path> finishedFolders() throws IOException {
        return Releases.eachIn("folders", ".*-finished");
    }

    static Stream<Path> killedFolders() throws IOException {
        return Releases.eachIn("folders", ".*-killed");
    }

    @ParameterizedTest
    @MethodSource("recordings")
    void aRecordingGivesItsSamplesAndItsGaps(Path file) throws IOException {
        String name = file.getFileName().toString();
        double step = name.contains("8") ? 1 / 127.0 : name.contains("16") ? 1 / 32767.0 : 1e-7;
        var gaps = new ArrayList<List<Long>>();
        long n = 0;
        try (SampleSource source = name.startsWith("raw") ? SampleFiles.open(file, 2e6) : SampleFiles.open(file)) {
            assertThat(source.sampleRateHz()).isEqualTo(2e6);
            for (float[] iq = new float[2]; source.read(iq) > 0; n++) {
                assertThat((double) iq[0]).isCloseTo(AMPLITUDE * Math.cos(Math.PI * n / 8), within(step));
                assertThat((double) iq[1]).isCloseTo(AMPLITUDE * Math.sin(Math.PI * n / 8), within(step));
                if (source.samplesLostBeforeRead() > 0) {
                    gaps.add(List.of(n, source.samplesLostBeforeRead()));
                }
            }
        }
        assertThat(n).isEqualTo(SAMPLES);
        assertThat(gaps).isEqualTo(name.startsWith("gap") ? List.of(List.of(40L, 1000L)) : List.of());
        if (!name.startsWith("raw")) {
            cli.succeed("channel " + file + " @copy.sigmf-meta");
            assertThat(cli.json("copy.sigmf-meta")
                            .at("/captures/0/core:frequency")
                            .asDouble())
                    .isEqualTo(435e6);
        }
    }

    @ParameterizedTest
    @MethodSource("finishedFolders")
    void aFinishedRunOpensAndKeepsItsNumbers(Path released) throws IOException {
        Path folder = copy(released);
        Files.delete(folder.resolve("results.csv"));
        Files.delete(folder.resolve("thresholds.csv"));
        assertThat(runAgain().err()).containsPattern("carrying on after (\\d+) of \\1 points");
        for (Path file : Releases.list(released)) {
            assertThat(folder.resolve(file.getFileName())).hasSameBinaryContentAs(file);
        }
    }

    /** Beside it lies the same run, finished by the release. */
    @ParameterizedTest
    @MethodSource("killedFolders")
    void aKilledRunCarriesOnAndRecordsTheVersionsThatItMixes(Path released) throws IOException {
        Path folder = copy(released);
        String release = cli.json("run/run.json").get("version").asText();
        assertThat(runAgain().err()).contains("carrying on after", "Layercast " + release);
        JsonNode record = cli.json("run/run.json");
        assertThat(record.get("version").asText()).isEqualTo(release);
        assertThat(record.get("versions"))
                .extracting(JsonNode::asText)
                .containsExactly(release, cli.succeed("--version").out().split("\\s")[1]);
        Path finished = Path.of(released.toString().replaceFirst("killed$", "finished"));
        assertThat(folder.resolve("results.csv")).hasSameTextualContentAs(finished.resolve("results.csv"));
    }

    private Path copy(Path released) throws IOException {
        Path folder = Files.createDirectory(cli.file("run"));
        for (Path file : Releases.list(released)) {
            Files.copy(file, folder.resolve(file.getFileName()));
        }
        return folder;
    }

    private Commands.Result runAgain() throws IOException {
        String command = cli.json("run/run.json").get("command").asText();
        return cli.succeed(command.replaceFirst("layercast ", "") + " --out @run");
    }
}
