package dev.layercast.io.bytes;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;

/** A file or a pipe being written. It holds nothing back, so what was written survives a kill. */
public final class ByteOutput implements Closeable {
    /** As many as Linux follows. */
    private static final int MOST_LINKS = 40;

    private final String name;
    private final FileChannel channel;
    private final boolean seekable;
    private final Closeable closer;
    private long sizeBytes;

    private ByteOutput(String name, FileChannel channel, boolean seekable, Closeable closer) {
        this.name = name;
        this.channel = channel;
        this.seekable = seekable;
        this.closer = closer;
    }

    /** Creates or empties a file, or opens a named pipe or a device. */
    public static ByteOutput create(Path path) throws IOException {
        requireWritable(path);
        try {
            if (isInherited(path) && Files.isRegularFile(path) && Files.size(path) > 0) {
                FileChannel inherited = FileChannel.open(path, APPEND);
                return new ByteOutput(path.toString(), inherited, false, inherited);
            }
            FileChannel channel = FileChannel.open(path, CREATE, WRITE, TRUNCATE_EXISTING);
            return new ByteOutput(path.toString(), channel, Files.isRegularFile(path), channel);
        } catch (NoSuchFileException | AccessDeniedException e) {
            throw new RefusedException(path, "cannot be created; choose another place");
        }
    }

    /** It stays open until the process ends, so that in a pipeline the commands have their last words in order. */
    public static ByteOutput standardOutput() {
        return new ByteOutput(
                "standard output", new FileOutputStream(FileDescriptor.out).getChannel(), false, () -> {});
    }

    /** Whether the name stands for something that the shell has opened, and has emptied if that was wanted. */
    public static boolean isInherited(Path path) {
        return path.toString().matches("/dev/(stdout|stderr)|(/dev|/proc/self)/fd/\\d+");
    }

    /** Where a file would be created: at the end of any links that lead nowhere yet. */
    public static Path destination(Path path) throws IOException {
        Path place = path.toAbsolutePath();
        for (int links = 0; !Files.exists(place) && Files.isSymbolicLink(place); links++) {
            if (links == MOST_LINKS) {
                throw new RefusedException(path, "is a link that leads in a circle; choose another name");
            }
            place = place.resolveSibling(Files.readSymbolicLink(place));
        }
        return place;
    }

    /** Refuses what {@link #create} would, without touching anything. */
    public static void requireWritable(Path path) throws IOException {
        Path folder = destination(path).getParent();
        if (folder == null || Files.isDirectory(path)) {
            throw new RefusedException(path, "is a folder; name a file in it");
        } else if (!Files.isDirectory(folder)) {
            throw new RefusedException(path, "its folder does not exist; create it first");
        } else if (!Files.isWritable(Files.exists(path) ? path : folder)) {
            throw new RefusedException(path, "permission denied; choose a place that you can write to");
        }
    }

    /** Appends all that remains in the buffer. */
    public void write(ByteBuffer bytes) throws IOException {
        try {
            while (bytes.hasRemaining()) {
                sizeBytes += channel.write(bytes);
            }
        } catch (IOException e) {
            throw explained(e);
        }
    }

    /** Writes over a header. A pipe keeps the header that it was first given. */
    public void rewrite(long offset, ByteBuffer bytes) throws IOException {
        try {
            while (seekable && bytes.hasRemaining()) {
                channel.write(bytes, offset + bytes.position());
            }
        } catch (IOException e) {
            throw explained(e);
        }
    }

    /** How much has been appended. */
    public long sizeBytes() {
        return sizeBytes;
    }

    @Override
    public void close() throws IOException {
        closer.close();
    }

    /** Java gives the system's words for an error and not its number. */
    private IOException explained(IOException failure) {
        String words = String.valueOf(failure.getMessage());
        String lower = words.toLowerCase(Locale.ROOT);
        if (!seekable && (lower.contains("pipe") || lower.contains("reset by peer"))) {
            return new OutputClosedException(name);
        } else if (lower.contains("space") || lower.contains("quota")) {
            return new RefusedException(name, "the disk is full (" + words + "); free some space or write elsewhere");
        }
        return new RefusedException(name, "cannot be written (" + words + "); write elsewhere");
    }
}
