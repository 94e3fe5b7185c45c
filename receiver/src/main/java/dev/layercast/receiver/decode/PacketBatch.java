package dev.layercast.receiver.decode;

import dev.layercast.io.PacketSource;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.dvbt.DvbtBlockDecoder;

/** A slot of the ring before the output: consecutive packets of one layer. */
public final class PacketBatch {
    public final byte[] packets = new byte[DvbtBlockDecoder.PACKETS * PacketSource.PACKET_BYTES];
    public Layer layer = Layer.HP;

    /** Packets, or -1 at the end of the stream. */
    public int count;

    public int errored;
    public int rescued;
}
