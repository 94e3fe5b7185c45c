package dev.layercast.io.iq;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.Compression;
import dev.layercast.io.bytes.RefusedException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens recordings, of one file or of several parts. */
public final class Recordings {
    private Recordings() {}

    /**
     * What the user says about a recording.
     *
     * @param given overrides what the recording says
     * @param lastResort counts only where the recording says nothing
     * @param variable picks the samples in a MATLAB file
     */
    public record Request(
            Metadata given, Metadata lastResort, @Nullable String variable, ChannelRequest channels) {
        /** For a recording of one channel. */
        public Request(Metadata given, Metadata lastResort, @Nullable String variable) {
            this(given, lastResort, variable, ChannelRequest.ONE);
        }
    }

    /** Opens any file of a recording. What {@code given} has overrides what the recording says. */
    public static Recording open(Path path, Metadata given) throws IOException {
        return open(List.of(path), new Request(given, Metadata.NONE, null));
    }

    /** Opens a pipe, which may interleave channels. */
    public static Recording open(ByteInput pipe, Request request) throws IOException {
        return whole(new PartOpener(request, null).open(pipe, Path.of("")), request.given());
    }

    /** Opens the parts of one recording, in order. All are checked now, and those that disagree are refused. */
    public static Recording open(List<Path> paths, Request request) throws IOException {
        if (paths.size() == 1) {
            return whole(new PartOpener(request, null).open(paths.get(0)), request.given());
        }
        List<Part> parts = new ArrayList<>();
        try {
            return openParts(paths, request, parts);
        } catch (IOException e) {
            for (Part part : parts) {
                part.reader().close();
            }
            throw e;
        }
    }

    /** Whether the first bytes of something, which should be some tens of KiB, show it to be IQ samples. */
    public static boolean looksLikeSamples(byte[] head) throws IOException {
        ByteInput in = ByteInput.of("", new ByteArrayInputStream(head));
        return PartOpener.hasHeader(in)
                || (ForeignFiles.complaint(in).isEmpty()
                        && FormatGuess.of(in, 0, head.length).format().isPresent());
    }

    private static Recording openParts(List<Path> paths, Request request, List<Part> parts) throws IOException {
        List<PartsReader.Source> sources = new ArrayList<>();
        List<Path> otherFiles = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        Metadata agreed = Metadata.NONE;
        for (int i = 0; i < paths.size(); i++) {
            Path path = paths.get(i);
            Part first = parts.isEmpty() ? null : parts.get(0);
            Part part = new PartOpener(request, first).open(path);
            if (part.isEmpty()) {
                part.reader().close();
                otherFiles.addAll(part.files());
                notes.add(new RefusedException(path, "has no samples, and is passed over").getMessage());
                continue;
            } else if (!parts.isEmpty() && isSideFileOf(parts.get(parts.size() - 1), part)) {
                part.reader().close();
                continue;
            }
            parts.add(part);
            String difference = first != null && first.channels() != part.channels()
                    ? "has " + part.channels() + " channels and not " + first.channels()
                    : agreed.differenceOf(part.metadata());
            if (difference != null) {
                throw new RefusedException(
                        path, difference + " as " + parts.get(0).name() + "; name only parts of one recording");
            }
            agreed = agreed.or(part.metadata());
            if (isCutInsideASample(part, paths.subList(i + 1, paths.size()))) {
                part.reader().close();
                Part joined = new PartOpener(request, first).open(joined(paths.subList(i, paths.size())), path);
                parts.set(parts.size() - 1, joined);
                otherFiles.addAll(paths);
                sources.add(joined::reader);
                break;
            } else if (part.isRepeatable()) {
                // Hundreds of parts must not hold a file and a decompressor each.
                part.reader().close();
                sources.add(() -> new PartOpener(request, first).open(path).reader());
            } else {
                sources.add(part::reader);
            }
        }
        if (parts.isEmpty()) {
            throw new RefusedException(paths.get(0), "is empty, as all the parts are; check the program that wrote it");
        }
        return new Recording(parts, new PartsReader(sources, parts), request.given(), otherFiles, notes);
    }

    private static Recording whole(Part part, Metadata given) throws IOException {
        if (part.isEmpty()) {
            part.reader().close();
            throw new RefusedException(
                    part.name(),
                    (part.hasHeader() ? "has no samples after its header" : "is empty")
                            + "; check the program that wrote it");
        }
        return new Recording(List.of(part), part.reader(), given, List.of(), List.of());
    }

    /** A shell pattern such as {@code pass.*} names both files of a pair. */
    private static boolean isSideFileOf(Part earlier, Part part) {
        return earlier.name().equals(part.name())
                && !earlier.files().get(0).equals(part.files().get(0));
    }

    /**
     * {@code split} cuts at any byte, and then the rest is raw and makes up whole samples. A recorder that dies inside a
     * sample starts its next file with a new one.
     */
    private static boolean isCutInsideASample(Part part, List<Path> rest) throws IOException {
        long bytes = part.extent().spareBytes();
        if (bytes == 0 || rest.isEmpty() || part.files().size() > 1) {
            return false;
        }
        for (Path path : rest) {
            if (!Files.isRegularFile(path)) {
                return false;
            }
            try (ByteInput in = Compression.unpacked(ByteInput.open(path))) {
                if (in.sizeBytes().isEmpty() || PartOpener.hasHeader(in)) {
                    return false;
                }
            }
            bytes += Files.size(path);
        }
        return bytes % ((long) part.format().sampleBytes() * part.channels()) == 0;
    }

    private static ByteInput joined(List<Path> paths) throws IOException {
        List<InputStream> streams = new ArrayList<>();
        for (Path path : paths) {
            streams.add(Files.newInputStream(path));
        }
        return ByteInput.of(paths.get(0).toString(), new SequenceInputStream(Collections.enumeration(streams)));
    }
}
