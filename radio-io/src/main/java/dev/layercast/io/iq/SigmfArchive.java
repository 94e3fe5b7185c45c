package dev.layercast.io.iq;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.Compression;
import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.bytes.Text;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;

/** The first recording of a SigMF archive: a tar file, plain or compressed, or a zip file. Nothing is unpacked. */
final class SigmfArchive {
    private static final int MOST_ENTRIES = 10_000;
    private static final int LONGEST_HEADER_BYTES = 1 << 20;
    private static final int BUFFER_BYTES = 1 << 16;

    private SigmfArchive() {}

    /** One file of an archive, open for reading. */
    record Member(String name, ByteInput in, OptionalLong sizeBytes) {}

    static boolean isNameOfOne(Path path) {
        return path.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.sigmf(\\.zip|(\\.tar)?(\\.(gz|xz|zst))?)");
    }

    static Member metadata(Path archive) throws IOException {
        // macOS adds a "._" twin of each file.
        return find(archive, ".sigmf-meta file", name -> name.endsWith(".sigmf-meta") && !name.matches("(.*/)?\\._.*"));
    }

    static Member data(Path archive, Member metadata, SigmfMetadata parsed) throws IOException {
        String folder = metadata.name().substring(0, metadata.name().lastIndexOf('/') + 1);
        String wanted = parsed.dataset()
                .map(dataset -> folder + dataset)
                .orElse(metadata.name().replaceFirst("meta$", "data"));
        return find(archive, Text.quoted(wanted), wanted::equals);
    }

    private static Member find(Path archive, String description, Predicate<String> isWanted) throws IOException {
        ByteInput packed = ByteInput.open(archive);
        if (packed.sizeBytes().orElse(0) < Integer.BYTES) {
            packed.close();
            throw packed.refusal("is empty or not a regular file; name a whole SigMF archive");
        }
        ByteInput file = Compression.unpacked(packed);
        String complaint = "holds no " + description + "; pack both files of the recording";
        try {
            boolean isZip = file.has(0, "PK\3");
            var metered = new Metered(new BufferedInputStream(file.asStream(), BUFFER_BYTES));
            ArchiveInputStream<?> entries = isZip ? new Zip(metered) : new TarArchiveInputStream(metered, "UTF-8");
            for (int count = 0; count <= MOST_ENTRIES; count++) {
                metered.allowedBytes = LONGEST_HEADER_BYTES;
                ArchiveEntry entry = entries.getNextEntry();
                metered.allowedBytes = Long.MAX_VALUE;
                if (entry == null) {
                    break;
                } else if (isWanted.test(entry.getName())) {
                    return new Member(
                            entry.getName(),
                            ByteInput.of(archive + " (" + Text.quoted(entry.getName()) + ")", entries),
                            entry.getSize() < 0 ? OptionalLong.empty() : OptionalLong.of(entry.getSize()));
                } else if (count == MOST_ENTRIES) {
                    complaint = "has more than the limit of " + MOST_ENTRIES + " files; unpack it";
                }
                entries.transferTo(OutputStream.nullOutputStream());
            }
        } catch (IOException | RuntimeException damaged) { // The library throws both for a damaged header.
            complaint = "is not a SigMF archive, or a damaged one; copy it again, or unpack it";
        }
        file.close();
        throw new RefusedException(archive, complaint);
    }

    /** Refuses entries in Zstandard, and makes an IOException of damage that the library reports unchecked. */
    private static final class Zip extends ZipArchiveInputStream {
        Zip(InputStream in) {
            super(in, "UTF-8", true, true);
        }

        @Override
        protected InputStream createZstdInputStream(InputStream in) throws IOException {
            throw new IOException("Zstandard is not read");
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            try {
                return super.read(bytes, offset, length);
            } catch (RuntimeException damaged) {
                throw new IOException("bad compressed data", damaged);
            }
        }
    }

    /** Keeps the library from reading a header of any length into memory. */
    private static final class Metered extends InputStream {
        private final InputStream in;
        private long allowedBytes;

        Metered(InputStream in) {
            this.in = in;
        }

        @Override
        public int read() throws IOException {
            allowedBytes--;
            return in.read();
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (allowedBytes < 0) {
                throw new IOException("the header is too long");
            }
            int count = in.read(bytes, offset, length);
            allowedBytes -= Math.max(0, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
