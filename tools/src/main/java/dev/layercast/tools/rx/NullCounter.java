package dev.layercast.tools.rx;

import static dev.layercast.io.PacketSource.PACKET_BYTES;

import dev.layercast.io.PacketSink;
import dev.layercast.io.ts.Packets;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the good null packets on their way to a sink. */
final class NullCounter implements PacketSink {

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
            count += Packets.pid(packets, at) == Packets.NULL_PID && !Packets.isFlagged(packets, at) ? 1 : 0;
        }
        nulls.addAndGet(count);
    }

    long nulls() {
        return nulls.get();
    }
}
