package dev.layercast.io.bytes;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** Unpacks gzip, xz and Zstandard as streams, in bounded memory. Files joined by {@code cat} are one stream. */
public final class Compression {
    public static final List<String> EXTENSIONS = List.of("gz", "xz", "zst", "zstd");

    /** {@code xz -9} needs 65 MiB. */
    private static final int XZ_MEMORY_KIB = 80 << 10;

    /** 128 MiB, outside the heap: the most that {@code zstd -d} itself grants unasked. */
    private static final int ZSTD_WINDOW_BITS = 27;

    private static final int MOST_LAYERS = 2;
    private static final int BUFFER_BYTES = 1 << 16;

    private Compression() {}

    /** What the input holds if its first bytes show it to be compressed, or else the input itself. */
    public static ByteInput unpacked(ByteInput in) throws IOException {
        ByteInput inner = in;
        try {
            for (int layers = 0; ; layers++) {
                ByteInput.Decoder decoder = decoderFor(inner);
                if (decoder == null) {
                    return inner;
                } else if (layers == MOST_LAYERS) {
                    throw in.refusal("is compressed more than " + MOST_LAYERS + " times over; unpack it first");
                }
                inner = inner.decoded(decoder);
            }
        } catch (IOException e) {
            inner.close();
            throw e;
        }
    }

    /** The name that a file had before it was compressed. */
    public static Path plainName(Path path) {
        String name = String.valueOf(path.getFileName());
        String plain = name.replaceFirst("(?i)(?<=.)(\\.(" + String.join("|", EXTENSIONS) + "))+$", "");
        return plain.equals(name) ? path : path.resolveSibling(plain);
    }

    /** A {@link ByteInput.Decoder} for Zstandard frames. */
    public static InputStream zstandard(InputStream in) throws IOException {
        try {
            return new ZstdInputStreamNoFinalizer(in).setLongMax(ZSTD_WINDOW_BITS);
        } catch (LinkageError noNativeLibrary) {
            throw new IOException("the Zstandard library does not load here: unpack it with zstd -d", noNativeLibrary);
        }
    }

    private static ByteInput.@Nullable Decoder decoderFor(ByteInput in) throws IOException {
        ByteBuffer head = in.peek(0, Integer.BYTES);
        int magic = head.limit() < Integer.BYTES ? 0 : head.getInt();
        if ((magic & ~0x1F) == 0x1F8B0800) {
            return packed -> new GZIPInputStream(packed, BUFFER_BYTES);
        } else if (magic == 0xFD377A58) {
            return packed -> new XZInputStream(new BufferedInputStream(packed, BUFFER_BYTES), XZ_MEMORY_KIB);
        }
        // pzstd starts with a frame that is to be skipped.
        return magic == 0x28B52FFD || magic == 0x502A4D18 ? Compression::zstandard : null;
    }
}
