package dev.layercast.tools.endpoints;

import dev.layercast.io.PacketSink;
import dev.layercast.io.PacketSource;
import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.ByteOutput;
import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.bytes.Text;
import dev.layercast.io.flow.Recorded;
import dev.layercast.io.iq.ChannelRequest;
import dev.layercast.io.iq.FileNames;
import dev.layercast.io.iq.IqFile;
import dev.layercast.io.iq.IqWriter;
import dev.layercast.io.iq.Metadata;
import dev.layercast.io.iq.Recording;
import dev.layercast.io.iq.Recordings;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.io.iq.SampleSink;
import dev.layercast.io.iq.SigmfContext;
import dev.layercast.io.iq.SigmfWriter;
import dev.layercast.io.ts.TransportStreams;
import dev.layercast.io.ts.UdpAddress;
import dev.layercast.io.ts.UdpSink;
import dev.layercast.io.ts.UdpSource;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.tools.cli.SampleOptions;
import dev.layercast.tools.cli.Width;
import dev.layercast.tools.radio.RadioAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The one place where the names on a command line become sources and sinks. Inputs are opened at once, and must come
 * first. Outputs are only checked, so that a command can refuse any of them before it has touched one. Even then,
 * a file that has contents stays as it is until there is something to write to it.
 */
public final class Endpoints {
    public static final String STANDARD_STREAM = "-";

    private final Claims claims;
    private final OpenOutputs outputs;
    private final Consumer<String> notes;

    /** What {@code --format} does to an input. */
    public enum FormatOption {
        OVERRIDES,
        /** It counts only if the input does not state its format. */
        FILLS_IN
    }

    public Endpoints(boolean force, Consumer<String> notes) {
        claims = new Claims(force);
        outputs = new OpenOutputs(notes);
        this.notes = notes;
    }

    /** A file or a pipe of samples. */
    public SampleInput samplesIn(String name, SampleOptions options, FormatOption format, Optional<Bandwidth> bandwidth)
            throws IOException {
        return samplesIn(List.of(name), options, format, bandwidth);
    }

    /** The parts of one recording, in order, or one pipe. */
    public SampleInput samplesIn(
            List<String> names, SampleOptions options, FormatOption format, Optional<Bandwidth> bandwidth)
            throws IOException {
        return channelsIn(names, options, format, bandwidth.map(Width::of), ChannelRequest.ONE)
                .get(0);
    }

    /** The same, with an input for each channel that is interleaved in it. */
    public List<SampleInput> channelsIn(
            List<String> names,
            SampleOptions options,
            FormatOption format,
            Optional<Width> bandwidth,
            ChannelRequest channels)
            throws IOException {
        boolean overrides = format == FormatOption.OVERRIDES;
        // With --frequency alone, the recording's own centre tells the offset.
        Double centreHz = options.offsetHz() == null ? null : options.centreHz();
        var given = new Metadata(overrides ? options.format() : null, options.rateHz(), centreHz);
        var lastResort = new Metadata(options.format(), null, null);
        var request = new Recordings.Request(given, lastResort, options.variable(), channels);
        Recording recording;
        if (names.equals(List.of(STANDARD_STREAM))) {
            claims.standardInput();
            recording = Recordings.open(ByteInput.standardInput(), request);
        } else if (names.contains(STANDARD_STREAM)) {
            throw new IllegalArgumentException("'-' cannot be one of several parts; join them with cat");
        } else {
            List<Path> paths = names.stream().map(Endpoints::samplePath).toList();
            recording = Recordings.open(paths, request);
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
        return samplesOut(name, format, rateHz, centreHz, SigmfContext.NONE);
    }

    /** The same, with what a SigMF output is to say besides. */
    public SampleOutput samplesOut(
            String name, @Nullable SampleFormat format, double rateHz, @Nullable Double centreHz, SigmfContext context)
            throws IOException {
        if (name.equals(STANDARD_STREAM)) {
            claims.standardOutput(true);
            SampleFormat raw = format == null ? SampleFormat.CF32 : format;
            return new SampleOutput("standard output", raw, () -> new IqWriter(ByteOutput.standardOutput(), raw));
        }
        IqFile file = IqFile.of(samplePath(name), format);
        file.requireRoomFor(context.channels());
        for (Path path : file.files()) {
            claims.recordingOutput(path);
        }
        SampleFormat named = FileNames.format(file.path());
        if (named != null && !named.equals(file.format())) {
            notes.accept(
                    name + " is named as " + named + " but will hold " + file.format() + "; read it with --format");
        }
        return new SampleOutput(
                name, file.format(), replacing(name, file.files(), () -> file.create(rateHz, centreHz, context)));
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
        Pending<SampleSink> sink = replacing(
                name,
                SigmfWriter.files(path),
                () -> new SigmfWriter(path, format, of.source().sampleRateHz(), of.centreHz()));
        return () -> outputs.add(sink.create());
    }

    /** Has what each antenna's source gives kept in a recording, which {@code resources} will close. */
    public List<SampleSource> recorded(
            String name, List<SampleInput> antennas, List<SampleSource> sources, Resources resources)
            throws IOException {
        var recorded = new ArrayList<SampleSource>();
        for (Pending<SampleSink> copy : recordingsOut(name, antennas)) {
            recorded.add(new Recorded(sources.get(recorded.size()), resources.add(copy.create())));
        }
        return recorded;
    }

    /** Antennas have their own clocks and gaps, so each of several gets a pair, with its number. */
    private List<Pending<SampleSink>> recordingsOut(String name, List<SampleInput> antennas) throws IOException {
        if (antennas.size() == 1 || name.equals(STANDARD_STREAM)) {
            return List.of(recordingOut(name, antennas.get(0)));
        }
        String stem = name.replaceFirst("\\.sigmf(-data|-meta)?$", "");
        var sinks = new ArrayList<Pending<SampleSink>>();
        for (SampleInput antenna : antennas) {
            sinks.add(recordingOut(stem + "-" + (sinks.size() + 1), antenna));
        }
        notes.accept("each antenna has a recording of its own: " + stem + "-1 to " + stem + "-" + sinks.size());
        return sinks;
    }

    /** A transport stream, at the constant {@code bitRate} of its layer. {@code seconds} of it, which may be infinite, are wanted. */
    public PacketSource packetsIn(String name, double bitRate, boolean loop, double seconds) throws IOException {
        var sending = new TransportStreams.Sending(bitRate, loop, seconds, notes);
        if (UdpAddress.isOne(name)) {
            UdpAddress address = UdpAddress.parse(name);
            var source = new UdpSource(address, sending);
            address.ignoredOptions(false).ifPresent(notes);
            notes.accept("listening on " + name + (loop ? "" : " until the sender pauses for 2 s"));
            return source;
        } else if (name.equals(STANDARD_STREAM)) {
            if (loop) {
                throw new IllegalArgumentException("standard input cannot be looped; name a file or leave out --loop");
            }
            claims.standardInput();
            return TransportStreams.read(ByteInput.standardInput(), sending);
        }
        claims.input(path(name));
        return TransportStreams.read(path(name), sending);
    }

    /** About how long a stream takes to send; infinite if that is not known. */
    public static double streamSeconds(String name, double bitRate) throws IOException {
        boolean isFile = !UdpAddress.isOne(name) && isFile(name);
        return isFile ? TransportStreams.seconds(path(name), bitRate) : Double.POSITIVE_INFINITY;
    }

    /** {@code bitRate} paces UDP. */
    public Pending<PacketSink> packetsOut(String name, DoubleSupplier bitRate) throws IOException {
        if (UdpAddress.isOne(name)) {
            UdpAddress address = UdpAddress.parse(name);
            return () -> {
                PacketSink sink = outputs.add(new UdpSink(address, bitRate));
                address.ignoredOptions(true).ifPresent(notes);
                return sink;
            };
        }
        Pending<ByteOutput> bytes = bytesOut(name, OutputKind.STREAM);
        Pending<PacketSink> sink = () -> TransportStreams.write(bytes.create());
        boolean replaces = !name.equals(STANDARD_STREAM) && Claims.hasContents(path(name));
        return () -> outputs.add(replaces ? Replacements.ofPackets(name, sink, notes) : sink.create());
    }

    /** A report, which is to be created when it is complete. */
    public Pending<ByteOutput> textOut(String name) throws IOException {
        return bytesOut(name, OutputKind.REPORT);
    }

    /** The file of {@code --log}. */
    public Pending<ByteSink> logOut(String name) throws IOException {
        Pending<ByteOutput> bytes = bytesOut(name, OutputKind.LOG);
        boolean replaces = !name.equals(STANDARD_STREAM) && Claims.hasContents(path(name));
        return () -> outputs.add(Replacements.ofBytes(name, bytes, replaces, notes));
    }

    /** A figure, which is to be created when it is complete. */
    public Pending<ByteOutput> plotOut(String name) throws IOException {
        return bytesOut(name, OutputKind.PLOT);
    }

    /** The folder of a dump, which may not exist yet. Arrays that are in it must be an earlier dump's. */
    public Path dumpOut(String name, String description, List<String> arrays) throws IOException {
        Path folder = path(name);
        outputs.addLasting();
        if (name.equals(STANDARD_STREAM) || (Files.exists(folder) && !Files.isDirectory(folder))) {
            throw new RefusedException(name, "is not a folder; give --dump the name of one");
        } else if (!Files.exists(folder)) {
            claims.recordingOutput(folder);
            return folder;
        }
        claims.otherOutput(folder.resolve(description), OutputKind.DUMP);
        for (String array : arrays) {
            if (Claims.hasContents(folder.resolve(description))) {
                claims.otherOutput(folder.resolve(array), OutputKind.ARRAY);
            } else {
                claims.recordingOutput(folder.resolve(array));
            }
        }
        return folder;
    }

    /** Any other file that is read, so that no output takes its place. */
    public Path fileIn(String name) {
        claims.input(path(name));
        return path(name);
    }

    /** Makes the command go on even if the readers of all its pipes have gone, for the sake of some other result. */
    public void outlastPipes() {
        outputs.addLasting();
    }

    /** Whether writing to the name would take up room on a disk. */
    public static boolean isFile(String name) {
        return !name.equals(STANDARD_STREAM) && (Files.isRegularFile(path(name)) || !Files.exists(path(name)));
    }

    private Pending<SampleSink> replacing(String name, List<Path> files, Pending<SampleSink> sink) throws IOException {
        for (Path file : files) {
            if (Claims.hasContents(file)) {
                return () -> Replacements.ofSamples(name, sink, notes);
            }
        }
        return sink;
    }

    private Pending<ByteOutput> bytesOut(String name, OutputKind kind) throws IOException {
        if (name.equals(STANDARD_STREAM)) {
            claims.standardOutput(kind == OutputKind.STREAM);
            return ByteOutput::standardOutput;
        }
        Path path = path(name);
        claims.otherOutput(path, kind);
        return () -> ByteOutput.create(path);
    }

    private static Path samplePath(String name) {
        if (UdpAddress.isOne(name)) {
            throw new IllegalArgumentException(
                    Text.quoted(name) + ": UDP is for transport streams; give samples a file, or '-' for a pipe");
        }
        if (RadioAddress.parse(name).isPresent()) {
            throw new IllegalArgumentException(
                    "a radio can only be the input of rx or scan, or the output of tx or replay; for a file of that name, write ./"
                            + name);
        }
        return path(name);
    }

    private static Path path(String name) {
        if (name.isEmpty() || name.matches("(?s)[A-Za-z][\\w+]+://.*")) {
            throw new IllegalArgumentException(Text.quoted(name)
                    + " is not a file name; give a file, '-' or, for a stream, udp://HOST:PORT or rtp://HOST:PORT");
        }
        return Path.of(name);
    }
}
