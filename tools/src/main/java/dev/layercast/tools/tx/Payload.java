package dev.layercast.tools.tx;

import dev.layercast.io.PacketSource;
import dev.layercast.io.ts.Packets;
import dev.layercast.io.ts.TestPackets;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Transmitter;
import java.io.IOException;

/** What one layer is given to send: the first seconds of a stream, counted. */
public final class Payload implements PacketSource {
    private final PacketSource in;
    private final long mostPackets;
    private volatile long packets;

    /** {@code seconds} may be infinite. */
    Payload(PacketSource in, Signal signal, Layer layer, double seconds) {
        this.in = in;
        mostPackets = (long) Math.ceil(seconds * Transmitter.bitRate(signal, layer) / Packets.BITS);
    }

    public static Payload ofTestPackets(Signal signal, Layer layer, double seconds) {
        return new Payload(new TestPackets(layer.ordinal()), signal, layer, seconds);
    }

    @Override
    public boolean read(byte[] packet) throws IOException {
        long soFar = packets;
        if (soFar == mostPackets || !in.read(packet)) {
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
