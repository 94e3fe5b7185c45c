package dev.layercast.io.bytes;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A file, or a stream such as a pipe. {@link #read} goes through it once, from the start, and {@link #peek} looks at
 * what lies ahead. Closing it from another thread ends the stream.
 */
public final class ByteInput implements Closeable {
    /** What has been peeked at in a stream stays in memory until it is read. */
    public static final int LOOK_AHEAD_LIMIT_BYTES = 32 << 20;

    private static final int CHUNK_BYTES = 1 << 16;

    private final String name;
    private final Reader reader;
    private final Closeable closer;
    private final @Nullable FileChannel file;
    private final @Nullable Opener opener;

    /** The bytes of a stream from {@link #aheadStart} on, up to the buffer's position. */
    private ByteBuffer ahead = ByteBuffer.allocate(0);

    private long aheadStart;
    private long position;
    private @Nullable RefusedException failure;
    private volatile boolean closed;

    /** Makes a stream of other bytes from one, as a decompressor does. */
    public interface Decoder {
        InputStream decode(InputStream in) throws IOException;
    }

    private interface Reader {
        int read(ByteBuffer into) throws IOException;
    }

    private interface Opener {
        ByteInput open() throws IOException;
    }

    private ByteInput(
            String name, Reader reader, Closeable closer, @Nullable FileChannel file, @Nullable Opener opener) {
        this.name = name;
        this.reader = reader;
        this.closer = closer;
        this.file = file;
        this.opener = opener;
    }

    /** Opens a file, a named pipe or a device. */
    public static ByteInput open(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new RefusedException(path, "is a folder; name a file in it");
        }
        try {
            FileChannel channel = FileChannel.open(path);
            return Files.isRegularFile(path)
                    ? new ByteInput(path.toString(), channel::read, channel, channel, () -> open(path))
                    : new ByteInput(path.toString(), channel::read, channel, null, null);
        } catch (NoSuchFileException e) {
            throw new RefusedException(path, "no such file; check the name");
        } catch (AccessDeniedException e) {
            throw new RefusedException(path, "permission denied; make it readable");
        }
    }

    public static ByteInput standardInput() {
        FileChannel channel = new FileInputStream(FileDescriptor.in).getChannel();
        return new ByteInput("standard input", channel::read, channel, null, null);
    }

    /** Treats a stream as a pipe. */
    public static ByteInput of(String name, InputStream in) {
        return new ByteInput(name, readerOf(in), in, null, null);
    }

    /** The rest of this input, decoded as a stream. That takes this one's place, and closes it. */
    public ByteInput decoded(Decoder decoder) throws IOException {
        long start = position;
        InputStream stream;
        try {
            stream = decoder.decode(asStream());
        } catch (IOException | RuntimeException e) {
            close();
            throw unreadable(e);
        }
        // This one is closed first, as a decoder may be waiting on it.
        Closeable both = () -> {
            try (stream) {
                close();
            }
        };
        Opener anew = () -> {
            ByteInput source = again();
            source.skipTo(start);
            return source.decoded(decoder);
        };
        return new ByteInput(name, readerOf(stream), both, null, opener == null ? null : anew);
    }

    public String name() {
        return name;
    }

    /** The length of a regular file. */
    public OptionalLong sizeBytes() throws IOException {
        return file == null ? OptionalLong.empty() : OptionalLong.of(file.size());
    }

    /** Whether the bytes come from a regular file, compressed or not, so that {@link #again} can be used. */
    public boolean isRepeatable() {
        return opener != null;
    }

    /** Opens the same bytes a second time, at their start. */
    public ByteInput again() throws IOException {
        return Objects.requireNonNull(opener, "a pipe cannot be read twice").open();
    }

    /** The place of the next byte to be read. */
    public long position() {
        return position;
    }

    public RefusedException refusal(String complaint) {
        return new RefusedException(name, complaint);
    }

    /**
     * The bytes from {@code offset} on, fewer than {@code count} only at the end. Big-endian until told otherwise. In
     * a stream, {@code offset} must not lie before {@link #position}, and damage shows only when it is read.
     */
    public ByteBuffer peek(long offset, int count) throws IOException {
        if (file != null) {
            ByteBuffer bytes = ByteBuffer.allocate((int) Math.max(0, Math.min(count, file.size() - offset)));
            int got = 0;
            while (bytes.hasRemaining() && got >= 0) {
                got = file.read(bytes, offset + bytes.position());
            }
            return bytes.flip();
        }
        if (offset - position > LOOK_AHEAD_LIMIT_BYTES - count) {
            throw refusal("has a header past the limit of " + (LOOK_AHEAD_LIMIT_BYTES >> 20)
                    + " MiB for a pipe or a compressed file; save it as a plain file first");
        }
        lookAheadTo(offset + count);
        int start = (int) Math.min(offset - aheadStart, ahead.position());
        if (start == ahead.position() && failure != null) {
            throw failure;
        }
        return ahead.slice(start, Math.min(count, ahead.position() - start));
    }

    /** Whether the bytes at {@code offset} are these characters, each taken as one byte. */
    public boolean has(long offset, String magic) throws IOException {
        ByteBuffer bytes = peek(offset, magic.length());
        boolean same = bytes.limit() == magic.length();
        for (int i = 0; same && i < magic.length(); i++) {
            same = bytes.get(i) == (byte) magic.charAt(i);
        }
        return same;
    }

    /** Waits for at least one byte and returns how many were stored, or -1 at the end. */
    public int read(ByteBuffer into) throws IOException {
        int count;
        if (position - aheadStart < ahead.position()) {
            int start = (int) (position - aheadStart);
            count = Math.min(into.remaining(), ahead.position() - start);
            into.put(ahead.array(), start, count);
        } else {
            count = readOn(into);
            if (count < 0 && failure != null) {
                throw failure;
            }
        }
        position += Math.max(0, count);
        return count;
    }

    /** Moves on to a place that is not before the next byte to be read, or to the end if that comes first. */
    public void skipTo(long offset) throws IOException {
        if (offset <= position) {
            return;
        } else if (file != null && file.isOpen()) {
            position = Math.min(offset, file.size());
            file.position(position);
            return;
        }
        ByteBuffer discarded = ByteBuffer.allocate((int) Math.min(CHUNK_BYTES, offset - position));
        int got = 0;
        while (position < offset && got >= 0) {
            got = read(discarded.clear().limit((int) Math.min(discarded.capacity(), offset - position)));
        }
    }

    /** The rest, for a library. It always claims to have more, since gzip's reader asks before each further member. */
    public InputStream asStream() {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return length == 0 ? 0 : ByteInput.this.read(ByteBuffer.wrap(bytes, offset, length));
            }

            @Override
            public int available() {
                return 1;
            }

            @Override
            public void close() throws IOException {
                ByteInput.this.close();
            }
        };
    }

    @Override
    public void close() throws IOException {
        closed = true;
        closer.close();
    }

    private void lookAheadTo(long end) {
        if (position - aheadStart > ahead.position()) {
            ahead = ByteBuffer.allocate(0);
            aheadStart = position;
        }
        int got = 0;
        while (aheadStart + ahead.position() < end && got >= 0) {
            if (!ahead.hasRemaining()) {
                // A new buffer, since what was peeked at earlier must stay as it is.
                ByteBuffer unread = ahead.flip().position((int) (position - aheadStart));
                int room = Math.min(2 * unread.remaining(), LOOK_AHEAD_LIMIT_BYTES) + 2 * CHUNK_BYTES;
                ahead = ByteBuffer.allocate(room).put(unread);
                aheadStart = position;
            }
            got = readOn(ahead);
        }
    }

    /** A failure is kept, and looks like the end. */
    private int readOn(ByteBuffer into) {
        try {
            return failure == null ? reader.read(into) : -1;
        } catch (IOException | RuntimeException e) { // Decompressors throw both for damage.
            failure = closed ? null : unreadable(e);
            return -1;
        }
    }

    private RefusedException unreadable(Exception cause) {
        if (cause instanceof RefusedException refused) {
            return refused;
        }
        String words = cause instanceof IOException && cause.getMessage() != null ? cause.getMessage() : "";
        return refusal("cannot be read to its end" + (words.isEmpty() ? "" : " (" + words + ")")
                + "; it may be cut short or damaged");
    }

    private static Reader readerOf(InputStream in) {
        byte[] chunk = new byte[CHUNK_BYTES];
        return into -> {
            int count = in.read(chunk, 0, Math.min(chunk.length, into.remaining()));
            into.put(chunk, 0, Math.max(0, count));
            return count;
        };
    }
}
