package dev.layercast.tools.dump;

import dev.layercast.io.bytes.RefusedException;
import dev.layercast.receiver.OfdmRow;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.decode.DecisionSink;
import dev.layercast.receiver.measure.Window;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.study.SentCells;
import dev.layercast.tools.endpoints.Endpoints;
import dev.layercast.tools.endpoints.Resources;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code --dump}: a tap on the rows that writes them to a folder. Nothing is touched before the first row. */
public final class Dump implements Consumer<OfdmRow>, Closeable {
    private final Path folder;
    private final String command;
    private final OptionalDouble endSeconds;
    private final Consumer<String> notes;
    private final DumpedRows dumped;
    private final Resources open = new Resources();
    private final SentCells sent = new SentCells(this::addSent);
    private volatile @Nullable DumpFiles files;

    /** {@code endSeconds} is the time of the recording at which the rows will end, if that is known. */
    public Dump(
            String name,
            Endpoints endpoints,
            Window window,
            OptionalDouble endSeconds,
            String command,
            Consumer<String> notes)
            throws IOException {
        folder = endpoints.dumpOut(name, DumpFiles.DESCRIPTION, DumpFiles.ARRAYS);
        this.command = command;
        this.endSeconds = endSeconds;
        this.notes = notes;
        dumped = new DumpedRows(
                window, change -> notes.accept(change + "; the dump ends there, and --start reaches the rest"));
    }

    /** The receiver must tell it what was sent. */
    public DecisionSink decisions() {
        return sent;
    }

    /** Whether no row is waiting for its blocks. Any thread may ask. */
    public boolean isIdle() {
        return sent.isIdle();
    }

    @Override
    public void accept(OfdmRow row) {
        try {
            if (dumped.takes(row)) {
                DumpFiles present = files == null ? create(row) : files;
                files = present;
                present.add(row, dumped.seconds(row), sent);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** After the run. Even one that failed leaves arrays of one length. */
    @Override
    public void close() throws IOException {
        try (open) {
            sent.settle(Long.MAX_VALUE);
        }
    }

    /** Whether it has had a row. */
    public boolean hasBegun() {
        return files != null;
    }

    private DumpFiles create(OfdmRow first) throws IOException {
        Signal signal = first.signal();
        double bytesPerSecond = DumpFiles.rowBytes(signal) / Mode.of(signal).symbolSeconds();
        String size = size(bytesPerSecond) + " for each second of signal";
        if (endSeconds.isPresent()) {
            double bytes = bytesPerSecond * (endSeconds.getAsDouble() - dumped.seconds(first));
            size = "up to " + size(bytes) + ", " + size;
            long room = roomBytes();
            if (bytes > room) {
                throw new RefusedException(
                        folder,
                        "the dump takes " + size + ", but the disk has " + size(room)
                                + " free; dump a part with --start and --seconds");
            }
        }
        notes.accept("the dump in " + folder + " takes " + size);
        if (!Files.isDirectory(folder)) {
            Files.createDirectory(folder);
        }
        return new DumpFiles(folder, signal, command, open);
    }

    /** An earlier dump makes way. */
    private long roomBytes() throws IOException {
        Path existing = Files.exists(folder) ? folder : folder.toAbsolutePath().resolveSibling(".");
        return Files.getFileStore(existing).getUsableSpace()
                + DumpFiles.ARRAYS.stream()
                        .mapToLong(name -> folder.resolve(name).toFile().length())
                        .sum();
    }

    private void addSent(float[] iq) {
        try {
            Objects.requireNonNull(files).sentFile.add(iq);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String size(double bytes) {
        return bytes < 1e9
                ? String.format(Locale.ROOT, "%.0f MB", Math.ceil(bytes / 1e6))
                : String.format(Locale.ROOT, "%.1f GB", bytes / 1e9);
    }
}
