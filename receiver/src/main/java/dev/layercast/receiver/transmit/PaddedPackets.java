package dev.layercast.receiver.transmit;

import dev.layercast.io.PacketSource;
import dev.layercast.io.ts.Packets;
import java.io.IOException;

/** A source with null packets before it and, without end, after it. */
public final class PaddedPackets implements PacketSource {
    private final PacketSource source;
    private final NullPackets nulls;
    private final long leadPackets;
    private long packets;
    private boolean ended;

    public PaddedPackets(PacketSource source, NullPackets nulls, long leadPackets) {
        this.source = source;
        this.nulls = nulls;
        this.leadPackets = leadPackets;
    }

    @Override
    public boolean read(byte[] packet) throws IOException {
        if (!ended && packets >= leadPackets) {
            ended = !source.read(packet);
            if (!ended) {
                if (packet[0] != Packets.SYNC) {
                    throw new IOException(
                            "packet " + (packets - leadPackets) + " does not start with the sync byte 0x47;"
                                    + " send an MPEG transport stream of 188-byte packets");
                }
                packets++;
                return true;
            }
        }
        packets += ended ? 0 : 1;
        return nulls.read(packet);
    }

    public boolean hasEnded() {
        return ended;
    }

    /** Packets given out so far, without those after the end of the source. */
    public long packets() {
        return packets;
    }
}
