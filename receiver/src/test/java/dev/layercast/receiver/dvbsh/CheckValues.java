package dev.layercast.receiver.dvbsh;

import dev.layercast.io.PacketSource;
import java.util.HexFormat;
import java.util.zip.CRC32;

/** The input and the digests of the DVB-SH check values, which come from a separate model of EN 302 583. */
final class CheckValues {
    private CheckValues() {}

    /** Packet p is a sync byte and then the bytes p + 1, p + 2, ... */
    static PacketSource countingPackets() {
        int[] next = {0};
        return packet -> {
            fill(packet, 0, next[0]++);
            return true;
        };
    }

    /** The scrambled frame that holds packets 8 index to 8 index + 7. */
    static byte[] eFrame(int index) {
        byte[] packets = new byte[8 * 188];
        for (int p = 0; p < 8; p++) {
            fill(packets, 188 * p, 8 * index + p);
        }
        byte[] frame = new byte[EFrame.BYTES];
        EFrame.pack(packets, index, frame);
        return frame;
    }

    static byte[] packed(byte[] bits) {
        byte[] bytes = new byte[(bits.length + 7) / 8];
        for (int i = 0; i < bits.length; i++) {
            bytes[i / 8] |= (byte) (bits[i] << (7 - i % 8));
        }
        return bytes;
    }

    static String start(byte[] bytes) {
        return HexFormat.of().withUpperCase().formatHex(bytes, 0, 4);
    }

    static String crc32(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return "%08X".formatted(crc.getValue());
    }

    private static void fill(byte[] packets, int at, int number) {
        packets[at] = 0x47;
        for (int i = 1; i < 188; i++) {
            packets[at + i] = (byte) (number + i);
        }
    }
}
