package dev.layercast.receiver.dvbsh;

import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Effort;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.decode.BlockMemory;
import dev.layercast.receiver.decode.Budget;
import dev.layercast.receiver.decode.Decoding;
import dev.layercast.receiver.decode.RescuePolicy;
import dev.layercast.receiver.decode.Strategy;
import dev.layercast.receiver.grid.CellGrid;
import dev.layercast.receiver.grid.Retention;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.pipeline.Controls;
import dev.layercast.receiver.refine.IciRefiner;
import dev.layercast.receiver.refine.Refiner;
import dev.layercast.receiver.refine.VbemRefiner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Tries failed codewords again: with stronger decoders, with the other layer's priors, and with a refined channel.
 *
 * <p>Every codeword is remembered, and encoded again only when a failure needs it. One is tried and given out once the
 * codewords of a fixed number of later rows have arrived.
 */
final class ShRescue implements Decoding.Rescue<ShBlock> {

    /** Rounds between the layers in turbo-BICM. */
    private static final int PASSES = 3;

    /** Older rows may have had other echoes than the refiner's filter is designed for. */
    private static final double REFINED_SECONDS = 2;

    private final Controls controls;
    private final ShLayer[] layers;
    private final Retention retention;
    private final ShOutput output;
    private final RescuePolicy policy;
    private final Budget budget;
    private final CodewordCells cells;
    private final VbemRefiner vbem;
    private final IciRefiner ici;
    private final TurboLadder[] ladders;
    private final GainForecast[] gains = {new GainForecast(), new GainForecast()};
    private final BlockMemory<Remembered> memory;
    private final List<Remembered> neighbours = new ArrayList<>(4 * DvbSh.LONGEST_CODEWORD_CYCLES);
    private final byte[] soft = new byte[DvbSh.LONGEST_CODEWORD_BITS];
    private final double symbolSeconds;

    private final int refinedRows;
    private long endRow;

    /** Whether the newest rows have so much interference between carriers that it is cancelled. */
    private boolean cancelling;

    ShRescue(Decoding.Context context, ShLayer[] layers, ShOutput output) {
        Signal signal = context.signal();
        CellGrid grid = context.grid().cells();
        controls = context.controls();
        this.layers = layers;
        this.output = output;
        retention = context.grid().retention();
        budget = new Budget(controls.effort);
        policy = new RescuePolicy(
                controls.effort == Effort.MAX ? InformationRatios.CLIFF : InformationRatios.RESCUE_FLOOR);
        cells = new CodewordCells(layers, context.grid(), budget);
        vbem = new VbemRefiner(grid, signal.fft(), BitPlacement.constellationOf(signal), context.kernel());

        ladders = Arrays.stream(layers)
                .map(layer -> new TurboLadder(layer, controls.iterations, budget, context.kernel()))
                .toArray(TurboLadder[]::new);
        symbolSeconds = context.symbolSeconds();
        int lookaheadRows = retention.reach().aheadRows() + retention.reach().feedbackRows();
        refinedRows = Math.min(retention.reach().backRows(), (int) (REFINED_SECONDS / symbolSeconds)) + lookaheadRows;
        ici = new IciRefiner(grid, signal, vbem, refinedRows, controls.effort, context.kernel());
        long bitsHeld = (long) (refinedRows + 2 * retention.reach().aheadRows()) * grid.bitsPerRow();
        memory = new BlockMemory<>(
                (int) (bitsHeld / Math.min(layers[0].bits, layers[layers.length - 1].bits)) + 8, Remembered::new);
        endRow = retention.firstRow();
    }

    @Override
    public long accept(ShBlock block) {
        if (memory.isFull()) {
            depart(); // only the codewords that the end of a reception cuts come this densely
        }
        budget.earn((block.endRow - endRow) * symbolSeconds);
        endRow = block.endRow;
        memory.arrive().take(block);
        boolean before = cancelling;
        cancelling = controls.decoder != Decoder.BASIC && ici.isWorthwhile(controls.estimator, endRow);
        for (int i = 0; i < gains.length && cancelling && !before; i++) {
            gains[i].expectMore();
        }
        // A cell's neighbours belong to codewords that are due up to the interleaver's span later.
        int lookaheadRows =
                retention.reach().aheadRows() + (cancelling ? retention.reach().feedbackRows() : 0);
        while (memory.oldestWaiting().block.endRow + lookaheadRows <= endRow) {
            depart();
        }
        return memory.oldestWaiting().block.endRow;
    }

    @Override
    public void finish() {
        ici.end();
        while (memory.hasWaiting()) {
            depart();
        }
    }

    private void depart() {
        Remembered target = memory.oldestWaiting();
        ShBlock block = target.block;
        if (block.hasSignal
                && !block.decoded
                && RescuePolicy.isEnabled(controls.decoder, controls.estimator, controls.shedding)) {
            if (target.isPromising()) {
                Strategy.decode(controls.decoder, target, neighboursOf(block), PASSES);
            } else {
                gains[block.layer.ordinal()].passedOver();
            }
        }
        target.waiting = false;
        memory.depart();
        output.give(block, target.rescued);
    }

    /** The codewords of the other layer that share its cells. */
    private List<Remembered> neighboursOf(ShBlock block) {
        neighbours.clear();
        for (int i = 0; i < memory.size(); i++) {
            ShBlock other = memory.get(i).block;
            if (other.layer != block.layer && other.hasSignal && other.start < end(block) && block.start < end(other)) {
                neighbours.add(memory.get(i));
            }
        }
        return neighbours;
    }

    private long end(ShBlock block) {
        return block.start + layers[block.layer.ordinal()].cycles;
    }

    /** Refines the cells or the channel under a codeword, and returns whether any of it changed. */
    private boolean refine(ShBlock block) {
        Estimator choice = controls.estimator;
        Refiner refiner = cancelling ? ici : vbem;
        if (!refiner.isWorthwhile(choice, endRow) || !RescuePolicy.mayRefine(budget.left())) {
            return false;
        }
        for (int i = 0; i < memory.size(); i++) {
            if (memory.get(i).isDecoded() && memory.get(i).block.endRow > endRow - refinedRows) {
                memory.get(i).feedBackDecisions();
            }
        }
        ShLayer layer = layers[block.layer.ordinal()];
        boolean changed = false;
        for (int unit = 0; unit < layer.units() && RescuePolicy.mayRefine(budget.left()); unit++) {
            long row = layer.row(block.start, unit);
            if (row > endRow - refinedRows
                    && row >= oldestRow() + IciRefiner.READ_ROWS
                    && row < endRow
                    && refiner.isDue(row, endRow)) {
                budget.spend(refiner.refine(choice, row, endRow));
                changed = true;
            }
        }
        return changed;
    }

    private long oldestRow() {
        return retention.oldestRowFor(memory.oldestWaiting().block.endRow);
    }

    /** A codeword in the memory. */
    private final class Remembered implements Strategy.Codeword {
        final ShBlock block = new ShBlock();
        boolean waiting;
        boolean rescued;
        private boolean hasFedBack;

        /** The information ratio at the latest try; 0 before the first. */
        private float triedRatio;

        void take(ShBlock arriving) {
            block.copyFrom(arriving);
            waiting = true;
            rescued = false;
            hasFedBack = false;
            triedRatio = 0;
        }

        boolean isPromising() {
            GainForecast gain = gains[block.layer.ordinal()];
            return policy.admits(
                    controls.effort == Effort.MAX
                            ? GainForecast.atMost(block.informationRatio)
                            : gain.forecast(block.informationRatio),
                    budget.left());
        }

        @Override
        public Layer layer() {
            return block.layer;
        }

        @Override
        public boolean isDecoded() {
            return block.decoded;
        }

        @Override
        public boolean decode(boolean withPriors, boolean feedBackExtrinsics) {
            if (!waiting || !isPromising()) {
                return false;
            }
            boolean first = triedRatio == 0;
            if (cancelling) {
                refine(block);
            }
            float ratio = cells.demap(block, withPriors, soft);
            // At its threshold or above, a codeword may well do without the cost of refining.
            boolean ran = ratio >= 1 && attempt(ratio, feedBackExtrinsics);
            if (!block.decoded) {
                ratio = refine(block) ? cells.demap(block, withPriors, soft) : ratio;
                ran |= attempt(ratio, feedBackExtrinsics);
            }
            if (first && !block.decoded) {
                gains[block.layer.ordinal()].observe(block.informationRatio, ratio);
            }
            return ran;
        }

        @Override
        public void feedBackDecisions() {
            if (!hasFedBack) {
                hasFedBack = true;
                cells.storeDecisions(block, oldestRow());
            }
        }

        /** Runs the decoders if the soft bits are good enough, and better than at the last try. */
        private boolean attempt(float ratio, boolean feedBackExtrinsics) {
            if (!policy.admits(ratio, budget.left()) || ratio < triedRatio + InformationRatios.LEAST_GAIN) {
                return false;
            }
            triedRatio = ratio;
            TurboLadder ladder = ladders[block.layer.ordinal()];
            ladder.decode(soft, ratio, block);
            rescued = block.decoded;
            if (!block.decoded && feedBackExtrinsics) {
                cells.storeExtrinsics(block, ladder, oldestRow());
            }
            return true;
        }
    }
}
