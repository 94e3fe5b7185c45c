package dev.layercast.io.ts;

import dev.layercast.io.PacketSource;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Endless numbered packets that a receiver can check with nothing but the packet: a header with PID 0x1FF0 plus the
 * stream's number, a 64-bit packet number, and 176 bytes of SplitMix64 output seeded by both numbers.
 */
public final class TestPackets implements PacketSource {
    static final int FIRST_PID = 0x1FF0;

    private static final int NUMBER_OFFSET = 4;
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final int stream;
    private long next;

    /** Streams are numbered from 0, so that a packet in the wrong layer is a wrong packet. */
    public TestPackets(int stream) {
        this.stream = stream;
    }

    @Override
    public boolean read(byte[] packet) {
        make(stream, next++, packet);
        return true;
    }

    static long number(byte[] packets, int offset) {
        return (long) LONGS.get(packets, offset + NUMBER_OFFSET);
    }

    static void make(int stream, long number, byte[] packet) {
        packet[0] = Packets.SYNC;
        packet[1] = FIRST_PID >> 8;
        packet[2] = (byte) (FIRST_PID + stream);
        packet[3] = (byte) (0x10 | number & 0xF);
        LONGS.set(packet, NUMBER_OFFSET, number);
        long state = mix(number) + stream;
        for (int at = NUMBER_OFFSET + Long.BYTES; at < Packets.BYTES; at += Long.BYTES) {
            state += 0x9E3779B97F4A7C15L;
            LONGS.set(packet, at, mix(state));
        }
    }

    private static long mix(long state) {
        long z = (state ^ state >>> 30) * 0xBF58476D1CE4E5B9L;
        z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
        return z ^ z >>> 31;
    }
}
