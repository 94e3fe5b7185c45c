package dev.layercast.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs the independent tools in src/test/peers. When a tool's Debian packages are absent the calling test is skipped,
 * or fails if CI is true. An argument is a string, a path, a number or a list of them.
 */
public final class Peers {
    private static final Path PYTHON = Path.of("/usr/bin/python3");
    private static final Path MODULES = Path.of("/usr/lib/python3/dist-packages");
    private static final Map<String, String> PACKAGES =
            Map.of("gnuradio", "gnuradio", "numpy", "python3-numpy", "scipy", "python3-scipy");

    /** The same folder from any module. */
    private static final Path SCRIPTS = Path.of("..", "receiver", "src", "test", "peers");

    private static final int PATIENCE_MINUTES = 5;

    private Peers() {}

    /** What a tool printed: one flat JSON object. */
    public record Report(String json) {
        /** The value of a key, which must be there and be a number. */
        public double number(String key) {
            Matcher value =
                    Pattern.compile('"' + key + "\": (-?[0-9][0-9.e+-]*)").matcher(json);
            assertThat(value.find()).as("a number %s in %s", key, json).isTrue();
            return Double.parseDouble(value.group(1));
        }

        /** As {@link #number}, for a whole one. */
        public long count(String key) {
            return Math.round(number(key));
        }
    }

    /** GNU Radio's transmitter: {@code in.ts out.cf32}, {@link #options} and for hierarchy {@code --lp in.ts}. */
    public static Report dvbtTx(Object... arguments) throws IOException {
        return run("gr-dvbt-tx", List.of("gnuradio"), arguments);
    }

    /** GNU Radio's receiver: {@code in.cf32 out.ts}, {@link #options} and for hierarchy {@code --lp out.ts}. */
    public static Report dvbtRx(Object... arguments) throws IOException {
        return run("gr-dvbt-rx", List.of("gnuradio"), arguments);
    }

    /** The channel simulator: {@code in out} and its options. */
    public static Report impair(Object... arguments) throws IOException {
        return run("impair", List.of("numpy", "scipy"), arguments);
    }

    /** The packet maker and checker: {@code make N out.ts} or {@code check sent.ts got.ts}. */
    public static Report tsTool(Object... arguments) throws IOException {
        return run("ts-tool", List.of(), arguments);
    }

    /** A DVB-T signal in 2K or 8K as options of {@link #dvbtTx} and {@link #dvbtRx}. */
    public static List<Object> options(Signal signal) {
        List<Object> options = new ArrayList<>(List.<Object>of("--mode", signal.fft(), "--guard", signal.guard()));
        options.addAll(List.of("--constellation", signal.modulation(), "--rate", signal.hpRate()));
        if (signal.hierarchy() != Hierarchy.NONE) {
            options.addAll(List.of("--alpha", signal.hierarchy(), "--lp-rate", signal.rate(Layer.LP)));
        }
        return options;
    }

    private static Report run(String tool, List<String> modules, Object... arguments) throws IOException {
        require(PYTHON, "python3");
        modules.forEach(module -> require(MODULES.resolve(module), PACKAGES.get(module)));
        List<String> command =
                new ArrayList<>(List.of(PYTHON.toString(), SCRIPTS.resolve(tool).toString()));
        flatten(Arrays.asList(arguments), command);
        Path log = Files.createTempFile("layercast-peer", ".log");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            boolean succeeded = process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES) && process.exitValue() == 0;
            String output = Files.readString(log);
            assertThat(succeeded).as("%s printed: %s", command, output).isTrue();
            return new Report(output.substring(Math.max(0, output.lastIndexOf('{'))));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while " + tool + " ran");
        } finally {
            process.destroyForcibly();
            Files.delete(log);
        }
    }

    private static void flatten(Iterable<?> arguments, List<String> command) {
        for (Object argument : arguments) {
            if (argument instanceof List<?> list) {
                flatten(list, command);
            } else {
                command.add(argument.toString());
            }
        }
    }

    private static void require(Path path, String debianPackage) {
        String reason = "needs the Debian package " + debianPackage;
        if ("true".equals(System.getenv("CI"))) {
            assertThat(path).as(reason).exists();
        }
        assumeTrue(Files.exists(path), reason);
    }
}
