package dev.layercast.receiver.dvbt;

import static dev.layercast.io.PacketSource.PACKET_BYTES;

import dev.layercast.receiver.grid.SoftBitGrid;
import dev.layercast.receiver.pipeline.PacketBatch;
import dev.layercast.receiver.ring.Ring;

/** Gives out the packets of each block that lie wholly among the rows of the reception. */
final class DvbtOutput {
    private final SoftBitGrid grid;
    private final DvbtBlockDecoder[] layouts;
    private final Ring<PacketBatch> output;
    private final DvbtDescrambler[] descramblers = {new DvbtDescrambler(), new DvbtDescrambler()};
    private final byte[] corrections = new byte[DvbtBlockDecoder.PACKETS];

    DvbtOutput(SoftBitGrid grid, DvbtBlockDecoder[] layouts, Ring<PacketBatch> output) {
        this.grid = grid;
        this.layouts = layouts;
        this.output = output;
    }

    void give(DvbtBlock block) {
        DvbtBlockDecoder layout = layouts[block.layer.ordinal()];
        int bitsPerRow = grid.bitsPerRow(block.layer);
        long firstPacket = block.number * DvbtBlockDecoder.PACKETS;
        int from = 0;
        int to = block.hasSignal ? DvbtBlockDecoder.PACKETS : 0;
        while (from < to && layout.firstCodedBitOf(firstPacket + from) < grid.firstRow() * bitsPerRow) {
            from++;
        }
        while (to > from && layout.codedBitsThrough(firstPacket + to - 1) > block.endRow * bitsPerRow) {
            to--;
        }
        if (from == to) {
            return;
        }
        PacketBatch batch = output.claim();
        batch.layer = block.layer;
        batch.count = to - from;
        System.arraycopy(block.packets, from * PACKET_BYTES, batch.packets, 0, batch.count * PACKET_BYTES);
        System.arraycopy(block.corrections, from, corrections, 0, batch.count);
        batch.errored = descramblers[block.layer.ordinal()].process(
                firstPacket + from, batch.packets, corrections, batch.count);
        batch.rescued = 0;
        for (int i = from; i < to; i++) {
            batch.rescued += block.rescued[i] && corrections[i - from] >= 0 ? 1 : 0;
        }
        output.publish();
    }
}
