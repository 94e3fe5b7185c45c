package dev.layercast.io.iq;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.iq.SampleFormat.Type;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/**
 * The header of SDRangel's {@code .sdriq}. It has no magic number, but its CRC serves as one. Some versions wrote it
 * twice, which reads as an empty file joined to the real one.
 */
final class SdriqHeader implements JoinedFiles.Kind {
    static final SdriqHeader KIND = new SdriqHeader();

    private static final int BYTES = 32;
    private static final int BITS_OFFSET = 20;
    private static final int CRC_OFFSET = 28;

    private SdriqHeader() {}

    @Override
    public int find(ByteBuffer bytes, int places) {
        int end = Math.min(places, bytes.limit() - BYTES + 1);
        for (int at = 0; at < end; at++) {
            // Past the first place, only a valid sample size is worth a CRC.
            int bits = Integer.reverseBytes(bytes.getInt(at + BITS_OFFSET));
            if (at == 0 || bits == 16 || bits == 24) {
                var crc = new CRC32();
                crc.update(bytes.slice(at, CRC_OFFSET));
                if ((int) crc.getValue() == Integer.reverseBytes(bytes.getInt(at + CRC_OFFSET))) {
                    return at;
                }
            }
        }
        return -1;
    }

    @Override
    public JoinedFiles.Header read(ByteInput in, long at) throws IOException {
        ByteBuffer header = in.peek(at, BYTES).order(ByteOrder.LITTLE_ENDIAN);
        int bits = header.getInt(BITS_OFFSET);
        if (bits != 16 && bits != 24) {
            throw in.refusal("states a sample size of " + bits + " bits, but .sdriq has 16 or 24; it is damaged");
        }
        var metadata = new Metadata(
                SampleFormat.of(bits == 16 ? Type.S16 : Type.S24_IN_32),
                (double) Integer.toUnsignedLong(header.getInt(0)),
                (double) header.getLong(4));
        return new JoinedFiles.Header(metadata, at + BYTES, Layout.TO_THE_END, false);
    }
}
