package dev.layercast.receiver.frame;

import dev.layercast.io.ts.Packets;
import dev.layercast.receiver.links.Priority;
import java.nio.ByteBuffer;

/**
 * Undoes {@link PacketPacker} for an unbroken run of blocks. A packet is good only by its own CRC-32, so neither a
 * decoder's mistake nor a splice of two signals lets a wrong one pass.
 */
public final class PacketUnpacker {
    private static final int UNIT_BYTES = PacketPacker.UNIT_BYTES;
    private static final int TRANSPORT_ERROR = 0x80;

    private final byte[] dispersal;
    private final byte[] unit = new byte[UNIT_BYTES];

    /** Negative while the rest of a packet that began before the first block goes by. */
    private int filled;

    private int errored;

    public PacketUnpacker(Priority layer, int blockBytes, int firstFrameNumber) {
        dispersal = PacketPacker.dispersal(layer, blockBytes);
        filled = -Math.floorMod(-(long) firstFrameNumber * blockBytes, UNIT_BYTES);
    }

    /** How many packets end in the next block. */
    public int packetsDue() {
        return (filled + dispersal.length) / UNIT_BYTES;
    }

    /** Stores those packets end to end. A damaged one has its transport error indicator set. */
    public void unpack(byte[] block, byte[] packets) {
        errored = 0;
        int at = 0;
        for (int i = 0; i < dispersal.length; i++) {
            if (filled >= 0) {
                unit[filled] = (byte) (block[i] ^ dispersal[i]);
            }
            if (++filled == UNIT_BYTES) {
                packets[at] = Packets.SYNC;
                System.arraycopy(unit, 0, packets, at + 1, PacketPacker.BODY_BYTES);
                if (ByteBuffer.wrap(unit).getInt(PacketPacker.BODY_BYTES) != PacketPacker.crc(unit)) {
                    packets[at + 1] |= (byte) TRANSPORT_ERROR;
                    errored++;
                }
                at += Packets.BYTES;
                filled = 0;
            }
        }
    }

    /** How many packets of the latest block were damaged. */
    public int errored() {
        return errored;
    }
}
