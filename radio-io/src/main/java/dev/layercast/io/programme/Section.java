package dev.layercast.io.programme;

import dev.layercast.io.ts.Packets;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A section in the long form of ISO/IEC 13818-1 clause 2.4.4, whose CRC is right. Immutable. */
final class Section {
    static final int PAT_PID = 0;
    static final int SDT_PID = 0x11;

    static final int PAT = 0;
    static final int PMT = 2;

    /** That of this transport stream. Those of others have 0x46. */
    static final int SDT = 0x42;

    /** The table's identifier and the length of the rest. */
    static final int PREFIX_BYTES = 3;

    static final int MOST_BYTES = 1024;

    private static final int HEADER_BYTES = 8;
    private static final int CRC_BYTES = 4;
    private static final int CRC_POLYNOMIAL = 0x04C11DB7;
    private static final int PAYLOAD_BYTES = 184;

    private final byte[] bytes;

    private Section(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Null unless the first {@code length} bytes are an undamaged section that applies now. */
    static @Nullable Section of(byte[] bytes, int length) {
        boolean isValid =
                length >= HEADER_BYTES + CRC_BYTES && bytes[1] < 0 && (bytes[5] & 1) == 1 && crc(bytes, length) == 0;
        return isValid ? new Section(Arrays.copyOf(bytes, length)) : null;
    }

    /** The only section of a table like this one's, with another body and version. */
    Section with(ByteBuffer body, int version) {
        int length = HEADER_BYTES + body.remaining() + CRC_BYTES;
        ByteBuffer made = ByteBuffer.allocate(length)
                .put(bytes[0])
                .putShort((short) (bytes[1] << 8 & 0xF000 | length - PREFIX_BYTES))
                .putShort((short) subject())
                .put((byte) (0xC1 | version << 1))
                .putShort((short) 0)
                .put(body.duplicate());
        return new Section(made.putInt(crc(made.array(), length - CRC_BYTES)).array());
    }

    int table() {
        return bytes[0] & 0xFF;
    }

    /** The transport stream or, in a PMT, the programme. */
    int subject() {
        return (bytes[3] & 0xFF) << 8 | bytes[4] & 0xFF;
    }

    int version() {
        return bytes[5] >> 1 & 0x1F;
    }

    int number() {
        return bytes[6] & 0xFF;
    }

    int lastNumber() {
        return bytes[7] & 0xFF;
    }

    /** What lies between the header and the CRC. */
    ByteBuffer body() {
        return ByteBuffer.wrap(bytes, HEADER_BYTES, bytes.length - HEADER_BYTES - CRC_BYTES)
                .slice()
                .asReadOnlyBuffer();
    }

    boolean isSameAs(@Nullable Section other) {
        return other != null && Arrays.equals(bytes, other.bytes);
    }

    /** Packets that carry nothing else. Their continuity counters go on from {@code counter}. */
    byte[] packets(int pid, int counter) {
        int count = bytes.length / PAYLOAD_BYTES + 1;
        byte[] payload = new byte[count * PAYLOAD_BYTES];
        System.arraycopy(bytes, 0, payload, 1, bytes.length);
        Arrays.fill(payload, 1 + bytes.length, payload.length, (byte) 0xFF);
        ByteBuffer packets = ByteBuffer.allocate(count * Packets.BYTES);
        for (int i = 0; i < count; i++) {
            packets.put(Packets.SYNC)
                    .putShort((short) (i == 0 ? 0x4000 | pid : pid))
                    .put((byte) (0x10 | counter + i & 0xF))
                    .put(payload, i * PAYLOAD_BYTES, PAYLOAD_BYTES);
        }
        return packets.array();
    }

    /** Annex A. It is 0 over a section with its CRC. */
    static int crc(byte[] bytes, int length) {
        int crc = -1;
        for (int i = 0; i < length; i++) {
            crc ^= bytes[i] << 24;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = crc << 1 ^ crc >> 31 & CRC_POLYNOMIAL;
            }
        }
        return crc;
    }

    /** Takes a field of up to {@code length} bytes. A length that overshoots ends with what holds it. */
    static ByteBuffer take(ByteBuffer from, int length) {
        ByteBuffer field = from.slice(from.position(), Math.min(length, from.remaining()));
        from.position(from.position() + field.remaining());
        return field;
    }
}
