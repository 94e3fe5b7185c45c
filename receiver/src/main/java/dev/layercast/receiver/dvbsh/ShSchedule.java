package dev.layercast.receiver.dvbsh;

import static dev.layercast.receiver.dvbsh.ShCoding.CYCLE_BITS;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.decode.Decoding;
import dev.layercast.receiver.grid.SoftBitGrid;
import dev.layercast.receiver.pipeline.PacketBatch;

/** Publishes each codeword of DVB-SH as its last row arrives. */
final class ShSchedule {
    /** A codeword's units are sampled at this step for the signal. It is coprime to the interleaver's 48 branches. */
    private static final int UNIT_STEP = 5;

    private final ShLayer[] layers;
    private final SoftBitGrid grid;
    private final ShFrameSync sync;
    private final byte[] soft = new byte[DvbSh.LONGEST_CODEWORD_BITS];
    /** By layer: the first cycle of the next codeword. */
    private final long[] next;

    private final boolean[] begun;

    ShSchedule(ShLayer[] layers, SoftBitGrid grid, Kernel kernel) {
        this.layers = layers;
        this.grid = grid;
        sync = new ShFrameSync(layers, grid, kernel);
        next = new long[layers.length];
        begun = new boolean[layers.length];
        for (int i = 0; i < layers.length; i++) {
            next[i] = sync.firstStartFrom(
                    layers[i], Math.floorDiv(grid.firstRow() * grid.bitsPerRow(Layer.HP), CYCLE_BITS));
        }
    }

    void publishDue(long endRow, Decoding.Queue<ShBlock> queue) {
        for (int i = earliest(); layers[i].endRow(next[i]) <= endRow; i = earliest()) {
            ShLayer layer = layers[i];
            boolean cut = layer.firstRow(next[i]) < grid.firstRow();
            boolean wanted = begun[i]
                    ? hasSignal(layer, next[i], endRow)
                    : !cut || informationRatio(layer, next[i], endRow) > InformationRatios.CUT_CODEWORD_FLOOR;
            if (wanted && !sync.isConfirmed() && sync.search(layer, next[i], endRow)) {
                realign();
                continue;
            }
            begun[i] |= wanted;
            publish(queue, i, wanted, cut ? PacketBatch.Extent.CUT_AT_START : PacketBatch.Extent.WHOLE, endRow);
        }
    }

    /** At the end of a reception: codewords that lack their last units, for as long as they may decode without them. */
    void publishRest(long endRow, Decoding.Queue<ShBlock> queue) {
        for (int i = 0; i < layers.length; i++) {
            while (sync.isConfirmed() && informationRatio(layers[i], next[i], endRow) > InformationRatios.PROBE_FLOOR) {
                publish(queue, i, true, PacketBatch.Extent.CUT_AT_END, endRow);
            }
        }
    }

    /** The frame's start has moved, and so has each layer's next codeword. */
    private void realign() {
        for (int i = 0; i < layers.length; i++) {
            next[i] = sync.firstStartFrom(layers[i], next[i] - layers[i].cycles + 1);
        }
    }

    /** The layer whose next codeword ends first; HP if both end together. */
    private int earliest() {
        return layers.length > 1 && next[1] + layers[1].cycles < next[0] + layers[0].cycles ? 1 : 0;
    }

    private void publish(Decoding.Queue<ShBlock> queue, int i, boolean wanted, PacketBatch.Extent extent, long endRow) {
        ShBlock block = queue.claim();
        block.hasSignal = wanted;
        block.layer = layers[i].layer;
        block.extent = extent;
        block.start = next[i];
        block.endRow = endRow;
        queue.publish();
        next[i] = sync.firstStartFrom(layers[i], next[i] + 1);
    }

    private boolean hasSignal(ShLayer layer, long start, long endRow) {
        int withSignal = 0;
        for (int unit = 0; unit < layer.units(); unit += UNIT_STEP) {
            long row = layer.row(start, unit);
            withSignal += row < endRow && grid.hasSignal(row) ? UNIT_STEP : 0;
        }
        return withSignal > layer.units() / 8; // noise alone passes for the signal now and then
    }

    private float informationRatio(ShLayer layer, long start, long endRow) {
        layer.read(grid, start, endRow, soft);
        return layer.informationRatio(soft);
    }
}
