package dev.layercast.tools;

import static dev.layercast.tools.Commands.SMALL;
import static dev.layercast.tools.Commands.exitStatus;
import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.tools.Commands.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No run destroys a file that it was not meant to, and no output suffers from another. */
class OutputsTest {
    private static final String NOTES = "Get the antenna back from the roof.\n".repeat(200);

    private static Commands cli;

    @BeforeAll
    static void makeFiles(@TempDir Path folder) throws IOException {
        cli = new Commands(folder);
        cli.succeed("tx -o @a.sigmf-data --seconds 0.1 --format cs8" + SMALL);
        cli.succeed("rx @a --hp @hp.ts --lp @lp.ts --report @r.json");
        Files.write(cli.file("silence.cs8"), new byte[200_000]);
    }

    @ParameterizedTest
    @CsvSource({
        "--hp, notes.ts, is not a transport stream",
        "--lp, a.sigmf-data, is not a transport stream",
        "--hp, r.json, is not a transport stream",
        "--report, hp.ts, is not a report",
        "--report, a.sigmf-meta, is not a report",
        "--report, notes.ts, is not a report",
        "--log, r.json, is not a log"
    })
    void aFileOfAnotherKindIsReplacedOnlyByForce(String option, String original, String cause) throws IOException {
        Files.writeString(cli.file("notes.ts"), NOTES);
        Path copy = Files.write(cli.file("old.bin"), Files.readAllBytes(cli.file(original)));
        Result refusal = cli.run("rx @silence.cs8 --sample-rate 2M " + option + " @old.bin");
        assertThat(refusal.status()).isOne();
        assertThat(refusal.err().lines()).singleElement().asString().contains(cause, "--force");
        assertThat(copy).hasSameBinaryContentAs(cli.file(original));
        cli.succeed("rx @a --seconds 0.4 --force " + option + " @old.bin");
        assertThat(Files.readAllBytes(copy)[0])
                .isEqualTo(Map.of("--report", (byte) '{', "--log", (byte) 't').getOrDefault(option, (byte) 0x47));
        cli.succeed("rx @a --seconds 0.4 " + option + " @old.bin");
    }

    @Test
    void aRunThatFindsNothingLeavesItsStreamsAsTheyWere() throws IOException {
        Path stream = Files.copy(cli.file("hp.ts"), cli.file("earlier.ts"));
        Path notes = Files.writeString(cli.file("notes.docx"), NOTES);
        Result result = cli.run("rx @silence.cs8 --hp @earlier.ts --lp @notes.docx --force");
        assertThat(result.status()).isEqualTo(3);
        assertThat(result.err()).contains("earlier.ts is left as it was");
        assertThat(stream).hasSameBinaryContentAs(cli.file("hp.ts"));
        assertThat(notes).hasContent(NOTES);
    }

    @Test
    void aPipeWithNoStreamInItLeavesTheRecordingAsItWas() throws Exception {
        Path old = Files.writeString(cli.file("old.wav"), NOTES);
        Process tx = cli.process("tx -o @old.wav --force --hp -" + SMALL, "err")
                .redirectInput(cli.file("a.sigmf-data").toFile())
                .start();
        assertThat(exitStatus(tx)).isOne();
        assertThat(cli.file("err")).content().contains("IQ samples", "replay");
        assertThat(old).hasContent(NOTES);
    }

    @ParameterizedTest
    @CsvSource({"one, target", "target, two", "one, three"})
    void outputsThatMeetThroughDanglingLinksAreOneFile(String hp, String lp, @TempDir Path links) throws IOException {
        Files.createSymbolicLink(links.resolve("one"), Path.of("target"));
        Files.createSymbolicLink(links.resolve("two"), links.resolve("one"));
        Files.createSymbolicLink(links.resolve("three"), Path.of("..", "" + links.getFileName(), "target"));
        Result result = cli.run("rx @a --hp " + links.resolve(hp) + " --lp " + links.resolve(lp));
        assertThat(result.err()).contains("two outputs");
        assertThat(links.resolve("target")).doesNotExist();
    }

    @Test
    void theOthersCarryOnWhenAPipeCloses() throws Exception {
        Process rx =
                cli.process("rx @a --hp - --lp @whole.ts --record @copy", "err").start();
        rx.getInputStream().close();
        assertThat(exitStatus(rx)).isZero();
        assertThat(cli.file("err")).content().contains("standard output was closed", "carry on");
        assertThat(cli.file("whole.ts")).hasSameBinaryContentAs(cli.file("lp.ts"));
        assertThat(cli.file("copy.sigmf-data")).hasSameBinaryContentAs(cli.file("a.sigmf-data"));
    }

    @Test
    void aLeadPutsThatMuchBeforeTheSamePackets() throws IOException {
        cli.succeed("tx -o @led.sigmf-data --seconds 0.1 --lead 0.3 --format cs8" + SMALL);
        cli.succeed("rx @led --hp @led.ts");
        assertThat(cli.packets("led.ts")).isEqualTo(cli.packets("hp.ts"));
        int later = cli.packets("led.ts").get(0).arrayOffset()
                - cli.packets("hp.ts").get(0).arrayOffset();
        assertThat(later / 188).as("0.3 s at 1.194 Mbit/s").isEqualTo(239);
    }

    @ParameterizedTest
    @CsvSource({"a.sigmf-data", "a.sigmf-meta", "silence.cs8"})
    void samplesGivenAsAStreamPointToReplay(String name) {
        Result result = cli.run("tx -o @never.cs8 --hp @" + name);
        assertThat(result.err().lines()).singleElement().asString().contains("IQ samples", "replay");
        assertThat(cli.file("never.cs8")).doesNotExist();
    }
}
