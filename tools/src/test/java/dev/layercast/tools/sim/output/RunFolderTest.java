package dev.layercast.tools.sim.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.layercast.tools.sim.engine.Checkpoint;
import dev.layercast.tools.sim.engine.CoinLink;
import dev.layercast.tools.sim.engine.Plan;
import dev.layercast.tools.sim.engine.Sweep;
import dev.layercast.tools.sim.engine.ThreadRunner;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunFolderTest {
    private static final Plan PLAN = CoinLink.plan("0:50:5", 20, 500, 1, 0, 3);

    @TempDir
    Path path;

    @Test
    void aRunThatIsBrokenOffAgainAndAgainEndsTheSame() throws IOException {
        int breaks = 0;
        while (true) {
            try (RunFolder folder = RunFolder.open(path, "a", "1");
                    var runner = new ThreadRunner(1 + breaks % 4)) {
                var sweep = new Sweep(PLAN, folder.checkpoint(PLAN));
                int[] batches = {0};
                sweep.run(runner, () -> {
                    if (++batches[0] == 7) {
                        folder.save(sweep.checkpoint());
                        throw new InterruptedIOException();
                    }
                });
                assertThat(sweep.series()).isEqualTo(CoinLink.run(PLAN, 1));
                assertThat(breaks).isGreaterThan(10);
                return;
            } catch (InterruptedIOException e) {
                breaks++;
            }
        }
    }

    @Test
    void refusesWhatIsNotItsOwnAndLeavesItAlone() throws IOException {
        RunFolder first = RunFolder.open(path, "a", "1");
        String record = Files.readString(path.resolve("run.json"));
        assertRefused(path, "a", "1", "in use");
        first.close();
        assertRefused(path, "b", "1", "other settings");
        assertRefused(path.resolve("run.json"), "a", "1", "is a file");
        assertThat(path.resolve("run.json")).hasContent(record);

        Path other = Files.createDirectory(path.resolve("other"));
        Files.writeString(other.resolve("results.csv"), "precious");
        assertRefused(other, "a", "1", "holds other files");
        assertThat(other.toFile().list()).containsExactly("results.csv");
    }

    @Test
    void aVersionIsRecordedOnceItHasCountedSomething() throws IOException {
        RunFolder.open(path, "a", "0").close();
        countBatches("1", 2);
        countBatches("2", 0);
        countBatches("3", 1);
        countBatches("1", 1);
        try (RunFolder folder = RunFolder.open(path, "a", "4")) {
            assertThat(folder.otherVersions()).containsExactly("1", "3");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"format": 2, "version": "9", "command": "a"}   | a later Layercast
            {"format": 1, "command": "a"}                   | cannot be read
            {"format": 1, "versions": [], "command": "a"}   | cannot be read
            {"version": "1", "command": "a"}                | cannot be read
            {"format": 1, "vers                             | cannot be read
            """)
    void refusesARecordThatItCannotFollow(String record, String reason) throws IOException {
        Files.writeString(path.resolve("run.json"), record);
        assertRefused(path, "a", "1", reason);
        assertThat(path.resolve("run.json")).hasContent(record);
    }

    @ParameterizedTest
    @CsvSource({"'\"blocks\":64', '\"blocks\":65'", "(?s).*, ''", "(?s).{40}$, ''", "(?s).+, null"})
    void refusesADamagedCheckpoint(String pattern, String replacement) throws IOException {
        try (RunFolder folder = RunFolder.open(path, "a", "1");
                var runner = new ThreadRunner(1)) {
            var sweep = new Sweep(PLAN, Checkpoint.start(PLAN));
            sweep.run(runner, () -> {});
            folder.save(sweep.checkpoint());
            Path file = path.resolve("checkpoint.json");
            Files.writeString(file, Files.readString(file).replaceFirst(pattern, replacement));
            assertThatIOException().isThrownBy(() -> folder.checkpoint(PLAN)).withMessageContaining("is damaged");
        }
    }

    private void countBatches(String version, int batches) throws IOException {
        try (RunFolder folder = RunFolder.open(path, "a", version);
                var runner = new ThreadRunner(1)) {
            var sweep = new Sweep(PLAN, folder.checkpoint(PLAN));
            int[] left = {batches};
            if (batches > 0) {
                assertThatIOException()
                        .isThrownBy(() -> sweep.run(runner, () -> {
                            if (--left[0] == 0) {
                                throw new InterruptedIOException();
                            }
                        }));
            }
            folder.save(sweep.checkpoint());
        }
    }

    private static void assertRefused(Path path, String command, String version, String reason) {
        assertThatIOException()
                .isThrownBy(() -> RunFolder.open(path, command, version))
                .withMessageContaining(reason);
    }
}
