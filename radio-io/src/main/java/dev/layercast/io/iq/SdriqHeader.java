package dev.layercast.io.iq;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.iq.SampleFormat.Type;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/** The header of SDRangel's {@code .sdriq}. It has no magic number, but its CRC serves as one. */
final class SdriqHeader {
    private static final int BYTES = 32;
    private static final int CRC_OFFSET = 28;

    private SdriqHeader() {}

    static boolean isAt(ByteInput in, long offset) throws IOException {
        ByteBuffer header = in.peek(offset, BYTES).order(ByteOrder.LITTLE_ENDIAN);
        if (header.limit() < BYTES) {
            return false;
        }
        var crc = new CRC32();
        crc.update(header.slice(0, CRC_OFFSET));
        return (int) crc.getValue() == header.getInt(CRC_OFFSET);
    }

    static Layout read(ByteInput in) throws IOException {
        ByteBuffer header = in.peek(0, BYTES).order(ByteOrder.LITTLE_ENDIAN);
        int bits = header.getInt(20);
        if (bits != 16 && bits != 24) {
            throw in.refusal("states a sample size of " + bits + " bits, but .sdriq has 16 or 24; it is damaged");
        }
        var metadata = new Metadata(
                SampleFormat.of(bits == 16 ? Type.S16 : Type.S24_IN_32),
                (double) Integer.toUnsignedLong(header.getInt(0)),
                (double) header.getLong(4));
        // Some versions wrote the header twice.
        return Layout.of(metadata, isAt(in, BYTES) ? 2 * BYTES : BYTES, Layout.TO_THE_END);
    }
}
