package dev.layercast.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs command lines, split at spaces. In them {@code @} stands for the test's folder and a slash. */
record Commands(Path folder) {
    /** A signal that is quick to make and to receive. */
    static final String SMALL = " --bandwidth 1.7 --fft 1k --guard 1/8 --interleaver none --hp-rate 1/2 --lp-rate 1/2";

    private static final int PATIENCE_SECONDS = 120;

    record Result(int status, String out, String err) {}

    Path file(String name) {
        return folder.resolve(name);
    }

    /** In this JVM. */
    Result run(String line) {
        var out = new StringWriter();
        var err = new StringWriter();
        int status = Layercast.run(
                new PrintWriter(out), new PrintWriter(err), words(line).toArray(String[]::new));
        return new Result(status, out.toString(), err.toString());
    }

    Result succeed(String line) {
        Result result = run(line);
        assertThat(result.status()).as("%s: %s", line, result).isZero();
        return result;
    }

    JsonNode report(String line) throws IOException {
        succeed(line + " --report @report.json");
        return json("report.json");
    }

    JsonNode json(String name) throws IOException {
        return new ObjectMapper().readTree(file(name).toFile());
    }

    /** In a JVM of its own, as the jar runs, with a heap of 256 MB and standard error going to a file. */
    ProcessBuilder process(String line, String errName, String... jvmOptions) {
        var command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-Dlayercast.kernel=plain")); // The vector kernels take longer to compile than these runs last.
        command.addAll(List.of(jvmOptions));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(words(line));
        var builder = new ProcessBuilder(command).redirectError(file(errName).toFile());
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "TERM"));
        return builder;
    }

    /** Starts ffmpeg or ffprobe. If it is absent the test is skipped, or fails if CI is true. */
    Process startTool(String line) throws IOException {
        List<String> words = new ArrayList<>(words(line));
        boolean present = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(bin -> Files.isExecutable(Path.of(bin, words.get(0))));
        if ("true".equals(System.getenv("CI"))) {
            assertThat(present).as("needs the Debian package ffmpeg").isTrue();
        }
        assumeTrue(present, "needs the Debian package ffmpeg");
        words.addAll(1, List.of("-v", "error"));
        Process process = new ProcessBuilder(words)
                .redirectOutput(file("tool.out").toFile())
                .redirectError(file("tool.err").toFile())
                .start();
        process.getOutputStream().close();
        return process;
    }

    /** Returns what ffmpeg or ffprobe printed. */
    String tool(String line) throws IOException, InterruptedException {
        assertThat(exitStatus(startTool(line))).as(() -> line).isZero();
        return Files.readString(file("tool.out"));
    }

    /** The packets of a file that are not null packets. */
    List<ByteBuffer> packets(String name) throws IOException {
        ByteBuffer all = ByteBuffer.wrap(Files.readAllBytes(file(name)));
        assertThat(all.limit() % 188).isZero();
        var packets = new ArrayList<ByteBuffer>();
        for (int at = 0; at < all.limit(); at += 188) {
            if ((all.getShort(at + 1) & 0x9FFF) != 0x1FFF) {
                packets.add(all.slice(at, 188));
            }
        }
        return packets;
    }

    static int exitStatus(Process process) throws InterruptedException {
        try {
            assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS))
                    .as("it ends")
                    .isTrue();
            return process.exitValue();
        } finally {
            process.destroyForcibly();
        }
    }

    /** Something that a test waits for. */
    interface Condition {
        boolean holds() throws IOException;
    }

    static void await(Condition condition) throws IOException, InterruptedException {
        for (int tries = 0; !condition.holds(); tries++) {
            assertThat(tries).as("it comes about").isLessThan(50 * PATIENCE_SECONDS);
            Thread.sleep(20);
        }
    }

    static String freeUdpUrl() throws IOException {
        try (var socket = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
            return "udp://127.0.0.1:" + socket.getLocalPort();
        }
    }

    private List<String> words(String line) {
        return Stream.of(line.strip().split(" +"))
                .map(word -> word.replace("@", folder + File.separator))
                .toList();
    }
}
