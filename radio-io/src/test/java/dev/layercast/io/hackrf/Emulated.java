package dev.layercast.io.hackrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** What a command printed while the emulated board was attached, and what the board logged. */
record Emulated(String output, List<JsonNode> log) {
    /** Runs {@link Probe} and holds it to what every run must do: nothing refused, nothing left on. */
    static Emulated probe(Path folder, String options, String... arguments) throws Exception {
        var command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Probe.class.getName()));
        command.addAll(List.of(arguments));
        Emulated run = run(folder, options, command);
        assertThat(run.output).doesNotContain("Exception", "SIGSEGV");
        assertThat(run.events("control"))
                .allMatch(request -> request.get("result").asText().equals("ok"));
        assertThat(run.events("warning")).isEmpty();
        assertThat(run.events("exit"))
                .isNotEmpty()
                .allMatch(exit -> exit.get("mode").asText().equals("off"));
        return run;
    }

    static Emulated run(Path folder, String options, List<String> command) throws Exception {
        require("/usr/bin/umockdev-wrapper", "umockdev, gir1.2-umockdev-1.0 and python3-gi");
        var line = new ArrayList<>(
                List.of(Path.of("src/test/hackrf-emulator/run").toAbsolutePath().toString()));
        line.addAll(List.of((options + " --log log.jsonl --").trim().split(" ")));
        line.addAll(command);
        Path output = folder.resolve("output.txt");
        Process process = new ProcessBuilder(line)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        if (!process.waitFor(2, TimeUnit.MINUTES)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            throw new AssertionError("hung after printing: " + Files.readString(output));
        }
        return new Emulated(Files.readString(output), readLog(folder.resolve("log.jsonl")));
    }

    static void require(String file, String packages) {
        assumeTrue(Files.exists(Path.of(file)) || "true".equals(System.getenv("CI")), "needs " + packages);
    }

    List<JsonNode> events(String name) {
        return log.stream()
                .filter(entry -> entry.get("event").asText().equals(name))
                .toList();
    }

    private static List<JsonNode> readLog(Path file) throws IOException {
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(Files.readAllBytes(file))
                .readAll();
    }
}
