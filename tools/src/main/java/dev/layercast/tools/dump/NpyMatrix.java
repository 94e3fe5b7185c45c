package dev.layercast.tools.dump;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.bytes.Text;
import dev.layercast.io.iq.NpyDictionary;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A complex NumPy matrix of either width, byte order and layout, which is read a few rows at a time. */
final class NpyMatrix implements Closeable {
    private static final String CURE = "save it with numpy.save(name, h.astype(numpy.complex64))";
    private static final int BUFFER_BYTES = 1 << 22;

    /** Above the 6817 carriers of 8K. */
    private static final int MOST_COLUMNS = 1 << 13;

    final long rows;
    final long columns;

    private final Path path;
    private final long dataStart;
    private final int valueBytes;
    private final boolean isByColumn;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
    private final FileChannel file;
    private long firstHeld;
    private int held;

    NpyMatrix(Path path) throws IOException {
        this.path = path;
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new RefusedException(path, "is a folder or a pipe; name a .npy file");
        }
        NpyDictionary array;
        try (ByteInput in = ByteInput.open(path)) {
            if (!in.has(0, NpyDictionary.MAGIC)) {
                throw in.refusal("is not a .npy file; " + CURE);
            }
            array = NpyDictionary.read(in, 0);
        }
        dataStart = array.dataStart();
        String type = array.hasTwoFields() ? "a record" : array.type();
        if (!type.matches("[<>=]?c(8|16)")) {
            throw new RefusedException(path, "holds values of type " + Text.quoted(type) + ", not complex; " + CURE);
        }
        String shape = array.shape();
        List<Double> sides = array.sides();
        if (sides.size() != 2) {
            throw new RefusedException(
                    path,
                    "has the shape " + shape + "; give it that of channel.npy, a row a symbol and a column a carrier");
        }
        rows = sides.get(0).longValue();
        columns = sides.get(1).longValue();
        valueBytes = type.endsWith("8") ? 8 : 16;
        isByColumn = array.isFortran();
        buffer.order(array.order());
        if ((double) rows * columns * valueBytes > Files.size(path) - dataStart) {
            throw new RefusedException(path, "is too short for its shape " + shape + "; save it again");
        }
        file = FileChannel.open(path);
    }

    /** Stores I and Q of each column. Rows are best asked for in order. */
    void read(long row, float[] iq) throws IOException {
        int width = (int) Math.min(columns, MOST_COLUMNS);
        if (row < firstHeld || row >= firstHeld + held) {
            firstHeld = row;
            held = (int) Math.min(rows - row, BUFFER_BYTES / (width * valueBytes));
            for (int column = 0; isByColumn && column < width; column++) {
                fetch(column * rows + row, column * held, held);
            }
            if (!isByColumn) {
                fetch(row * columns, 0, held * width);
            }
        }
        int index = (int) (row - firstHeld);
        for (int column = 0; column < width; column++) {
            int at = valueBytes * (isByColumn ? column * held + index : index * width + column);
            iq[2 * column] = valueBytes == 8 ? buffer.getFloat(at) : (float) buffer.getDouble(at);
            iq[2 * column + 1] = valueBytes == 8 ? buffer.getFloat(at + 4) : (float) buffer.getDouble(at + 8);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void fetch(long firstValue, int into, int values) throws IOException {
        ByteBuffer part = buffer.slice(into * valueBytes, values * valueBytes);
        while (part.hasRemaining()) {
            if (file.read(part, dataStart + firstValue * valueBytes + part.position()) < 0) {
                throw new RefusedException(path, "was cut short while it was read; run the command again");
            }
        }
    }
}
