package dev.layercast.io.bytes;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A file or a pipe. Headers are examined with {@link #peek}; then {@link #read} goes through it once, from the start.
 * Closing it from another thread ends the stream.
 */
public final class ByteInput implements Closeable {
    /** What has been peeked at in a pipe stays in memory. */
    private static final int PIPE_HEAD_LIMIT_BYTES = 32 << 20;

    private static final int CHUNK_BYTES = 1 << 16;

    private final String name;
    private final ReadableByteChannel channel;
    private final @Nullable FileChannel file;
    private ByteBuffer head = ByteBuffer.allocate(0);
    private long position;

    private ByteInput(String name, ReadableByteChannel channel, @Nullable FileChannel file) {
        this.name = name;
        this.channel = channel;
        this.file = file;
    }

    /** Opens a file, a named pipe or a device. */
    public static ByteInput open(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new RefusedException(path, "is a folder; name a file in it");
        }
        try {
            FileChannel channel = FileChannel.open(path);
            return new ByteInput(path.toString(), channel, Files.isRegularFile(path) ? channel : null);
        } catch (NoSuchFileException e) {
            throw new RefusedException(path, "no such file; check the name");
        } catch (AccessDeniedException e) {
            throw new RefusedException(path, "permission denied; make it readable");
        }
    }

    public static ByteInput standardInput() {
        return new ByteInput("standard input", new FileInputStream(FileDescriptor.in).getChannel(), null);
    }

    /** Treats a stream as a pipe. */
    public static ByteInput of(String name, InputStream in) {
        return new ByteInput(name, Channels.newChannel(in), null);
    }

    public String name() {
        return name;
    }

    /** The length of a regular file. */
    public OptionalLong sizeBytes() throws IOException {
        return file == null ? OptionalLong.empty() : OptionalLong.of(file.size());
    }

    /** The place of the next byte to be read. */
    public long position() {
        return position;
    }

    public RefusedException refusal(String complaint) {
        return new RefusedException(name, complaint);
    }

    /** The bytes from {@code offset} on, fewer than {@code count} only at the end. Big-endian until told otherwise. */
    public ByteBuffer peek(long offset, int count) throws IOException {
        if (file != null) {
            ByteBuffer bytes = ByteBuffer.allocate((int) Math.max(0, Math.min(count, file.size() - offset)));
            int got = 0;
            while (bytes.hasRemaining() && got >= 0) {
                got = file.read(bytes, offset + bytes.position());
            }
            return bytes.flip();
        }
        if (offset + count > PIPE_HEAD_LIMIT_BYTES) {
            throw refusal("has a header past the limit of " + (PIPE_HEAD_LIMIT_BYTES >> 20) + " MiB for a pipe; save it"
                    + " as a file first");
        }
        int got = 0;
        while (head.position() < offset + count && got >= 0) {
            if (!head.hasRemaining()) {
                head = ByteBuffer.allocate(Math.max(CHUNK_BYTES, 2 * head.capacity()))
                        .put(head.flip());
            }
            got = readChannel(head);
        }
        int start = (int) Math.min(offset, head.position());
        return head.slice(start, Math.min(count, head.position() - start));
    }

    /** Waits for at least one byte and returns how many were stored, or -1 at the end. */
    public int read(ByteBuffer into) throws IOException {
        int count;
        if (position < head.position()) {
            count = (int) Math.min(into.remaining(), head.position() - position);
            into.put(head.array(), (int) position, count);
        } else {
            count = readChannel(into);
        }
        position += Math.max(0, count);
        return count;
    }

    /** Moves on to a place that is not before the next byte to be read. */
    public void skipTo(long offset) throws IOException {
        if (file != null && file.isOpen()) {
            position = Math.min(offset, file.size());
            file.position(position);
        }
        int got = 0;
        while (position < offset && got >= 0) {
            got = read(ByteBuffer.allocate((int) Math.min(CHUNK_BYTES, offset - position)));
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private int readChannel(ByteBuffer into) throws IOException {
        try {
            return channel.read(into);
        } catch (ClosedChannelException closed) {
            return -1;
        } catch (RefusedException e) {
            throw e;
        } catch (IOException e) {
            throw refusal("cannot be read to its end" + (e.getMessage() == null ? "" : " (" + e.getMessage() + ")")
                    + "; it may be damaged");
        }
    }
}
