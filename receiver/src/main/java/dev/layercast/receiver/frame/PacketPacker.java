package dev.layercast.receiver.frame;

import dev.layercast.dsp.bits.Prbs;
import dev.layercast.io.PacketSource;
import dev.layercast.receiver.links.Priority;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * Fills the blocks of one layer. A packet loses its sync byte and gains a CRC-32, and these units follow each other across
 * the borders of the blocks, from the start of frame 0 on. Each block is then scrambled, so that any stream looks random.
 */
public final class PacketPacker {
    static final int BODY_BYTES = PacketSource.PACKET_BYTES - 1;
    static final int UNIT_BYTES = BODY_BYTES + Integer.BYTES;

    private final PacketSource source;
    private final byte[] dispersal;
    private final byte[] packet = new byte[PacketSource.PACKET_BYTES];
    private final byte[] unit = new byte[UNIT_BYTES];
    private int taken = UNIT_BYTES;

    /** The source must not end. */
    public PacketPacker(PacketSource source, Priority layer, int blockBytes) {
        this.source = source;
        dispersal = dispersal(layer, blockBytes);
    }

    /** The packets that a block carries on average. */
    public static double packetsPerBlock(int blockBytes) {
        return blockBytes / (double) UNIT_BYTES;
    }

    /** The packets that end in so many blocks from frame 0 on. */
    public static long packetsIn(long blocks, int blockBytes) {
        return blocks * blockBytes / UNIT_BYTES;
    }

    public void fill(byte[] block) throws IOException {
        for (int i = 0; i < dispersal.length; i++) {
            if (taken == UNIT_BYTES) {
                source.read(packet);
                System.arraycopy(packet, 1, unit, 0, BODY_BYTES);
                ByteBuffer.wrap(unit).putInt(BODY_BYTES, crc(unit));
                taken = 0;
            }
            block[i] = (byte) (unit[taken++] ^ dispersal[i]);
        }
    }

    /** Each layer has its own stretch of the sequence, so that one stream in two layers does not make their bits equal. */
    static byte[] dispersal(Priority layer, int blockBytes) {
        int first = layer.ordinal() * blockBytes;
        return Arrays.copyOfRange(Prbs.dispersal(first + blockBytes), first, first + blockBytes);
    }

    static int crc(byte[] unit) {
        var crc = new CRC32();
        crc.update(unit, 0, BODY_BYTES);
        return (int) crc.getValue();
    }
}
