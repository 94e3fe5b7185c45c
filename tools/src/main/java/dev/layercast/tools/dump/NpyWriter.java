package dev.layercast.tools.dump;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.layercast.io.bytes.ByteOutput;
import dev.layercast.io.iq.NpyDictionary;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A NumPy array that grows row by row. Its header follows each write, so a kill leaves a file that opens. */
final class NpyWriter implements Closeable {
    private static final int HEADER_BYTES = 128;
    private static final String MAGIC_AND_LENGTH = NpyDictionary.MAGIC + "\1\0" + (char) (HEADER_BYTES - 10) + "\0";

    /** More than the longest row, which is 164 kB. */
    private static final int BUFFER_BYTES = 1 << 19;

    private final ByteOutput out;
    private final String type;
    private final String rowShape;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private long rows;

    /** {@code type} and {@code rowShape} are as NumPy writes them, such as {@code <f4} and {@code 1705, 4}. */
    NpyWriter(ByteOutput out, String type, String rowShape) throws IOException {
        this.out = out;
        this.type = type;
        this.rowShape = rowShape;
        out.write(header());
    }

    void add(float[] row) throws IOException {
        makeRoom(Float.BYTES * row.length);
        buffer.asFloatBuffer().put(row);
        buffer.position(buffer.position() + Float.BYTES * row.length);
        rows++;
    }

    void add(byte[] row) throws IOException {
        makeRoom(row.length);
        buffer.put(row);
        rows++;
    }

    @Override
    public void close() throws IOException {
        try (out) {
            flush();
        }
    }

    private void makeRoom(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            flush();
        }
    }

    private void flush() throws IOException {
        ByteBuffer filled = buffer.duplicate().flip();
        buffer.clear();
        out.write(filled);
        out.rewrite(0, header());
    }

    private ByteBuffer header() {
        String text = MAGIC_AND_LENGTH + "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + rows + ", "
                + rowShape + "), }";
        return ISO_8859_1.encode(text + " ".repeat(HEADER_BYTES - 1 - text.length()) + "\n");
    }
}
