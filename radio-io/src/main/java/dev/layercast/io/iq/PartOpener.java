package dev.layercast.io.iq;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.Compression;
import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.bytes.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out what kind of file one part is. Options come first, then headers and side files, then the name. */
final class PartOpener {
    private static final double HIGHEST_RATE_HZ = 1e10;

    private final Recordings.Request request;
    private final Metadata given;
    private final @Nullable Part first;
    private final List<Path> files = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private int channels = 1;

    /** What the recording's {@code first} part has settled holds for a later one that does not contradict it. */
    PartOpener(Recordings.Request request, @Nullable Part first) {
        this.request = request;
        this.first = first;
        given = request.given();
    }

    /** Whether the input starts with the header of a kind of recording. */
    static boolean hasHeader(ByteInput in) throws IOException {
        return JoinedFiles.isHeaderAt(in, WavHeader.KIND, 0)
                || JoinedFiles.isHeaderAt(in, SdriqHeader.KIND, 0)
                || NpyHeader.isAtStartOf(in)
                || GnuRadioHeader.isAt(in, 0)
                || Ziq.isAtStartOf(in)
                || MatVariables.isAtStartOf(in);
    }

    /** Opens a part by any of its files. */
    Part open(Path path) throws IOException {
        files.add(path);
        Path plain = Compression.plainName(path);
        String extension = FileNames.extension(plain);
        if (extension.equals("sigmf-collection")) {
            throw new RefusedException(path, "is a list of recordings; name the .sigmf-meta file of one of them");
        } else if (extension.equals("sigmf-meta")) {
            return openSigmf(path);
        } else if (!Files.exists(path)) {
            // People name a SigMF pair by its stem.
            Optional<Path> stem = sibling(path, "sigmf-meta")
                    .filter(meta -> extension.equals("sigmf"))
                    .or(() -> Optional.of(Path.of(path + ".sigmf-meta")).filter(Files::isRegularFile));
            if (stem.isPresent()) {
                return openSigmf(stem.get());
            }
        } else if (SigmfArchive.isNameOfOne(path)) {
            return openArchive(path);
        } else if (!Files.isDirectory(path)) {
            Optional<Path> meta = sibling(plain, "sigmf-meta");
            Optional<Path> detached = plainOrPacked(Path.of(plain + ".hdr"));
            if (meta.isPresent() && (extension.equals("sigmf-data") || isDatasetOf(meta.get(), plain))) {
                return openSigmf(meta.get());
            } else if (extension.equals("hdr") && isGnuRadio(path)) {
                return openDetached(path, dataOf(path, FileNames.withExtension(plain, "")));
            } else if (detached.isPresent() && isGnuRadio(detached.get()) && !isGnuRadio(path)) {
                return openDetached(detached.get(), path);
            } else if (extension.equals("sigmf-data")) {
                notes.add("there is no .sigmf-meta file beside the data; reading it as raw samples");
            } else if (extension.equals("txt")) {
                Optional<Path> samples = sibling(plain, "C16").or(() -> sibling(plain, "C8"));
                if (samples.isPresent()) {
                    return open(samples.get());
                }
            }
        }
        return open(ByteInput.open(path), path);
    }

    /** Opens what an input holds by its first bytes. {@code path} only lends its name and its side files. */
    Part open(ByteInput packed, Path path) throws IOException {
        ByteInput in = Compression.unpacked(packed);
        return closingOnFailure(in, () -> openUnpacked(in, Compression.plainName(path)));
    }

    private Part openUnpacked(ByteInput in, Path path) throws IOException {
        if (JoinedFiles.isHeaderAt(in, WavHeader.KIND, 0)) {
            return finish(in, JoinedFiles.layout(in, WavHeader.KIND), true, path);
        } else if (JoinedFiles.isHeaderAt(in, SdriqHeader.KIND, 0)) {
            return finish(in, JoinedFiles.layout(in, SdriqHeader.KIND), true, path);
        } else if (NpyHeader.isAtStartOf(in)) {
            return finish(in, JoinedFiles.layout(in, new NpyHeader(given, this::note)), true, path);
        } else if (GnuRadioHeader.isAt(in, 0)) {
            return finish(in, GnuRadioSegments.inline(in, given, notes::add), true, path);
        } else if (Ziq.isAtStartOf(in)) {
            Ziq.Opened ziq = Ziq.open(in);
            return closingOnFailure(ziq.in(), () -> finish(ziq.in(), ziq.layout(), true, path));
        } else if (MatVariables.isAtStartOf(in)) {
            return openMatlab(in, path);
        }
        refuseOtherKinds(in, FileNames.extension(path));
        Metadata beside = Metadata.NONE;
        Optional<Path> text = sibling(path, "TXT");
        if (text.isPresent() && FileNames.extension(path).matches("c16|c8")) {
            files.add(text.get());
            beside = PortaPackText.parse(text.get().toString(), readText(text.get(), PortaPackText.LIMIT_KIB), given);
            if (given.or(beside).rateHz() == null) {
                notes.add(text.get() + " has no line such as sample_rate=2500000");
            }
        }
        channels = request.channels().ofRaw();
        return finish(in, Layout.from(beside, 0), false, path);
    }

    private void refuseOtherKinds(ByteInput in, String extension) throws IOException {
        Optional<String> complaint = ForeignFiles.complaint(in);
        if (given.format() != null) {
            complaint.ifPresent(words -> notes.add(in.refusal(words).getMessage()));
        } else if (complaint.isPresent()) {
            throw in.refusal(complaint.get());
        } else if (!in.peek(0, 1).hasRemaining()) {
            return;
        } else if (extension.matches("wav|rf64|sdriq|npy|mat|ziq2?")) {
            throw in.refusal("has no valid ." + extension + " header; to read it raw, give --format and --sample-rate");
        } else if (extension.matches("coco|zip|bz2|7z")) {
            throw in.refusal("is compressed; unpack it, or export raw samples");
        }
    }

    private Part openMatlab(ByteInput in, Path path) throws IOException {
        var reader = new MatReader(in, request.variable(), given, notes::add);
        if (given.format() != null) {
            notes.add("--format does not apply to a MATLAB file");
        }
        Metadata known = new Metadata(reader.metadata().format(), null, null).or(known(in, reader.metadata(), path));
        var extent = new Part.Extent(
                OptionalLong.of(reader.sampleCount()),
                0,
                known.centreHz() == null ? Set.of() : Set.of(known.centreHz()));
        return new Part(
                in.name(),
                known,
                known.format(),
                reader.metadata().rateHz(),
                settledChannels(in),
                extent,
                files,
                notes,
                true,
                true,
                reader);
    }

    private Part openDetached(Path headers, Path data) throws IOException {
        files.addAll(List.of(headers, data));
        Layout layout;
        try (ByteInput in = Compression.unpacked(ByteInput.open(headers))) {
            layout = GnuRadioSegments.detached(in, given, notes::add);
        }
        ByteInput in = openData(data);
        return closingOnFailure(in, () -> finish(in, layout, true, Compression.plainName(data)));
    }

    private Part openSigmf(Path meta) throws IOException {
        SigmfMetadata parsed = SigmfMetadata.parse(meta.toString(), readText(meta, SigmfMetadata.LIMIT_KIB));
        channels = request.channels().of(meta.toString(), parsed);
        Path plain = Compression.plainName(meta);
        Path data = sibling(plain, "sigmf-data").orElse(FileNames.withExtension(plain, ".sigmf-data"));
        Optional<String> dataset = parsed.dataset();
        try {
            data = dataOf(meta, dataset.map(meta::resolveSibling).orElse(data));
        } catch (InvalidPathException e) {
            throw new RefusedException(meta, "core:dataset is not a file name on this system; rename the file");
        }
        files.addAll(List.of(meta, data));
        ByteInput in = openData(data);
        return closingOnFailure(in, () -> finish(in, parsed.layout(given, in.sizeBytes()), true, plain));
    }

    private Part openArchive(Path archive) throws IOException {
        SigmfArchive.Member meta = SigmfArchive.metadata(archive);
        SigmfMetadata parsed;
        try (ByteInput in = meta.in()) {
            parsed = SigmfMetadata.parse(in.name(), Text.read(in, SigmfMetadata.LIMIT_KIB));
            channels = request.channels().of(in.name(), parsed);
        }
        SigmfArchive.Member data = SigmfArchive.data(archive, meta, parsed);
        notes.add("reading the archive's first recording, " + Text.quoted(data.name()));
        return closingOnFailure(
                data.in(), () -> finish(data.in(), parsed.layout(given, data.sizeBytes()), true, archive));
    }

    private Part finish(ByteInput in, Layout layout, boolean hasHeader, Path path) throws IOException {
        Metadata known = known(in, layout.metadata(), path);
        int width = settledChannels(in);
        SampleFormat label = known.format();
        SampleFormat format = given.format();
        if (format == null) {
            boolean isLikeFirst = first != null && (label == null || label.equals(first.label()));
            SampleFormat believed = isLikeFirst ? Objects.requireNonNull(first).format() : label;
            var ofOneChannel =
                    new Layout(layout.metadata(), bytes -> layout.plan().runs(width * bytes));
            format = Survey.format(in, ofOneChannel, believed, notes::add);
        }
        int sampleBytes = width * format.sampleBytes();
        Part.Extent extent =
                Survey.extent(in, layout, sampleBytes, layout.metadata().centreHz());
        Double centreHz = extent.centresHz().stream().findFirst().orElse(known.centreHz());
        Metadata settled = given.or(new Metadata(format, known.rateHz(), centreHz));
        if (extent.centresHz().isEmpty() && centreHz != null) {
            extent = new Part.Extent(extent.samples(), extent.spareBytes(), Set.of(centreHz));
        }
        var reader = new IqReader(in, layout.plan().runs(sampleBytes), format, width, centreHz);
        boolean isRepeatable =
                !files.isEmpty() && files.stream().allMatch(f -> Files.isRegularFile(f) || !Files.exists(f));
        return new Part(
                in.name(),
                settled,
                label,
                layout.metadata().rateHz(),
                width,
                extent,
                files,
                notes,
                isRepeatable,
                hasHeader,
                reader);
    }

    private int settledChannels(ByteInput in) throws RefusedException {
        if (channels < request.channels().ofRaw()) {
            throw in.refusal("has a header for one channel; --channels is for raw samples and SigMF, so leave it out");
        }
        return channels;
    }

    private Metadata known(ByteInput in, Metadata stated, Path path) throws IOException {
        Metadata named = FileNames.metadata(path);
        if (named.rateHz() != null && given.or(stated).rateHz() == null) {
            notes.add("the sample rate is taken from the file's name (--sample-rate overrides)");
        }
        Metadata known = given.or(stated).or(named).or(request.lastResort());
        Double rateHz = known.rateHz();
        if (rateHz != null && !(rateHz > 0 && rateHz <= HIGHEST_RATE_HZ)) {
            throw in.refusal("states an impossible sample rate of " + rateHz + "; give --sample-rate");
        }
        return known;
    }

    /** Each of many joined files may have the same to say. */
    private void note(String line) {
        if (!notes.contains(line)) {
            notes.add(line);
        }
    }

    /** Data that a side file describes has no magic of its own, so only its name says that it is compressed. */
    private static ByteInput openData(Path data) throws IOException {
        ByteInput in = ByteInput.open(data);
        return Compression.plainName(data).equals(data) ? in : Compression.unpacked(in);
    }

    private static Path dataOf(Path sideFile, Path data) throws RefusedException {
        return plainOrPacked(data)
                .or(() -> Optional.of(data).filter(Files::exists))
                .orElseThrow(() -> new RefusedException(
                        sideFile,
                        "its data file " + Text.quoted(String.valueOf(data.getFileName()))
                                + " is missing; put it beside it"));
    }

    private static boolean isGnuRadio(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (ByteInput in = Compression.unpacked(ByteInput.open(path))) {
            return GnuRadioHeader.isAt(in, 0);
        }
    }

    /** Metadata that is broken, or about another file, does not stand in the way of a file that was named itself. */
    private static boolean isDatasetOf(Path meta, Path data) throws IOException {
        try {
            return SigmfMetadata.parse(meta.toString(), readText(meta, SigmfMetadata.LIMIT_KIB))
                    .dataset()
                    .equals(Optional.of(String.valueOf(data.getFileName())));
        } catch (RefusedException e) {
            return false;
        }
    }

    private static String readText(Path path, int limitKib) throws IOException {
        try (ByteInput in = openData(path)) {
            return Text.read(in, limitKib);
        }
    }

    private static Optional<Path> sibling(Path path, String extension) {
        String lower = extension.toLowerCase(Locale.ROOT);
        String upper = extension.toUpperCase(Locale.ROOT);
        return Stream.of(lower, upper, upper.charAt(0) + lower.substring(1))
                .flatMap(spelling -> plainOrPacked(FileNames.withExtension(path, "." + spelling)).stream())
                .findFirst();
    }

    private static Optional<Path> plainOrPacked(Path path) {
        return Stream.concat(Stream.of(path), Compression.EXTENSIONS.stream().map(end -> Path.of(path + "." + end)))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static Part closingOnFailure(ByteInput in, Opening opening) throws IOException {
        try {
            return opening.open();
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private interface Opening {
        Part open() throws IOException;
    }
}
