package dev.layercast.io.ts;

import dev.layercast.io.PacketSink;
import java.io.IOException;
import java.util.Arrays;

/** Counts the {@link TestPackets} on their way to another sink. Any thread may ask for the counts. */
public final class TestPacketChecker implements PacketSink {
    private final int stream;
    private final PacketSink next;
    private final byte[] expected = new byte[Packets.BYTES];

    private long highestNumber = -1;
    private volatile long correct;
    private volatile long repeated;
    private volatile long wrongUnflagged;

    public TestPacketChecker(int stream, PacketSink next) {
        this.stream = stream;
        this.next = next;
    }

    @Override
    public void write(byte[] packets, int packetCount) throws IOException {
        int good = 0;
        int wrong = 0;

        int again = 0;
        for (int at = 0; at < packetCount * Packets.BYTES; at += Packets.BYTES) {
            if (!Packets.isFlagged(packets, at) && Packets.pid(packets, at) != Packets.NULL_PID) {
                if (isTestPacket(packets, at)) {
                    long number = TestPackets.number(packets, at);
                    good++;
                    again += number <= highestNumber ? 1 : 0;
                    highestNumber = Math.max(highestNumber, number);
                } else {
                    wrong++;
                }
            }
        }
        add(good, wrong, again);
        next.write(packets, packetCount);
    }

    /** Test packets that were right in every bit. While there are none, the stream is not known to be a test. */
    public long correct() {
        return correct;
    }

    /** Packets that were neither correct, null nor flagged. */
    public long wrongUnflagged() {
        return wrongUnflagged;
    }

    /**
     * Correct packets whose number is no higher than one before: they came twice or out of order, as they also do when a
     * transmitter starts again.
     */
    public long repeated() {
        return repeated;
    }

    @Override
    public void close() throws IOException {
        next.close();
    }

    /** Only the writing thread comes here. */
    private void add(int good, int wrong, int again) {
        correct += good;
        wrongUnflagged += wrong;
        repeated += again;
    }

    private boolean isTestPacket(byte[] packets, int at) {
        if (Packets.pid(packets, at) != TestPackets.FIRST_PID + stream) {
            return false;
        }
        TestPackets.make(stream, TestPackets.number(packets, at), expected);
        return Arrays.equals(expected, 0, Packets.BYTES, packets, at, at + Packets.BYTES);
    }
}
