package dev.layercast.receiver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layercast.io.SampleFiles;
import dev.layercast.io.SampleSource;
import dev.layercast.io.iq.IqFile;
import dev.layercast.io.iq.SampleSink;
import dev.layercast.io.ts.TestPacketChecker;
import dev.layercast.io.ts.TestPackets;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;

/** Compiles and runs the programs of docs/library.md. */
@ResourceLock(Resources.SYSTEM_OUT)
class LibraryManualTest {
    @TempDir
    Path folder;

    @Test
    void twoProgramsDecodeAndMeasureARecording() throws Exception {
        var packets = new TestPackets(0);
        var left = new AtomicInteger(50);
        var transmitter = new Transmitter(Signal.DEFAULT, packet -> left.getAndDecrement() > 0 && packets.read(packet));
        Path recording = folder.resolve("a.wav");
        try (SampleSink sink = IqFile.of(recording, null).create(transmitter.sampleRateHz(), null)) {
            float[] iq = new float[8192];
            for (int count = transmitter.read(iq); count >= 0; count = transmitter.read(iq)) {
                sink.write(iq, count);
            }
        }
        String printed =
                run("Decode", recording.toString(), folder.resolve("a.ts").toString());
        byte[] received = Files.readAllBytes(folder.resolve("a.ts"));
        var checker = new TestPacketChecker(0, (bytes, count) -> {});
        checker.write(received, received.length / 188);
        assertThat(checker.correct()).isEqualTo(50);
        assertThat(printed).isEqualTo(received.length / 188 + " packets");
        assertThat(run("Measure", recording.toString()))
                .matches("(?s)0\\.0 s: \\d+\\.\\d+ dB, [1-9]\\d* good.*\\n[1-9]\\d{2,} symbols, trouble \\[]");
    }

    @Test
    void aProgramSuppliesItsOwnSamples() throws Exception {
        assertThat(run("Attenuated")).isEqualTo(Signal.DEFAULT + ": 0 errored");
    }

    @Test
    void aRawFileNeedsItsRate() throws IOException {
        Path raw = Files.write(folder.resolve("a.cs8"), new byte[2]);
        assertThatThrownBy(() -> SampleFiles.open(raw)).hasMessageContaining("does not give its sample rate");
        try (SampleSource samples = SampleFiles.open(raw, 8e6)) {
            assertThat(samples.sampleRateHz()).isEqualTo(8e6);
        }
    }

    private String run(String name, String... arguments) throws Exception {
        String manual = Files.readString(Path.of("..", "docs", "library.md"));
        Matcher program = Pattern.compile("```java([^`]*public class " + name + " [^`]*)```")
                .matcher(manual);
        assertThat(program.find()).isTrue();
        Path source = Files.writeString(folder.resolve(name + ".java"), program.group(1));
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-cp", classPath, source.toString()))
                .isZero();
        var printed = new ByteArrayOutputStream();
        PrintStream out = System.out;
        try (var loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            System.setOut(new PrintStream(printed, true, UTF_8));
            loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) arguments);
        } finally {
            System.setOut(out);
        }
        return printed.toString(UTF_8).strip();
    }
}
