package dev.layercast.receiver.pipeline;

import dev.layercast.io.PacketSource;
import dev.layercast.receiver.Layer;

/** A slot of the ring before the output: consecutive packets of one layer. */
public final class PacketBatch {
    /** No coding gives out more at a time. */
    public static final int MOST_PACKETS = 210;

    public final byte[] packets = new byte[MOST_PACKETS * PacketSource.PACKET_BYTES];
    public Layer layer = Layer.HP;

    /** Packets, or -1 at the end of the stream. */
    public int count;

    public int errored;
    public int rescued;
}
