package dev.layercast.receiver.transmit;

import dev.layercast.io.PacketSource;
import dev.layercast.io.ts.Packets;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.links.Priority;
import java.util.SplittableRandom;

/**
 * Null packets without end. Their payload is free (ISO/IEC 13818-1 clause 2.4.3.3), and here it is pseudo-random and
 * differs between the layers. With the usual constant payload both layers of DVB-SH would send the same bits, the cells
 * would have a mean, and every symbol would have a peak far above full scale.
 */
public final class NullPackets implements PacketSource {
    private final SplittableRandom random;

    public NullPackets(Layer layer) {
        random = new SplittableRandom(layer.ordinal());
    }

    /** HP and LP have the packets of the same {@link Layer}. */
    public NullPackets(Priority layer) {
        random = new SplittableRandom(layer.streamNumber());
    }

    @Override
    public boolean read(byte[] packet) {
        random.nextBytes(packet);
        Packets.putNullHeader(packet, 0);
        return true;
    }
}
