package dev.layercast.tools.endpoints;

import dev.layercast.io.PacketSink;
import dev.layercast.io.PacketSource;
import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.ByteOutput;
import dev.layercast.io.bytes.Text;
import dev.layercast.io.iq.FileNames;
import dev.layercast.io.iq.IqFile;
import dev.layercast.io.iq.IqWriter;
import dev.layercast.io.iq.Metadata;
import dev.layercast.io.iq.Recording;
import dev.layercast.io.iq.Recordings;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.io.iq.SampleSink;
import dev.layercast.io.iq.SigmfWriter;
import dev.layercast.io.ts.TransportStreams;
import dev.layercast.io.ts.UdpAddress;
import dev.layercast.io.ts.UdpSink;
import dev.layercast.io.ts.UdpSource;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.tools.cli.SampleOptions;
import dev.layercast.tools.radio.RadioAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The one place where the names on a command line become sources and sinks. Inputs are opened at once, and must come
 * first. Outputs are only checked, so that a command can refuse any of them before it has touched one.
 */
public final class Endpoints {
    public static final String STANDARD_STREAM = "-";

    private final Claims claims;
    private final Consumer<String> notes;

    /** What {@code --format} does to an input. */
    public enum FormatOption {
        OVERRIDES,
        /** It counts only if the input does not state its format. */
        FILLS_IN
    }

    public Endpoints(boolean force, Consumer<String> notes) {
        claims = new Claims(force);
        this.notes = notes;
    }

    /** A file or a pipe of samples. */
    public SampleInput samplesIn(String name, SampleOptions options, FormatOption format, Optional<Bandwidth> bandwidth)
            throws IOException {
        boolean overrides = format == FormatOption.OVERRIDES;
        // With --frequency alone, the recording's own centre tells the offset.
        Double centreHz = options.offsetHz() == null ? null : options.centreHz();
        var given = new Metadata(overrides ? options.format() : null, options.rateHz(), centreHz);
        var lastResort = new Metadata(options.format(), null, null);
        Recording recording;
        if (name.equals(STANDARD_STREAM)) {
            claims.standardInput();
            recording = Recordings.open(ByteInput.standardInput(), given, lastResort);
        } else {
            recording = Recordings.open(samplePath(name), given, lastResort);
            recording.files().forEach(claims::input);
        }
        try {
            return SampleInput.of(recording, options, bandwidth, notes);
        } catch (IOException e) {
            recording.close();
            throw e;
        }
    }

    /** Without {@code format}, the name decides. */
    public SampleOutput samplesOut(String name, @Nullable SampleFormat format, double rateHz, @Nullable Double centreHz)
            throws IOException {
        if (name.equals(STANDARD_STREAM)) {
            claims.standardOutput(true);
            SampleFormat raw = format == null ? SampleFormat.CF32 : format;
            return new SampleOutput("standard output", raw, () -> new IqWriter(ByteOutput.standardOutput(), raw));
        }
        IqFile file = IqFile.of(samplePath(name), format);
        for (Path path : file.files()) {
            claims.recordingOutput(path);
        }
        SampleFormat named = FileNames.format(file.path());
        if (named != null && !named.equals(file.format())) {
            notes.accept(
                    name + " is named as " + named + " but will hold " + file.format() + "; read it with --format");
        }
        return new SampleOutput(name, file.format(), () -> file.create(rateHz, centreHz));
    }

    /** A SigMF pair for a copy of an input. */
    public Pending<SampleSink> recordingOut(String name, SampleInput of) throws IOException {
        if (name.equals(STANDARD_STREAM)) {
            throw new IllegalArgumentException("--record writes two files and cannot be '-'; give it a name");
        }
        Path path = samplePath(name);
        for (Path file : SigmfWriter.files(path)) {
            claims.recordingOutput(file);
        }
        SampleFormat format = of.format().commonOrFloat();
        return () -> new SigmfWriter(path, format, of.source().sampleRateHz(), of.centreHz());
    }

    /** A transport stream, at the constant {@code bitRate} of its layer. */
    public PacketSource packetsIn(String name, double bitRate, boolean loop) throws IOException {
        if (UdpAddress.isOne(name)) {
            var source = new UdpSource(name, bitRate, loop);
            notes.accept("listening on " + name + (loop ? "" : " until the sender pauses for 2 s"));
            return source;
        } else if (name.equals(STANDARD_STREAM)) {
            if (loop) {
                throw new IllegalArgumentException("standard input cannot be looped; name a file or leave out --loop");
            }
            claims.standardInput();
            return TransportStreams.read(ByteInput.standardInput(), bitRate);
        }
        claims.input(path(name));
        return TransportStreams.read(path(name), bitRate, loop);
    }

    /** About how long a stream takes to send; infinite if that is not known. */
    public static double streamSeconds(String name, double bitRate) throws IOException {
        boolean isFile = !UdpAddress.isOne(name) && isFile(name);
        return isFile ? TransportStreams.seconds(path(name), bitRate) : Double.POSITIVE_INFINITY;
    }

    /** {@code bitRate} paces UDP. */
    public Pending<PacketSink> packetsOut(String name, DoubleSupplier bitRate) throws IOException {
        if (UdpAddress.isOne(name)) {
            UdpAddress.parse(name);
            return () -> new UdpSink(name, bitRate);
        }
        Pending<ByteOutput> bytes = bytesOut(name, true);
        return () -> TransportStreams.write(bytes.create());
    }

    public Pending<ByteOutput> textOut(String name) throws IOException {
        return bytesOut(name, false);
    }

    /** Whether writing to the name would take up room on a disk. */
    public static boolean isFile(String name) {
        return !name.equals(STANDARD_STREAM) && (Files.isRegularFile(path(name)) || !Files.exists(path(name)));
    }

    private Pending<ByteOutput> bytesOut(String name, boolean isBinary) throws IOException {
        if (name.equals(STANDARD_STREAM)) {
            claims.standardOutput(isBinary);
            return ByteOutput::standardOutput;
        }
        Path path = path(name);
        claims.otherOutput(path);
        return () -> ByteOutput.create(path);
    }

    private static Path samplePath(String name) {
        if (UdpAddress.isOne(name)) {
            throw new IllegalArgumentException(
                    Text.quoted(name) + ": UDP is for transport streams; give samples a file, or '-' for a pipe");
        }
        if (RadioAddress.parse(name).isPresent()) {
            throw new IllegalArgumentException(
                    "a radio can only be the input of rx or the output of tx; for a file of that name, write ./"
                            + name);
        }
        return path(name);
    }

    private static Path path(String name) {
        if (name.isEmpty() || name.matches("(?s)[A-Za-z][\\w+]+://.*")) {
            throw new IllegalArgumentException(
                    Text.quoted(name) + " is not a file name; give a file, '-' or, for a stream, udp://HOST:PORT");
        }
        return Path.of(name);
    }
}
