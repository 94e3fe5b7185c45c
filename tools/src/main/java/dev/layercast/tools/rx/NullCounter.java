package dev.layercast.tools.rx;

import static dev.layercast.io.PacketSource.PACKET_BYTES;

import dev.layercast.io.PacketSink;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the good null packets on their way to a sink. */
final class NullCounter implements PacketSink {
    private static final int NULL_PID = 0x1FFF;
    private static final int ERROR_AND_PID = 0x9FFF;

    private final PacketSink sink;
    private final AtomicLong nulls = new AtomicLong();

    NullCounter(PacketSink sink) {
        this.sink = sink;
    }

    @Override
    public void write(byte[] packets, int packetCount) throws IOException {
        sink.write(packets, packetCount);
        int count = 0;
        for (int at = 0; at < packetCount * PACKET_BYTES; at += PACKET_BYTES) {
            count += ((packets[at + 1] << 8 | packets[at + 2] & 0xFF) & ERROR_AND_PID) == NULL_PID ? 1 : 0;
        }
        nulls.addAndGet(count);
    }

    long nulls() {
        return nulls.get();
    }
}
