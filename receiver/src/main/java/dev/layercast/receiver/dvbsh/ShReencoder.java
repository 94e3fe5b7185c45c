package dev.layercast.receiver.dvbsh;

import dev.layercast.dsp.SoftBits;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.decode.DecisionSink;
import dev.layercast.receiver.grid.SoftBitGrid;
import dev.layercast.receiver.pipeline.PacketBatch;
import org.jspecify.annotations.Nullable;

/** Encodes decoded codewords again: some, to count the bit errors before decoding, and all if a dump wants them. */
final class ShReencoder {
    /** Two codewords of each layer for each row of the log, at about a hundredth of the receiver's time. */
    private static final double EVERY_SECONDS = 0.04;

    private final ShLayer[] layers;
    private final SoftBitGrid grid;
    private final @Nullable DecisionSink decisions;
    private final byte[] soft = new byte[DvbSh.LONGEST_CODEWORD_BITS];
    private final byte[] sent = new byte[soft.length];
    private final byte[] mother = new byte[ShCoding.turboCode().motherBits()];
    private final double[] nextSeconds = new double[Layer.values().length];

    ShReencoder(ShLayer[] layers, SoftBitGrid grid, @Nullable DecisionSink decisions) {
        this.decisions = decisions;
        this.layers = layers;
        this.grid = grid;
    }

    /** Takes a codeword that decoded. */
    void take(ShBlock block, PacketBatch batch) {
        int index = block.layer.ordinal();
        ShLayer layer = layers[index];
        boolean counted = block.extent == PacketBatch.Extent.WHOLE && block.dueSeconds >= nextSeconds[index];
        if (counted || decisions != null) {
            layer.encode(block.frame, mother, sent);
        }
        if (counted) {
            nextSeconds[index] = block.dueSeconds + EVERY_SECONDS;
            layer.read(grid, block.start, block.endRow, soft);
            batch.rawBits = layer.bits;
            batch.rawErrors = SoftBits.errors(soft, 0, sent, 0, layer.bits);
        }
        for (int unit = 0; decisions != null && unit < layer.units(); unit++) {
            decisions.bits(
                    block.layer, layer.firstBit(block.start, unit), ShCoding.IU_BITS, sent, unit * ShCoding.IU_BITS);
        }
    }
}
