package dev.layercast.io.iq;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.bytes.Text;
import dev.layercast.io.iq.Recording.Label;
import dev.layercast.io.ts.Packets;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds out what kind of recording something is. Options come first, then headers and side files, then the name. */
public final class Recordings {
    private final Metadata given;
    private final Metadata lastResort;
    private final List<Path> files = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    private Recordings(Metadata given, Metadata lastResort) {
        this.given = given;
        this.lastResort = lastResort;
    }

    /** Opens any file of a recording. What {@code given} has overrides what the recording says. */
    public static Recording open(Path path, Metadata given) throws IOException {
        return open(path, given, Metadata.NONE);
    }

    /** As {@link #open(Path, Metadata)}. {@code lastResort} counts only where the recording says nothing. */
    public static Recording open(Path path, Metadata given, Metadata lastResort) throws IOException {
        return new Recordings(given, lastResort).openPath(path);
    }

    /** Opens raw samples, WAV or {@code .sdriq} in a pipe. */
    public static Recording open(ByteInput pipe, Metadata given, Metadata lastResort) throws IOException {
        return new Recordings(given, lastResort).openSingle(pipe, Path.of(""));
    }

    private Recording openPath(Path path) throws IOException {
        files.add(path);
        String extension = FileNames.extension(path);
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
            Optional<Path> meta = sibling(path, "sigmf-meta");
            if (meta.isPresent() && (extension.equals("sigmf-data") || isDatasetOf(meta.get(), path))) {
                return openSigmf(meta.get());
            } else if (extension.equals("sigmf-data")) {
                notes.add("there is no .sigmf-meta file beside the data; reading it as raw samples");
            } else if (extension.equals("txt")) {
                Optional<Path> samples = sibling(path, "C16").or(() -> sibling(path, "C8"));
                if (samples.isPresent()) {
                    return openPath(samples.get());
                }
            }
        }
        ByteInput in = ByteInput.open(path);
        return closingOnFailure(in, () -> openSingle(in, path));
    }

    private Recording openSingle(ByteInput in, Path path) throws IOException {
        Layout layout;
        if (WavHeader.isAtStartOf(in)) {
            layout = WavHeader.read(in);
        } else if (SdriqHeader.isAt(in, 0)) {
            layout = SdriqHeader.read(in);
        } else {
            refuseOtherKinds(in, FileNames.extension(path));
            Metadata beside = Metadata.NONE;
            Optional<Path> text = sibling(path, "TXT");
            if (text.isPresent() && FileNames.extension(path).matches("c16|c8")) {
                files.add(text.get());
                beside = PortaPackText.parse(
                        text.get().toString(), Text.read(text.get(), PortaPackText.LIMIT_KIB), given);
            }
            return finish(in, Layout.of(beside, 0, Layout.TO_THE_END), Label.NAME, path);
        }
        return finish(in, layout, Label.HEADER, path);
    }

    private void refuseOtherKinds(ByteInput in, String extension) throws IOException {
        ByteBuffer head = in.peek(0, 8 * Packets.BYTES);
        if (given.format() != null || !head.hasRemaining()) {
            return;
        } else if (extension.matches("wav|rf64|sdriq")) {
            throw in.refusal("has no valid ." + extension + " header; to read it raw, give --format and --sample-rate");
        } else if (extension.matches("ziq|coco|zip|gz|xz|bz2|zst|7z")) {
            throw in.refusal("is compressed; unpack it, or export raw samples");
        } else if (head.limit() == 8 * Packets.BYTES
                && head.get(1) != Packets.SYNC
                && IntStream.range(0, 8).allMatch(i -> head.get(i * Packets.BYTES) == Packets.SYNC)) {
            throw in.refusal("is a transport stream and not IQ samples; tx makes samples of it");
        }
    }

    private Recording openSigmf(Path meta) throws IOException {
        SigmfMetadata parsed = SigmfMetadata.parse(meta.toString(), Text.read(meta, SigmfMetadata.LIMIT_KIB));
        Path data = sibling(meta, "sigmf-data").orElse(FileNames.withExtension(meta, ".sigmf-data"));
        Optional<String> dataset = parsed.dataset();
        try {
            data = dataset.map(meta::resolveSibling).orElse(data);
        } catch (InvalidPathException e) {
            throw new RefusedException(meta, "core:dataset is not a file name on this system; rename the file");
        }
        if (!Files.exists(data)) {
            throw new RefusedException(
                    meta,
                    "its data file " + Text.quoted(String.valueOf(data.getFileName()))
                            + " is missing; put it beside it");
        }
        files.addAll(List.of(meta, data));
        ByteInput in = ByteInput.open(data);
        return closingOnFailure(in, () -> finish(in, parsed.layout(given, in.sizeBytes()), Label.DATATYPE, meta));
    }

    private Recording openArchive(Path archive) throws IOException {
        SigmfArchive.Member meta = SigmfArchive.metadata(archive);
        SigmfMetadata parsed;
        try (ByteInput in = meta.in()) {
            parsed = SigmfMetadata.parse(in.name(), Text.read(in, SigmfMetadata.LIMIT_KIB));
        }
        SigmfArchive.Member data = SigmfArchive.data(archive, meta, parsed);
        notes.add("reading the archive's first recording, " + Text.quoted(data.name()));
        return closingOnFailure(
                data.in(), () -> finish(data.in(), parsed.layout(given, data.sizeBytes()), Label.DATATYPE, archive));
    }

    private Recording finish(ByteInput in, Layout layout, Label label, Path path) throws IOException {
        Metadata named = FileNames.metadata(path);
        if (named.rateHz() != null && given.or(layout.metadata()).rateHz() == null) {
            notes.add("the sample rate is taken from the file's name (--sample-rate overrides)");
        }
        Metadata stated = layout.metadata().or(named).or(lastResort);
        return new Recording(in, new Layout(stated, layout.runs()), label, given, files, notes);
    }

    /** Metadata that is broken, or about another file, does not stand in the way of a file that was named itself. */
    private static boolean isDatasetOf(Path meta, Path data) throws IOException {
        try {
            return SigmfMetadata.parse(meta.toString(), Text.read(meta, SigmfMetadata.LIMIT_KIB))
                    .dataset()
                    .equals(Optional.of(String.valueOf(data.getFileName())));
        } catch (RefusedException e) {
            return false;
        }
    }

    private static Optional<Path> sibling(Path path, String extension) {
        String lower = extension.toLowerCase(Locale.ROOT);
        String upper = extension.toUpperCase(Locale.ROOT);
        return Stream.of(lower, upper, upper.charAt(0) + lower.substring(1))
                .map(spelling -> FileNames.withExtension(path, "." + spelling))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static Recording closingOnFailure(ByteInput in, Opening opening) throws IOException {
        try {
            return opening.open();
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private interface Opening {
        Recording open() throws IOException;
    }
}
