package dev.layercast.io.ts;

import dev.layercast.io.PacketSource;
import java.util.Arrays;

/** The fields of a transport packet (ISO/IEC 13818-1 clause 2.4.3). Unless an offset is given it starts the array. */
public final class Packets {
    public static final int BYTES = PacketSource.PACKET_BYTES;
    public static final int BITS = 8 * BYTES;
    public static final byte SYNC = 0x47;

    public static final int NULL_PID = 0x1FFF;

    /** With the time stamp that M2TS puts before it. */
    static final int M2TS_BYTES = 192;

    /** With room for Reed-Solomon parity after it. */
    static final int RS_BYTES = 204;

    static final double PCR_HZ = 27e6;

    /** PCR ticks in one tick of the 90 kHz clock that time stamps count. */
    static final int PCR_TICKS_PER_STAMP = 300;

    static final long STAMP_WRAP = 1L << 33;
    static final long PCR_WRAP = STAMP_WRAP * PCR_TICKS_PER_STAMP;

    static final int STAMP_BYTES = 5;

    private Packets() {}

    public static int pid(byte[] packets, int offset) {
        return (packets[offset + 1] & 0x1F) << 8 | packets[offset + 2] & 0xFF;
    }

    /** The transport error indicator. */
    public static boolean isFlagged(byte[] packets, int offset) {
        return packets[offset + 1] < 0;
    }

    public static void makeNull(byte[] packet) {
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

    static boolean isScrambled(byte[] packet) {
        return (packet[3] & 0xC0) != 0;
    }

    /** Where the PTS lies, in an unscrambled packet that starts a PES packet which has one (clause 2.4.3.6), or -1. */
    static int presentationStampAt(byte[] packet) {
        int pes = payloadStart(packet);
        boolean hasOne = (packet[1] & 0x40) != 0
                && (packet[3] & 0xD0) == 0x10
                && pes + 9 + STAMP_BYTES <= BYTES
                && (packet[pes] | packet[pes + 1]) == 0
                && packet[pes + 2] == 1
                && (packet[pes + 6] & 0xC0) == 0x80
                && packet[pes + 7] < 0;
        return hasOne ? pes + 9 : -1;
    }

    /** Where the DTS lies, or else the PTS, which then stands for it, or -1. */
    static int decodingStampAt(byte[] packet) {
        int at = presentationStampAt(packet);
        return at >= 0 && (packet[at - 2] & 0x40) != 0 && at + 2 * STAMP_BYTES <= BYTES ? at + STAMP_BYTES : at;
    }

    /** The 33 bits of a time stamp lie in groups of 3, 15 and 15, each before a marker bit. */
    static long stamp(byte[] packet, int at) {
        long field = stampField(packet, at);
        return (field >> 33 & 7) << 30 | (field >> 17 & 0x7FFF) << 15 | field >> 1 & 0x7FFF;
    }

    static void addToStamp(byte[] packet, int at, long stamps) {
        long moved = stamp(packet, at) + stamps;
        long field = stampField(packet, at) & 0xF1_0001_0001L
                | (moved >> 30 & 7) << 33
                | (moved >> 15 & 0x7FFF) << 17
                | (moved & 0x7FFF) << 1;
        for (int i = STAMP_BYTES - 1; i >= 0; i--, field >>= 8) {
            packet[at + i] = (byte) field;
        }
    }

    private static long stampField(byte[] packet, int at) {
        long field = 0;
        for (int i = 0; i < STAMP_BYTES; i++) {
            field = field << 8 | packet[at + i] & 0xFF;
        }
        return field;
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
