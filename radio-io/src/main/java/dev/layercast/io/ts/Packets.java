package dev.layercast.io.ts;

import dev.layercast.io.PacketSource;
import java.util.Arrays;

/** The fields of a transport packet (ISO/IEC 13818-1 clause 2.4.3). Unless an offset is given it starts the array. */
public final class Packets {
    public static final int BYTES = PacketSource.PACKET_BYTES;
    public static final int BITS = 8 * BYTES;
    public static final byte SYNC = 0x47;

    static final int NULL_PID = 0x1FFF;
    static final double PCR_HZ = 27e6;

    /** PCR ticks in one tick of the 90 kHz clock that time stamps count. */
    static final int PCR_TICKS_PER_STAMP = 300;

    static final long STAMP_WRAP = 1L << 33;
    static final long PCR_WRAP = STAMP_WRAP * PCR_TICKS_PER_STAMP;

    private Packets() {}

    static int pid(byte[] packets, int offset) {
        return (packets[offset + 1] & 0x1F) << 8 | packets[offset + 2] & 0xFF;
    }

    /** The transport error indicator. */
    static boolean isFlagged(byte[] packets, int offset) {
        return packets[offset + 1] < 0;
    }

    static void makeNull(byte[] packet) {
        Arrays.fill(packet, 0, BYTES, (byte) 0xFF);
        putNullHeader(packet, 0);
    }

    /** A null packet with the transport error indicator, to stand for one of which nothing is known. */
    public static void makeLost(byte[] packets, int offset) {
        Arrays.fill(packets, offset, offset + BYTES, (byte) 0xFF);
        putNullHeader(packets, offset);
        packets[offset + 1] |= (byte) 0x80;
    }

    public static void putNullHeader(byte[] packets, int offset) {
        packets[offset] = SYNC;
        packets[offset + 1] = NULL_PID >> 8;
        packets[offset + 2] = (byte) NULL_PID;
        packets[offset + 3] = 0x10;
    }

    static boolean hasPayload(byte[] packet) {
        return (packet[3] & 0x10) != 0;
    }

    /** In a damaged packet it may lie past the end. */
    static int payloadStart(byte[] packet) {
        return (packet[3] & 0x20) == 0 ? 4 : 5 + (packet[4] & 0xFF);
    }

    static boolean hasPcr(byte[] packet) {
        int start = payloadStart(packet);
        return start >= 12 && start <= BYTES && (packet[5] & 0x10) != 0 && !isFlagged(packet, 0);
    }

    /** Of a packet that has a PCR: whether it starts a new time base. */
    static boolean isDiscontinuity(byte[] packet) {
        return packet[5] < 0;
    }

    static long pcr(byte[] packet) {
        long field = 0;
        for (int i = 6; i < 12; i++) {
            field = field << 8 | packet[i] & 0xFF;
        }
        return (field >> 15) * PCR_TICKS_PER_STAMP + (field & 0x1FF);
    }

    static void addToPcr(byte[] packet, long ticks) {
        long pcr = Math.floorMod(pcr(packet) + ticks, PCR_WRAP);
        long field = pcr / PCR_TICKS_PER_STAMP << 15 | 0x7E00 | pcr % PCR_TICKS_PER_STAMP;
        for (int i = 11; i >= 6; i--, field >>= 8) {
            packet[i] = (byte) field;
        }
    }
}
