package dev.layercast.tools.tx;

import dev.layercast.io.PacketSource;
import dev.layercast.io.ts.Packets;
import dev.layercast.io.ts.TestPackets;
import dev.layercast.receiver.links.Priority;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What one layer is given to send: the first seconds of a stream, counted. */
public final class Payload implements PacketSource {
    private final PacketSource in;
    private final long mostPackets;
    private byte @Nullable [] first;
    private volatile long packets;

    /** {@code seconds} may be infinite. */
    Payload(PacketSource in, Emission emission, Priority layer, double seconds) {
        this.in = in;
        mostPackets = (long) Math.ceil(seconds * emission.packetsPerSecond(layer));
    }

    public static Payload ofTestPackets(Emission emission, Priority layer, double seconds) {
        return new Payload(new TestPackets(layer.streamNumber()), emission, layer, seconds);
    }

    /** Reads the first packet early, so that a pipe which holds no stream is refused before any output is touched. */
    void awaitFirst() throws IOException {
        byte[] packet = new byte[Packets.BYTES];
        first = in.read(packet) ? packet : null;
    }

    @Override
    public boolean read(byte[] packet) throws IOException {
        long soFar = packets;
        if (first != null) {
            System.arraycopy(first, 0, packet, 0, Packets.BYTES);
            first = null;
        } else if (soFar >= mostPackets || !in.read(packet)) {
            return false;
        }
        packets = soFar + 1;
        return true;
    }

    /** How many have been read, with the null packets that fill a stream. Any thread may ask. */
    public long packets() {
        return packets;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
