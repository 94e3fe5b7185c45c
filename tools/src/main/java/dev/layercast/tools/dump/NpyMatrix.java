package dev.layercast.tools.dump;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.bytes.Text;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A complex NumPy matrix of either width, byte order and layout, which is read a few rows at a time. */
final class NpyMatrix implements Closeable {
    private static final String CURE = "save it with numpy.save(name, h.astype(numpy.complex64))";
    private static final int LONGEST_HEADER_BYTES = 1 << 16;
    private static final int BUFFER_BYTES = 1 << 22;

    /** Above the 6817 carriers of 8K. */
    private static final int MOST_COLUMNS = 1 << 13;

    private static final Pattern TYPE = Pattern.compile("descr['\"]\\s*:\\s*['\"]([^'\"]{1,20})");
    private static final Pattern SHAPE = Pattern.compile("shape['\"]\\s*:\\s*(\\([^)]{0,100}\\))");
    private static final Pattern MATRIX = Pattern.compile("\\(\\s*(\\d{1,12})L?\\s*,\\s*(\\d{1,12})L?[\\s,]*\\)");
    private static final Pattern FORTRAN = Pattern.compile("fortran_order['\"]\\s*:\\s*True");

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
        String header;
        try (ByteInput in = ByteInput.open(path)) {
            ByteBuffer start = in.peek(0, 12).order(ByteOrder.LITTLE_ENDIAN);
            if (start.limit() < 12 || !in.has(0, "\u0093NUMPY")) {
                throw in.refusal("is not a .npy file; " + CURE);
            }
            int at = start.get(6) == 1 ? 10 : 12;
            long length = at == 10 ? start.getChar(8) : Integer.toUnsignedLong(start.getInt(8));
            header = ISO_8859_1
                    .decode(in.peek(at, (int) Math.min(length, LONGEST_HEADER_BYTES)))
                    .toString();
            dataStart = at + length;
        }
        String type = find(TYPE, header, "records");
        if (!type.matches("[<>=]?c(8|16)")) {
            throw new RefusedException(path, "holds values of type " + Text.quoted(type) + ", not complex; " + CURE);
        }
        String shape = find(SHAPE, header, "none");
        Matcher sides = MATRIX.matcher(shape);
        if (!sides.matches()) {
            throw new RefusedException(
                    path,
                    "has the shape " + shape + "; give it that of channel.npy, a row a symbol and a column a carrier");
        }
        rows = Long.parseLong(sides.group(1));
        columns = Long.parseLong(sides.group(2));
        valueBytes = type.endsWith("8") ? 8 : 16;
        isByColumn = FORTRAN.matcher(header).find();
        buffer.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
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

    private static String find(Pattern pattern, String header, String otherwise) {
        Matcher found = pattern.matcher(header);
        return found.find() ? found.group(1) : otherwise;
    }
}
