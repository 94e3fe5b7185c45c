package dev.layercast.receiver.dvbsh;

import static dev.layercast.io.PacketSource.PACKET_BYTES;

import dev.layercast.io.ts.Packets;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.pipeline.PacketBatch;
import dev.layercast.receiver.pipeline.PacketOutput;

/**
 * Gives out the packets of each codeword. Where the edge of a run cuts codewords, the stream begins with the first that
 * decodes and ends before the first that does not: they were never all there to be received.
 */
final class ShOutput {
    private final PacketOutput output;
    private final Repeats repeats;
    private final ShReencoder reencoder;
    private final boolean[] begun = new boolean[Layer.values().length];
    private final boolean[] ended = new boolean[Layer.values().length];

    ShOutput(PacketOutput output, Repeats repeats, ShReencoder reencoder) {
        this.reencoder = reencoder;
        this.output = output;
        this.repeats = repeats;
    }

    void give(ShBlock block, boolean rescued) {
        PacketBatch batch = output.claim(Priority.of(block.layer), block.dueSeconds, EFrame.PACKETS, block.extent);
        batch.shed = block.shed;
        if (block.hasSignal) {
            fill(batch, block, rescued);
        }
        output.publish();
    }

    private void fill(PacketBatch batch, ShBlock block, boolean rescued) {
        int layer = block.layer.ordinal();
        begun[layer] |= block.decoded || block.extent != PacketBatch.Extent.CUT_AT_START;
        ended[layer] |= !block.decoded && block.extent == PacketBatch.Extent.CUT_AT_END;
        if (!begun[layer] || ended[layer] || (block.decoded && repeats.isRepeat(block))) {
            return;
        }

        batch.count = EFrame.PACKETS;
        batch.errored = block.decoded ? 0 : EFrame.PACKETS;
        batch.rescued = rescued && block.extent == PacketBatch.Extent.WHOLE ? EFrame.PACKETS : 0;
        if (block.decoded) {
            EFrame.unpack(block.frame, batch.packets);
            reencoder.take(block, batch);
        } else {
            // A turbo decoder that fails leaves little that is right, and none of it can be told from the rest.
            for (int at = 0; at < EFrame.PACKETS * PACKET_BYTES; at += PACKET_BYTES) {
                Packets.makeLost(batch.packets, at);
            }
        }
    }
}
