package dev.layercast.receiver.decode;

import static dev.layercast.receiver.dvbsh.ShCoding.CYCLE_BITS;
import static dev.layercast.receiver.dvbsh.ShCoding.IU_BITS;

import dev.layercast.dsp.SoftBits;
import dev.layercast.dsp.turbo.LogMapDecoder;
import dev.layercast.dsp.turbo.MaxLogDecoder;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.dvbsh.EFrame;
import dev.layercast.receiver.dvbsh.ShCoding;
import dev.layercast.receiver.grid.CellGrid;
import dev.layercast.receiver.grid.DataAidedEstimator;
import dev.layercast.receiver.ofdm.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Tries failed codewords of DVB-SH again: with the stronger metric and more iterations, with what the other layer knows
 * of their cells, and with a channel estimate that the decoded data has refined.
 *
 * <p>Every codeword is remembered, and encoded again only when a failure needs it. One is tried and given out once the
 * codewords of a fixed number of later rows have arrived. Mutual information tells which are worth the time.
 */
final class ShRescue implements Rescue {
    private static final int ITERATIONS = 30;
    private static final int MAX_LOG_ITERATIONS = 8;
    private static final int PASSES = 3;

    /** On the code's error floor, so many of the nearest codewords are tried for one whose CRCs hold. */
    private static final int NEIGHBOURS = 12;

    private static final int NEIGHBOUR_ITERATIONS = 10;
    /** The least sufficiency worth a try with a full budget, and how much more an empty one asks for. */
    private static final float LEAST = 0.94f;

    private static final float THRIFT = 0.04f;
    /** From here on the fast metric will do. */
    private static final float AMPLE = 1.07f;
    /** A smaller gain in sufficiency does not change the outcome. */
    private static final float NEWS = 0.003f;
    /** Below this ratio of estimation error to noise, {@code auto} leaves the estimate alone. */
    private static final double WORTH_REFINING = 0.025;
    /** Refining gains least for its cost, so it leaves this share of the budget to the decoders. */
    private static final double RESERVE = 0.5;
    /** Older rows may have had other echoes than the filter is designed for. */
    private static final double REFINED_SECONDS = 2;

    private final Controls controls;
    private final ShLayer[] layers;
    private final CellGrid cells;
    private final ShOutput output;
    private final LogMapDecoder[] strongDecoders;
    private final MaxLogDecoder[] fastDecoders;
    private final DataAidedEstimator estimator;
    private final Budget budget = new Budget();
    private final double symbolSeconds;
    private final int reachRows;
    private final int lookaheadRows;
    private final int refinedRows;
    private final double tileCost;

    private final Remembered[] memory;
    private final List<Remembered> others = new ArrayList<>(4 * ShParts.LONGEST_CODEWORD_CYCLES);
    private final byte[] soft = new byte[ShParts.LONGEST_CODEWORD_CYCLES * CYCLE_BITS];
    private final byte[] told = new byte[soft.length];
    private final byte[] mother = new byte[ShCoding.turboCode().motherBits()];
    /** By layer: how far the sufficiency has lately risen above the first pass's, as a factor. */
    private final float[] usualGain = {1.3f, 1.3f};

    private long arrived;
    private long departed;
    private long endRow;

    ShRescue(Reception.Setting setting, ShLayer[] layers, CellGrid cells, ShOutput output) {
        Signal signal = setting.signal();
        controls = setting.controls();
        this.layers = layers;
        this.cells = cells;
        this.output = output;
        strongDecoders = Arrays.stream(layers)
                .map(layer -> layer.newStrongDecoder(setting.kernel()))
                .toArray(LogMapDecoder[]::new);
        fastDecoders = Arrays.stream(layers)
                .map(layer -> layer.newFastDecoder(setting.kernel()))
                .toArray(MaxLogDecoder[]::new);
        estimator =
                new DataAidedEstimator(cells, signal.fft(), setting.placement().constellation(), setting.kernel());
        symbolSeconds = Mode.of(signal).symbolSeconds();
        Reception.Reach reach = ShParts.reach(signal);
        reachRows = reach.backRows();
        lookaheadRows = reach.aheadRows();
        refinedRows = Math.min(reach.backRows(), (int) (REFINED_SECONDS / symbolSeconds)) + lookaheadRows;
        tileCost = Budget.PER_CELL_REFINED * CellGrid.TILE_ROWS * signal.fft().carriers();
        long bitsHeld = (long) (refinedRows + 2 * lookaheadRows) * cells.bitsPerRow();
        memory = new Remembered[(int) (bitsHeld / Math.min(layers[0].bits, layers[layers.length - 1].bits)) + 8];
        Arrays.setAll(memory, i -> new Remembered());
        endRow = setting.firstRow();
    }

    @Override
    public long accept(Block block) {
        if (arrived - departed == memory.length) {
            depart(); // only the codewords that the end of a run cuts come this densely
        }
        budget.earn((block.endRow - endRow) * symbolSeconds);
        endRow = block.endRow;
        at(arrived++).take(block);
        while (at(departed).block.endRow + lookaheadRows <= endRow) {
            depart();
        }
        return at(departed).block.endRow;
    }

    @Override
    public void finish() {
        while (departed < arrived) {
            depart();
        }
    }

    private void depart() {
        Remembered target = at(departed);
        Block block = target.block;
        if (block.kind == Block.Kind.DECODE && !block.decoded && isWanted()) {
            others.clear();
            for (long i = Math.max(0, arrived - memory.length); i < arrived; i++) {
                if (at(i).sharesCellsWith(target)) {
                    others.add(at(i));
                }
            }
            if (block.sufficiency * usualGain[block.layer.ordinal()] > least()) {
                Strategy.decode(controls.decoder, target, others, PASSES);
            } else {
                usualGain[block.layer.ordinal()] = Math.min(2, usualGain[block.layer.ordinal()] + 0.002f);
            }
        }
        target.open = false;
        departed++;
        output.give(block, target.rescued);
    }

    private boolean isWanted() {
        return controls.shedding == Shedding.NOTHING && (controls.decoder != Decoder.BASIC || namesDataAided());
    }

    private boolean namesDataAided() {
        Estimator chosen = controls.estimator;
        return chosen == Estimator.VBEM || chosen == Estimator.IMPROVED_VBEM;
    }

    private float least() {
        return budget.left() > 0 ? LEAST + THRIFT * (float) (1 - budget.left()) : Float.MAX_VALUE;
    }

    private Remembered at(long number) {
        return memory[(int) (number % memory.length)];
    }

    /** Refines the channel under a codeword, and returns whether any of it changed. */
    private boolean refine(ShLayer layer, long start) {
        boolean worthwhile = controls.estimator == Estimator.AUTO && cells.errorExceeds(endRow - 1, WORTH_REFINING);
        if (!(namesDataAided() || worthwhile) || budget.left() <= RESERVE) {
            return false;
        }
        for (long i = Math.max(0, arrived - memory.length); i < arrived; i++) {
            if (at(i).isDecoded() && at(i).block.endRow > endRow - refinedRows) {
                at(i).tellDecisions();
            }
        }
        boolean changed = false;
        for (int unit = 0; unit < layer.units() && budget.left() > RESERVE; unit++) {
            long row = layer.row(start, unit);
            if (row > endRow - refinedRows && estimator.isDue(row, endRow)) {
                estimator.refine(row, endRow, controls.estimator == Estimator.IMPROVED_VBEM);
                budget.spend(tileCost);
                changed = true;
            }
        }
        return changed;
    }

    /** A codeword in the memory. */
    private final class Remembered implements Strategy.Codeword {
        final Block block = new Block(EFrame.BYTES);
        /** Whether it has yet to be given out. */
        boolean open;

        boolean rescued;
        private boolean hasTold;
        private float triedAt;

        void take(Block arriving) {
            block.copyFrom(arriving);
            open = true;
            rescued = false;
            hasTold = false;
            triedAt = 0;
        }

        boolean sharesCellsWith(Remembered other) {
            return block.layer != other.block.layer
                    && block.kind == Block.Kind.DECODE
                    && block.start < other.block.start + other.geometry().cycles
                    && other.block.start < block.start + geometry().cycles;
        }

        @Override
        public Layer layer() {
            return block.layer;
        }

        @Override
        public boolean isDecoded() {
            return block.kind == Block.Kind.DECODE && block.decoded;
        }

        @Override
        public boolean decode(boolean withPriors, boolean tellExtrinsics) {
            int index = block.layer.ordinal();
            if (!open || block.sufficiency * usualGain[index] <= least()) {
                return false;
            }
            boolean first = triedAt == 0;
            float sufficiency = demap(withPriors);
            boolean ran = sufficiency >= 1 && attempt(sufficiency, tellExtrinsics);
            if (!block.decoded) {
                sufficiency = refine(geometry(), block.start) ? demap(withPriors) : sufficiency;
                ran |= attempt(sufficiency, tellExtrinsics);
            }
            if (first && !block.decoded) {
                usualGain[index] += 0.2f * (1.01f * sufficiency / block.sufficiency - usualGain[index]);
            }
            return ran;
        }

        @Override
        public void tellDecisions() {
            if (!hasTold) {
                hasTold = true;
                ShCoding.turboCode().encode(block.data, mother);
                int[] places = geometry().coding.sentPlaces();
                for (int i = 0; i < places.length; i++) {
                    told[i] = (byte) (SoftBits.CERTAIN - 2 * SoftBits.CERTAIN * mother[places[i]]);
                }
                tell();
                budget.spend(Budget.ENCODING);
            }
        }

        private ShLayer geometry() {
            return layers[block.layer.ordinal()];
        }

        private float demap(boolean withPriors) {
            ShLayer layer = geometry();
            for (int unit = 0; unit < layer.units(); unit++) {
                long firstBit = layer.firstBit(block.start, unit);
                cells.demap(block.layer, firstBit, IU_BITS, block.endRow, withPriors, soft, unit * IU_BITS);
            }
            budget.spend(Budget.PER_BIT_DEMAPPED * layer.bits);
            return layer.sufficiency(soft);
        }

        /** Runs the decoders if the soft bits are good enough, and better than at the last try. */
        private boolean attempt(float sufficiency, boolean tellExtrinsics) {
            if (sufficiency <= least() || sufficiency < triedAt + NEWS) {
                return false;
            }
            triedAt = sufficiency;
            MaxLogDecoder fast = fastDecoders[block.layer.ordinal()];
            LogMapDecoder strong = strongDecoders[block.layer.ordinal()];
            if (sufficiency > AMPLE && sufficiency > block.sufficiency + 3 * NEWS) {
                block.decoded = ShLayer.decode(fast, soft, controls.iterations.orElse(MAX_LOG_ITERATIONS), block.data);
                budget.spend(Budget.MAX_LOG_HALF_ITERATION * fast.halfIterations());
            }
            if (!block.decoded) {
                block.decoded = ShLayer.decode(strong, soft, controls.iterations.orElse(ITERATIONS), block.data);
                budget.spend(Budget.LOG_MAP_HALF_ITERATION * strong.halfIterations());
            }
            if (!block.decoded && strong.hasSettled() && block.extent == Block.Extent.WHOLE) {
                block.decoded = ShLayer.decode(fast, soft, NEIGHBOUR_ITERATIONS, block.data)
                        || fast.decodeNeighbours(NEIGHBOURS, NEIGHBOUR_ITERATIONS, EFrame::check, block.data);
                budget.spend(Budget.MAX_LOG_HALF_ITERATION * fast.halfIterations());
            }
            rescued = block.decoded;
            if (!block.decoded && tellExtrinsics) {
                strong.extrinsics(told);
                tell();
                budget.spend(Budget.EXTRINSICS);
            }
            return true;
        }

        /** Rows that rescue has finished with may be taking new symbols, and are left alone. */
        private void tell() {
            ShLayer layer = geometry();
            long oldestRow = at(departed).block.endRow - reachRows;
            for (int unit = 0; unit < layer.units(); unit++) {
                if (layer.row(block.start, unit) >= oldestRow) {
                    cells.tell(
                            block.layer,
                            layer.firstBit(block.start, unit),
                            IU_BITS,
                            block.endRow,
                            told,
                            unit * IU_BITS);
                }
            }
        }
    }
}
