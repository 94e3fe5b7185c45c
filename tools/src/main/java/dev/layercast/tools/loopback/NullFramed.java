package dev.layercast.tools.loopback;

import dev.layercast.io.PacketSource;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.transmit.NullPackets;
import dev.layercast.tools.tx.Emission;
import java.io.IOException;

/**
 * A layer's packets for a {@link RadioLoop}, between null packets: first while the listener's gain settles, and last
 * for as long as both radios' queues can hold, since that much may never be heard.
 */
final class NullFramed implements PacketSource {

    private final PacketSource in;
    private final NullPackets nulls;
    private long leadPackets;
    private long tailPackets;

    NullFramed(PacketSource in, Emission emission, Priority layer, double leadSeconds, double tailSeconds) {
        this.in = in;
        nulls = new NullPackets(layer);
        double perSecond = emission.packetsPerSecond(layer);

        leadPackets = Math.round(leadSeconds * perSecond);
        tailPackets = Math.round(tailSeconds * perSecond);
    }

    @Override
    public boolean read(byte[] packet) throws IOException {
        if (leadPackets > 0) {
            leadPackets--;
            return nulls.read(packet);
        }
        return in.read(packet) || tailPackets-- > 0 && nulls.read(packet);
    }
}
