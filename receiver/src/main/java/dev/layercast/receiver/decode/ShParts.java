package dev.layercast.receiver.decode;

import static dev.layercast.receiver.dvbsh.ShCoding.CYCLE_BITS;

import dev.layercast.dsp.turbo.MaxLogDecoder;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.dvbsh.TimeInterleaver;
import dev.layercast.receiver.estimate.Row;
import dev.layercast.receiver.grid.CellGrid;
import dev.layercast.receiver.grid.DataAidedEstimator;
import dev.layercast.receiver.grid.Grid;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.ring.Ring;
import java.util.Arrays;

/** The decoding of DVB-SH: its grids, the schedule of its codewords, and their first pass. */
final class ShParts implements Reception.Parts {
    static final int LONGEST_CODEWORD_CYCLES = 10;

    private static final int LONGEST_PADDING_CYCLES = 6;
    private static final int FIRST_PASS_ITERATIONS = 8;
    /** No codeword decodes below this share of the information that it needs, so no time is spent on one. */
    private static final float HOPELESS = 0.93f;

    private static final float AMPLE = 1.1f;

    private final Reception.Setting setting;
    private final ShLayer[] layers;
    private final Grid grid;
    private final CellGrid cells;
    private final ShSchedule schedule;

    ShParts(Reception.Setting setting) {
        this.setting = setting;
        Signal signal = setting.signal();
        layers = signal.layers().stream()
                .map(layer -> new ShLayer(signal, layer))
                .toArray(ShLayer[]::new);
        grid = new Grid(signal, setting.placement(), setting.firstRow(), setting.rows(), setting.kernel());
        cells = new CellGrid(signal, setting.placement(), setting.firstRow(), setting.rows());
        schedule = new ShSchedule(setting, layers, grid);
    }

    static Reception.Reach reach(Signal signal) {
        int tileRows = CellGrid.TILE_ROWS + DataAidedEstimator.REACH_ROWS;
        int wordRows = rows(signal, 2 * LONGEST_CODEWORD_CYCLES + LONGEST_PADDING_CYCLES);
        int spanRows = rows(signal, TimeInterleaver.spanCycles(signal.interleaver()));
        return new Reception.Reach(spanRows + 2 * wordRows + tileRows, Math.max(wordRows, tileRows), true);
    }

    /** The rows that so many cycles fill. */
    static int rows(Signal signal, int cycles) {
        return (int) ((long) cycles * CYCLE_BITS / BitPlacement.bitsPerSymbol(signal, Layer.HP)) + 1;
    }

    @Override
    public void add(long row, Row symbol) {
        grid.add(row, symbol);
        cells.add(row, symbol);
        schedule.publishDue(row + 1);
    }

    @Override
    public void flush(long endRow) {
        schedule.publishRest(endRow);
    }

    @Override
    public FirstPass newFirstPass() {
        MaxLogDecoder[] decoders = Arrays.stream(layers)
                .map(layer -> layer.newFastDecoder(setting.kernel()))
                .toArray(MaxLogDecoder[]::new);
        byte[] soft = new byte[LONGEST_CODEWORD_CYCLES * CYCLE_BITS];
        int iterations = setting.controls().iterations.orElse(FIRST_PASS_ITERATIONS);
        return block -> {
            block.sufficiency = 0;
            if (!block.shed) {
                ShLayer layer = layers[block.layer.ordinal()];
                layer.read(grid, block.start, block.endRow, soft);
                // The exact figure matters only to a block that may be hopeless, or that fails.
                boolean ample = layer.roughSufficiency(soft) > AMPLE;
                block.sufficiency = ample ? AMPLE : layer.sufficiency(soft);
                block.decoded = block.sufficiency > HOPELESS
                        && ShLayer.decode(decoders[block.layer.ordinal()], soft, iterations, block.data);
                block.sufficiency = ample && !block.decoded ? layer.sufficiency(soft) : block.sufficiency;
            }
        };
    }

    @Override
    public Rescue newRescue(Ring<PacketBatch> output, Repeats repeats) {
        return new ShRescue(setting, layers, cells, new ShOutput(output, repeats));
    }
}
