package dev.layercast.receiver.decode;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.dvbt.DvbtBlockDecoder;
import dev.layercast.receiver.estimate.Row;
import dev.layercast.receiver.grid.CellGrid;
import dev.layercast.receiver.grid.Grid;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.ring.Ring;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The decoding of DVB-T: its grids, the schedule of its blocks, and their first pass. */
final class DvbtParts implements Reception.Parts {
    private final Reception.Setting setting;
    /** By layer; here only to say where blocks lie. */
    private final DvbtBlockDecoder[] layouts;

    private final Grid grid;
    private final @Nullable CellGrid cells;
    private final long[] next;

    DvbtParts(Reception.Setting setting) {
        this.setting = setting;
        Signal signal = setting.signal();
        layouts = decoders(signal, setting.kernel());
        grid = new Grid(signal, setting.placement(), setting.firstRow(), setting.rows(), setting.kernel());
        cells = layouts.length > 1
                ? new CellGrid(signal, setting.placement(), setting.firstRow(), setting.rows())
                : null;
        next = new long[layouts.length];
        for (Layer layer : signal.layers()) {
            long blockBits = layouts[layer.ordinal()].firstCodedBitOf(DvbtBlockDecoder.PACKETS);
            next[layer.ordinal()] = Math.floorDiv(setting.firstRow() * grid.bitsPerRow(layer), blockBits);
        }
    }

    static DvbtBlockDecoder[] decoders(Signal signal, Kernel kernel) {
        return signal.layers().stream()
                .map(layer -> new DvbtBlockDecoder(signal.rate(layer), kernel))
                .toArray(DvbtBlockDecoder[]::new);
    }

    /** An LP block needs the HP blocks on its cells, which may begin a block before it and end a block after. */
    static Reception.Reach reach(Signal signal) {
        DvbtBlockDecoder[] layouts = decoders(signal, Kernel.PLAIN);
        int[] rows = new int[layouts.length];
        Arrays.setAll(rows, i -> layouts[i].codedBits() / BitPlacement.bitsPerSymbol(signal, Layer.values()[i]) + 2);
        return new Reception.Reach(Arrays.stream(rows).sum(), rows[0], signal.hierarchy() != Hierarchy.NONE);
    }

    @Override
    public void add(long row, Row symbol) {
        grid.add(row, symbol);
        if (cells != null) {
            cells.add(row, symbol);
        }
        for (int i = 0; i < layouts.length; i++) {
            while (layouts[i].firstCodedBit(next[i]) + layouts[i].codedBits() <= (row + 1) * bitsPerRow(i)) {
                publish(i, row + 1);
            }
        }
    }

    @Override
    public void flush(long endRow) {
        for (int i = 0; i < layouts.length; i++) {
            while (layouts[i].codedBitsThrough(next[i] * DvbtBlockDecoder.PACKETS) <= endRow * bitsPerRow(i)) {
                publish(i, endRow);
            }
        }
    }

    @Override
    public FirstPass newFirstPass() {
        DvbtBlockDecoder[] decoders = decoders(setting.signal(), setting.kernel());
        byte[] soft = new byte
                [Arrays.stream(decoders)
                        .mapToInt(DvbtBlockDecoder::codedBits)
                        .max()
                        .orElseThrow()];
        return block -> {
            if (block.shed) {
                Arrays.fill(block.data, (byte) 0);
                Arrays.fill(block.corrections, (byte) -1);
                return;
            }
            DvbtBlockDecoder decoder = decoders[block.layer.ordinal()];
            grid.read(block.layer, decoder.firstCodedBit(block.start), decoder.codedBits(), block.endRow, soft, 0);
            decoder.decode(soft, block.data, block.corrections);
        };
    }

    @Override
    public Rescue newRescue(Ring<PacketBatch> output, Repeats repeats) {
        return new DvbtRescue(setting, grid, cells, output);
    }

    private int bitsPerRow(int layer) {
        return grid.bitsPerRow(layer == 0 ? Layer.HP : Layer.LP);
    }

    private void publish(int layer, long endRow) {
        long firstRow = Math.floorDiv(layouts[layer].firstCodedBit(next[layer]), bitsPerRow(layer));
        int heard = 0;
        for (long row = firstRow; row < endRow; row++) {
            heard += grid.isHeard(row) ? 1 : 0;
        }
        Block block = setting.blocks().claim();
        // Noise alone is heard now and then.
        block.kind = heard > (endRow - Math.max(firstRow, grid.firstRow())) / 16 ? Block.Kind.DECODE : Block.Kind.SKIP;
        block.reception = setting.reception();
        block.layer = layer == 0 ? Layer.HP : Layer.LP;
        block.start = next[layer]++;
        block.endRow = endRow;
        setting.blocks().publish();
    }
}
