package dev.layercast.receiver.dvbsh;

import static dev.layercast.receiver.dvbsh.ShCoding.IU_BITS;

import dev.layercast.receiver.decode.Budget;
import dev.layercast.receiver.grid.CellGrid;
import dev.layercast.receiver.grid.Grid;
import dev.layercast.receiver.grid.GridDemapper;

/** A codeword's view of the grid of cells: it takes soft bits from there, and leaves priors. One thread at a time. */
final class CodewordCells {
    /** The price of encoding a codeword again, in the budget's microseconds. */
    private static final double ENCODING = 150;

    private final ShLayer[] layers;
    private final CellGrid cells;
    private final GridDemapper demapper;
    private final Budget budget;
    private final byte[] priors = new byte[DvbSh.LONGEST_CODEWORD_BITS];
    private final byte[] mother = new byte[ShCoding.turboCode().motherBits()];

    CodewordCells(ShLayer[] layers, Grid grid, Budget budget) {
        this.layers = layers;
        cells = grid.cells();
        demapper = grid.demapper();
        this.budget = budget;
    }

    /** Demaps a codeword with the latest channel, and returns the information ratio of its soft bits. */
    float demap(ShBlock block, boolean withPriors, byte[] soft) {
        ShLayer layer = layers[block.layer.ordinal()];
        for (int unit = 0; unit < layer.units(); unit++) {
            demapper.demap(
                    block.layer,
                    layer.firstBit(block.start, unit),
                    IU_BITS,
                    block.endRow,
                    withPriors,
                    soft,
                    unit * IU_BITS);
        }
        budget.spend(Budget.PER_BIT_DEMAPPED * layer.bits);
        return layer.informationRatio(soft);
    }

    /** Makes the bits of a decoded codeword certain, in the rows from {@code oldestRow} on. */
    void storeDecisions(ShBlock block, long oldestRow) {
        layers[block.layer.ordinal()].encode(block.frame, mother, priors);
        store(block, oldestRow);
        budget.spend(ENCODING);
    }

    /** The same with the extrinsics of a codeword on which the ladder has just failed. */
    void storeExtrinsics(ShBlock block, TurboLadder ladder, long oldestRow) {
        ladder.extrinsics(priors);
        store(block, oldestRow);
    }

    private void store(ShBlock block, long oldestRow) {
        ShLayer layer = layers[block.layer.ordinal()];
        for (int unit = 0; unit < layer.units(); unit++) {
            if (layer.row(block.start, unit) >= oldestRow) {
                cells.setPriors(
                        block.layer, layer.firstBit(block.start, unit), IU_BITS, block.endRow, priors, unit * IU_BITS);
            }
        }
    }
}
