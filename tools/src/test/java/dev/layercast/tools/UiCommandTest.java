package dev.layercast.tools;

import static dev.layercast.tools.Commands.SMALL;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.layercast.tools.Commands.Result;
import dev.layercast.tools.cli.ExitStatus;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --ui} on the command line. The page has its own tests. */
class UiCommandTest {
    private final Commands commands;

    UiCommandTest(@TempDir Path folder) {
        commands = new Commands(folder);
    }

    @Test
    void aLoopbackServesItsReportUntilItIsStopped() throws Exception {
        Process process = commands.process("loopback --ui 0 --plot @stopped.png" + SMALL, "err.txt")
                .redirectOutput(commands.file("out.txt").toFile())
                .start();
        try {
            Commands.await(() -> Files.readString(commands.file("err.txt")).matches("(?s)dashboard: \\S+/\\R.*"));
            URI page = URI.create(Files.readString(commands.file("err.txt")).split("\\s")[1]);
            Commands.await(() -> status(page).at("/lp/correct").asLong() > 0);
            JsonNode status = status(page);
            process.destroy();
            Commands.exitStatus(process);
            assertThat(commands.file("stopped.png"))
                    .as("the figure is drawn after the signal")
                    .isNotEmptyFile();
            JsonNode report = commands.report("loopback --seconds 0.01" + SMALL);
            assertThat(keys(status)).isEqualTo(keys(report));
            assertThat(status.get("signal")).isEqualTo(report.get("signal"));
            assertThat(status.get("verdict").isNull())
                    .as("packets are still on their way")
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void onATerminalAnEndedRunIsServedUntilItIsStoppedAndKeepsItsStatus() throws Exception {
        Files.write(commands.file("in.cs8"), new byte[20_000]);
        String line = "rx @in.cs8 --sample-rate 10M --ui 0";
        Process process =
                commands.process(line, "err.txt", "-Dlayercast.terminal=true").start();
        try {
            Commands.await(() -> Files.readString(commands.file("err.txt")).contains("Ctrl-C ends it"));
            URI page = URI.create(Files.readString(commands.file("err.txt")).split("dashboard: |(?<=\\d/)\\R")[1]);
            assertThat(status(page).has("cn_db")).isTrue();
            process.destroy();
            assertThat(Commands.exitStatus(process)).isEqualTo(ExitStatus.NO_SIGNAL);
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void withoutATerminalItDoesNotWait() throws Exception {
        Files.write(commands.file("in.cs8"), new byte[20_000]);
        Process process = commands.process("rx @in.cs8 --sample-rate 10M --ui 0", "err.txt")
                .start();
        assertThat(Commands.exitStatus(process)).isEqualTo(ExitStatus.NO_SIGNAL);
        assertThat(commands.file("err.txt")).content().doesNotContain("Ctrl-C");
    }

    @Test
    void aPortInUseIsRefusedBeforeAnOutputIsTouched() throws Exception {
        Files.write(commands.file("in.cs8"), new byte[20_000]);
        try (var taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            Result result = commands.run(
                    "rx @in.cs8 --sample-rate 10M --hp @out.ts --record @copy --ui " + taken.getLocalPort());
            assertThat(result.status()).isEqualTo(ExitStatus.FAILED);
            assertThat(result.err()).contains("port " + taken.getLocalPort() + " is in use");
            assertThat(commands.folder().toFile().list()).containsExactly("in.cs8");
        }
    }

    @Test
    void theInputIsNotTakenForAPort() {
        assertThat(commands.run("rx --ui @absent.cs8").err()).contains("absent.cs8");
        assertThat(commands.run("rx --ui soapy:remote=127.0.0.1:55132").err()).contains("--frequency");
        assertThat(commands.run("rx @absent.cs8 --ui=eighty").err()).contains("not a port");
    }

    private static JsonNode status(URI page) throws IOException {
        try (InputStream in = page.resolve("status").toURL().openStream()) {
            return new ObjectMapper().readTree(in);
        }
    }

    private static List<String> keys(JsonNode object) {
        return object.properties().stream().map(entry -> entry.getKey()).toList();
    }
}
