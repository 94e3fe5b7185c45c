package dev.layercast.receiver.decode;

import static dev.layercast.io.PacketSource.PACKET_BYTES;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.dvbsh.EFrame;
import dev.layercast.receiver.ring.Ring;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * Gives out the packets of each codeword. Where the edge of a run cuts codewords, the stream begins with the first that
 * decodes and ends before the first that does not: they were never all there to be received.
 */
final class ShOutput {
    private static final byte TRANSPORT_ERROR = (byte) 0x80;

    private static final int REMEMBERED = 4096;

    private final CRC32 checksum = new CRC32();
    private final long[] given = new long[REMEMBERED];
    private final long[] givenBefore = new long[REMEMBERED];
    private final Ring<PacketBatch> output;
    private final boolean[] begun = new boolean[Layer.values().length];
    private final boolean[] ended = new boolean[Layer.values().length];
    private int newest;

    ShOutput(Ring<PacketBatch> output) {
        this.output = output;
    }

    /** Starts on the codewords of another reception. */
    ShOutput restart() {
        Arrays.fill(begun, false);
        Arrays.fill(ended, false);
        System.arraycopy(given, 0, givenBefore, 0, REMEMBERED);
        return this;
    }

    void give(Block block, boolean rescued) {
        int layer = block.layer.ordinal();
        if (block.kind != Block.Kind.DECODE) {
            return;
        }
        begun[layer] |= block.decoded || block.extent != Block.Extent.CUT_AT_START;
        ended[layer] |= !block.decoded && block.extent == Block.Extent.CUT_AT_END;
        if (!begun[layer] || ended[layer] || (block.decoded && isRepeat(block))) {
            return;
        }
        PacketBatch batch = output.claim();
        batch.layer = block.layer;
        batch.count = EFrame.PACKETS;
        batch.errored = block.decoded ? 0 : EFrame.PACKETS;
        batch.rescued = rescued && block.extent == Block.Extent.WHOLE ? EFrame.PACKETS : 0;
        if (block.decoded) {
            EFrame.unpack(block.data, batch.packets);
        } else {
            // A turbo decoder that fails leaves little that is right, and none of it can be told from the rest.
            Arrays.fill(batch.packets, 0, EFrame.PACKETS * PACKET_BYTES, (byte) 0xFF);
            for (int at = 0; at < EFrame.PACKETS * PACKET_BYTES; at += PACKET_BYTES) {
                batch.packets[at] = 0x47;
                batch.packets[at + 1] = TRANSPORT_ERROR | 0x1F;
                batch.packets[at + 3] = 0x10;
            }
        }
        output.publish();
    }

    /** At a low code rate, a codeword that a break cuts in two can decode from either half. */
    private boolean isRepeat(Block block) {
        checksum.reset();
        checksum.update(block.data, 0, EFrame.BYTES);
        long mark = checksum.getValue() | (block.layer.ordinal() + 1L) << Integer.SIZE;
        for (int i = 0; i < REMEMBERED && block.extent == Block.Extent.CUT_AT_START; i++) {
            if (givenBefore[i] == mark) {
                return true;
            }
        }
        given[newest] = mark;
        newest = (newest + 1) % REMEMBERED;
        return false;
    }
}
