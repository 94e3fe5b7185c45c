package dev.layercast.tools;

import static dev.layercast.tools.Commands.SMALL;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A script that was written against a release still finds its options, exit statuses and keys. */
class ReleasedCommandsTest {
    private static final CommandListing LISTING = new CommandListing(Layercast.commandLine());
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Commands cli;

    ReleasedCommandsTest(@TempDir Path folder) {
        cli = new Commands(folder);
    }

    @Test
    void everyOptionTakesTheValuesThatItTook() throws IOException {
        for (Path listing : Releases.each("commands.txt")) {
            List<String> lines = Files.readAllLines(listing);
            assertThat(lines).hasSizeGreaterThan(200);
            assertThat(lines.stream().filter(line -> !LISTING.holds(line)))
                    .as("lines of %s that no longer hold", listing)
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "receive IN : --fft : 2k",
                "rx IN : --transform : 2k",
                "rx IN : --fft : 2k 3k",
                "rx IN : --fft : 2k=8k",
                "rx IN : --fft : 2k 2K",
                "rx IN : --fft : .",
                "channel IN : --fft : 2k"
            })
    void aLineThatIsNotTrueIsFound(String line) {
        assertThat(LISTING.holds("rx IN : --fft : 2k=2K 8k")).isTrue();
        assertThat(LISTING.holds(line)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "0, --version",
        "0, channel @silence.cs8 @copy.cs16",
        "1, rx @absent.cs8",
        "1, channel @silence.cs8 @taken.cs8",
        "2, rx",
        "2, tx -o @new.cs8 --fft 3k",
        "2, receive"
    })
    void exitStatusesKeepTheirNumbers(int status, String line) throws IOException {
        Files.write(cli.file("silence.cs8"), new byte[2000]);
        Files.write(cli.file("taken.cs8"), new byte[2000]);
        assertThat(cli.run(line).status()).isEqualTo(status);
    }

    @Test
    void noSignalKeepsItsExitStatusAndItsReport() throws IOException {
        Files.write(cli.file("silence.cs8"), new byte[2000]);
        assertThat(cli.run("rx @silence.cs8 --report @report.json").status()).isEqualTo(3);
        assertHasTheKeysOf("no-signal-report.json", cli.json("report.json"));
    }

    @Test
    void aLoopbackKeepsItsStatusItsReportAndItsExitStatusWhenTerminated() throws Exception {
        Process process = cli.process("loopback --ui 0 --report @report.json" + SMALL, "err.txt")
                .redirectOutput(cli.file("out.txt").toFile())
                .start();
        try {
            Commands.await(() -> Files.readString(cli.file("err.txt")).matches("(?s)dashboard: \\S+/\\R.*"));
            URI status = URI.create(Files.readString(cli.file("err.txt")).split("\\s")[1] + "status");
            Commands.await(() -> get(status).at("/lp/correct").asLong() > 0);
            assertHasTheKeysOf("status.json", get(status));
            process.destroy();
            assertThat(Commands.exitStatus(process)).isEqualTo(143);
            assertHasTheKeysOf("report.json", cli.json("report.json"));
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void aKeyThatIsGoneOrOfAnotherKindIsFound() throws IOException {
        JsonNode released = JSON.readTree(Releases.each("report.json").get(0).toFile());
        ObjectNode changed = released.deepCopy();
        changed.put("added", 1).put("cn_db", "15 dB").put("mer_db", 99).remove("relocks");
        changed.withObject("/lp").remove("rescued");
        changed.withObject("/signal").put("fft", "1024").put("bandwidth_mhz", 1700);
        assertThat(brokenKeys("", released, changed))
                .containsExactlyInAnyOrder("/cn_db", "/relocks", "/lp/rescued", "/signal/fft", "/signal/bandwidth_mhz");
    }

    private static void assertHasTheKeysOf(String name, JsonNode now) throws IOException {
        for (Path released : Releases.each(name)) {
            assertThat(brokenKeys("", JSON.readTree(released.toFile()), now))
                    .as("keys of %s that are broken in %s", released, now)
                    .isEmpty();
        }
    }

    /** The signal must be spelled as it was. A measurement must be of the same kind, and may fill in a null. */
    private static Stream<String> brokenKeys(String path, JsonNode released, JsonNode now) {
        if (released.isObject()) {
            return released.properties().stream()
                    .flatMap(key -> brokenKeys(path + "/" + key.getKey(), key.getValue(), now.path(key.getKey())));
        }
        boolean holds = path.startsWith("/signal/") || path.equals("/signal")
                ? released.equals(now)
                : released.isNull() ? !now.isMissingNode() : released.getNodeType() == now.getNodeType();
        return holds ? Stream.empty() : Stream.of(path);
    }

    private static JsonNode get(URI uri) throws IOException {
        try (var in = uri.toURL().openStream()) {
            return JSON.readTree(in);
        }
    }
}
