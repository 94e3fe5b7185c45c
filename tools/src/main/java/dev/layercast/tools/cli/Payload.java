package dev.layercast.tools.cli;

import dev.layercast.io.PacketSource;
import dev.layercast.io.ts.Packets;
import dev.layercast.io.ts.TestPackets;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Transmitter;
import java.io.IOException;
import java.util.Map;

/** What one layer is given to send: the first seconds of a stream, counted. */
final class Payload implements PacketSource {
    private static final PacketSource NOTHING = packet -> false;

    private final PacketSource in;
    private final long mostPackets;
    private volatile long packets;

    /** {@code seconds} may be infinite. */
    Payload(PacketSource in, Signal signal, Layer layer, double seconds) {
        this.in = in;
        mostPackets = (long) Math.ceil(seconds * Transmitter.bitRate(signal, layer) / Packets.BITS);
    }

    static Payload ofTestPackets(Signal signal, Layer layer, double seconds) {
        return new Payload(new TestPackets(layer.ordinal()), signal, layer, seconds);
    }

    /** A layer without a payload carries null packets. */
    static Transmitter transmitter(Signal signal, Map<Layer, ? extends PacketSource> payloads) {
        PacketSource given = payloads.get(Layer.HP);
        PacketSource hp = given == null ? NOTHING : given;
        PacketSource lp = payloads.get(Layer.LP);
        return lp == null ? new Transmitter(signal, hp) : new Transmitter(signal, hp, lp);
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
    long packets() {
        return packets;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
