package dev.layercast.receiver.dvbt;

import static dev.layercast.io.PacketSource.PACKET_BYTES;

import dev.layercast.receiver.decode.DecisionSink;
import dev.layercast.receiver.decode.Decoding;
import dev.layercast.receiver.grid.SoftBitGrid;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.pipeline.PacketBatch;
import dev.layercast.receiver.pipeline.PacketOutput;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives out the packets of each block that lie wholly among the rows of the reception. */
final class DvbtOutput {
    private final SoftBitGrid grid;
    private final DvbtBlockDecoder[] layouts;
    private final PacketOutput output;
    private final @Nullable DecisionSink decisions;
    private final List<DvbtReencoder> reencoders;
    private final DvbtDescrambler[] descramblers = {new DvbtDescrambler(), new DvbtDescrambler()};
    private final byte[] corrections = new byte[DvbtBlockDecoder.PACKETS];

    DvbtOutput(Decoding.Context context, DvbtBlockDecoder[] layouts, PacketOutput output) {
        grid = context.grid().softBits();
        decisions = context.decisions();
        reencoders = context.signal().layers().stream()
                .filter(layer -> decisions != null)
                .map(layer -> new DvbtReencoder(context.signal().rate(layer)))
                .toList();
        this.layouts = layouts;
        this.output = output;
    }

    void give(DvbtBlock block) {
        block.dropDoubtfulAmongMany();
        DecisionSink sink = decisions;
        if (sink != null) {
            reencoders
                    .get(block.layer.ordinal())
                    .encode(block, (firstBit, count, soft) -> sink.bits(block.layer, firstBit, count, soft, 0));
        }
        DvbtBlockDecoder layout = layouts[block.layer.ordinal()];
        int bitsPerRow = grid.bitsPerRow(block.layer);
        long firstPacket = block.number * DvbtBlockDecoder.PACKETS;
        int from = 0;
        int to = DvbtBlockDecoder.PACKETS;
        while (from < to && layout.firstCodedBitOf(firstPacket + from) < grid.firstRow() * bitsPerRow) {
            from++;
        }
        while (to > from && layout.codedBitsThrough(firstPacket + to - 1) > block.endRow * bitsPerRow) {
            to--;
        }
        PacketBatch batch =
                output.claim(Priority.of(block.layer), block.dueSeconds, to - from, PacketBatch.Extent.WHOLE);
        batch.shed = block.shed;
        if (block.hasSignal && from < to) {
            fill(batch, block, from, to);
        }
        output.publish();
    }

    private void fill(PacketBatch batch, DvbtBlock block, int from, int to) {
        long firstPacket = block.number * DvbtBlockDecoder.PACKETS;
        batch.rawBits = block.rawBits;
        batch.rawErrors = block.rawErrors;
        batch.count = to - from;
        System.arraycopy(block.packets, from * PACKET_BYTES, batch.packets, 0, batch.count * PACKET_BYTES);
        System.arraycopy(block.corrections, from, corrections, 0, batch.count);
        batch.errored = descramblers[block.layer.ordinal()].process(
                firstPacket + from, batch.packets, corrections, batch.count);

        for (int i = from; i < to; i++) {
            batch.rescued += block.rescued[i] && corrections[i - from] >= 0 ? 1 : 0;
        }
    }
}
