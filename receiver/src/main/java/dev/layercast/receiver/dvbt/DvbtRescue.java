package dev.layercast.receiver.dvbt;

import static dev.layercast.receiver.dvbt.DvbtBlockDecoder.PACKETS;

import dev.layercast.dsp.SoftBits;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Effort;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.decode.BlockMemory;
import dev.layercast.receiver.decode.Budget;
import dev.layercast.receiver.decode.Decoding;
import dev.layercast.receiver.decode.MutualInformation;
import dev.layercast.receiver.decode.RescuePolicy;
import dev.layercast.receiver.grid.Grid;
import dev.layercast.receiver.grid.Reach;
import dev.layercast.receiver.pipeline.Controls;
import dev.layercast.receiver.refine.IciRefiner;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tries a block with failed packets again: with the interference between carriers cancelled, with LP demapped inside the
 * quadrant that HP gives, and with Reed-Solomon fed back. Only packets that were lost or doubtful are replaced, so a wrong
 * prior cannot harm the others.
 */
final class DvbtRescue implements Decoding.Rescue<DvbtBlock> {
    /** At this ratio, 1 to 2 dB below the threshold, no packet comes back. */
    private static final RescuePolicy POLICY = new RescuePolicy(0.86f);

    /** Interference between carriers may hide up to this share of a block's information. */
    private static final float MOST_HIDDEN = 0.4f;

    /** Without a budget, so many rounds of cancelling and decoding. */
    private static final int MOST_ROUNDS = 3;

    // Prices in the budget's microseconds: of a block, and of a bit of a row that is demapped whole.
    private static final double DECODING = 1200;
    private static final double ENCODING = 500;
    private static final double PER_BIT_UPDATED = 0.002;

    private final Controls controls;
    private final Grid grid;
    private final DvbtBlockDecoder[] decoders;
    private final DvbtOutput output;
    private final Budget budget;
    private final IciRefiner ici;
    private final OuterFeedback[] feedbacks;
    private final DvbtReencoder[] reencoders;
    private final BlockMemory<DvbtBlock> memory;
    private final DvbtBlock second = new DvbtBlock();
    private final double symbolSeconds;
    private final double[] neededPerBit;
    private final byte[] soft;
    private long endRow;

    /** The HP blocks before this one have given their priors, or never will. */
    private long nextHpBlock = Long.MIN_VALUE;

    DvbtRescue(Decoding.Context context, DvbtBlockDecoder[] decoders, DvbtOutput output) {
        Signal signal = context.signal();
        List<CodeRate> rates = signal.layers().stream().map(signal::rate).toList();
        var coding = new DvbT();
        controls = context.controls();
        grid = context.grid();
        this.decoders = decoders;
        this.output = output;
        budget = new Budget(controls.effort);
        ici = new IciRefiner(
                grid.cells(), signal, null, grid.retention().capacity(), controls.effort, context.kernel());
        feedbacks = IntStream.range(0, decoders.length)
                .mapToObj(i -> new OuterFeedback(decoders[i], rates.get(i), budget))
                .toArray(OuterFeedback[]::new);
        reencoders = rates.stream().map(DvbtReencoder::new).toArray(DvbtReencoder[]::new);
        double blocksPerRow = signal.layers().stream()
                        .mapToDouble(layer -> coding.packetsPerSymbol(signal, layer))
                        .sum()
                / PACKETS;
        memory =
                new BlockMemory<>((int) (blocksPerRow * grid.retention().reach().aheadRows()) + 4, DvbtBlock::new);
        symbolSeconds = context.symbolSeconds();
        neededPerBit = rates.stream()
                .mapToDouble(rate -> MutualInformation.neededPerBit(coding, rate))
                .toArray();
        soft = new byte[Math.max(decoders[0].codedBits(), decoders[decoders.length - 1].codedBits())];
        endRow = grid.retention().firstRow();
    }

    @Override
    public long accept(DvbtBlock block) {
        budget.earn((block.endRow - endRow) * symbolSeconds);
        endRow = block.endRow;
        if (!memory.hasWaiting() && !needsRescue(block)) {
            output.give(block);
            return endRow;
        }
        if (memory.isFull()) {
            depart();
        }
        memory.arrive().copyFrom(block);
        while (memory.hasWaiting() && memory.oldestWaiting().endRow + lookaheadRows(memory.oldestWaiting()) <= endRow) {
            depart();
        }
        return memory.hasWaiting() ? memory.oldestWaiting().endRow : endRow;
    }

    @Override
    public void finish() {
        ici.end();
        while (memory.hasWaiting()) {
            depart();
        }
    }

    private boolean needsRescue(DvbtBlock block) {
        return block.hasSignal
                && !block.shed
                && block.hasFailure(0, PACKETS)
                && controls.decoder != Decoder.BASIC
                && RescuePolicy.isEnabled(controls.decoder, controls.estimator, controls.shedding);
    }

    private int lookaheadRows(DvbtBlock block) {
        Reach reach = grid.retention().reach();
        if (!needsRescue(block)) {
            return 0;
        }
        return ici.isWorthwhile(controls.estimator, block.endRow)
                ? reach.aheadRows()
                : block.layer == Layer.LP ? reach.neighbourRows() : 0;
    }

    private void depart() {
        DvbtBlock block = memory.oldestWaiting();
        if (needsRescue(block)) {
            rescue(block);
        }
        memory.depart();
        output.give(block);
    }

    private void rescue(DvbtBlock block) {
        DvbtBlockDecoder decoder = decoders[block.layer.ordinal()];
        long firstBit = decoder.firstCodedBit(block.number);
        grid.softBits().read(block.layer, firstBit, decoder.codedBits(), block.endRow, soft, 0);
        // An eighth of the bits gives the ratio well enough.
        int sampled = decoder.codedBits() / 8;
        for (int i = 0; i < sampled; i++) {
            soft[i] = soft[8 * i + (i & 7)];
        }
        float ratio =
                (float) (SoftBits.informationBits(soft, sampled) / (neededPerBit[block.layer.ordinal()] * sampled));
        boolean cancels = ici.isWorthwhile(controls.estimator, block.endRow);
        if (!POLICY.admits(cancels ? ratio / (1 - MOST_HIDDEN) : ratio, budget.left())) {
            return;
        }
        boolean changed = cancels && cancel(block, firstBit);
        attempt(block, firstBit);
        for (int round = 1;
                changed && controls.effort == Effort.MAX && round < MOST_ROUNDS && block.hasFailure(0, PACKETS);
                round++) {
            storePriors(block);
            changed = cancel(block, firstBit);
            if (changed) {
                attempt(block, firstBit);
            }
        }
    }

    /** Cancels the interference under a block, and returns whether any cell has changed. */
    private boolean cancel(DvbtBlock block, long firstBit) {
        boolean changed = false;
        long firstRow = Math.max(
                grid.retention().firstRow(),
                Math.floorDiv(firstBit, grid.softBits().bitsPerRow(block.layer)));
        for (long row = firstRow; row < block.endRow; row++) {
            if (ici.isDue(row, endRow) && RescuePolicy.mayRefine(budget.left())) {
                // What the first pass made of this block and the next ones is known already.
                for (int i = 0; i < memory.size() && controls.effort == Effort.MAX; i++) {
                    if (memory.get(i).endRow > block.endRow || memory.get(i) == block) {
                        storePriors(memory.get(i));
                    }
                }
                budget.spend(ici.refine(controls.estimator, row, endRow));
            }
            changed |= grid.cells().tile(row).cancellings > 0;
        }
        return changed;
    }

    private void attempt(DvbtBlock block, long firstBit) {
        DvbtBlockDecoder decoder = decoders[block.layer.ordinal()];
        if (block.layer == Layer.LP) {
            storeHpPriors(firstBit, block.endRow);
            grid.demapper().demap(Layer.LP, firstBit, decoder.codedBits(), block.endRow, true, soft, 0);
            budget.spend(Budget.PER_BIT_DEMAPPED * decoder.codedBits());
        } else {
            readHp(block.number, block.endRow);
        }
        decoder.decode(soft, second.packets, second.corrections);
        budget.spend(DECODING);
        if (second.hasFailure(0, PACKETS) || second.hasDoubtful()) {
            feedbacks[block.layer.ordinal()].improve(soft, second);
        }
        block.takeRescued(second);
    }

    private void readHp(long number, long beforeRow) {
        DvbtBlockDecoder hp = decoders[0];
        grid.softBits().read(Layer.HP, hp.firstCodedBit(number), hp.codedBits(), beforeRow, soft, 0);
        grid.demapper().updateSoftBits(Layer.HP, hp.firstCodedBit(number), hp.codedBits(), beforeRow, soft);
        budget.spend(ici.isWorthwhile(controls.estimator, beforeRow) ? PER_BIT_UPDATED * hp.codedBits() : 0);
    }

    /** Decodes the HP blocks on an LP block's cells once more, since keeping their paths would cost every block a copy. */
    private void storeHpPriors(long firstLpBit, long lpEndRow) {
        DvbtBlockDecoder hp = decoders[0];
        int hpBitsPerRow = grid.softBits().bitsPerRow(Layer.HP);
        int count = (int) hp.firstCodedBitOf(PACKETS);
        long firstHpBit = Math.floorDiv(firstLpBit, grid.softBits().bitsPerRow(Layer.LP)) * hpBitsPerRow;
        for (nextHpBlock = Math.max(nextHpBlock, Math.floorDiv(firstHpBit, count));
                nextHpBlock * count < lpEndRow * hpBitsPerRow;
                nextHpBlock++) {
            readHp(nextHpBlock, endRow);
            hp.decode(soft, second.packets, second.corrections);
            hp.reencode(soft);
            budget.spend(DECODING + ENCODING);
            int from = (int) (nextHpBlock * count - hp.firstCodedBit(nextHpBlock));
            SoftBits.makeCertain(soft, from, count);
            grid.cells().setPriors(Layer.HP, nextHpBlock * count, count, endRow, soft, from);
        }
    }

    /** Makes the bits of a block's good packets certain. With hierarchy, HP has given its whole path instead. */
    private void storePriors(DvbtBlock block) {
        if (block.hasSignal && !block.shed && (block.layer == Layer.LP || decoders.length == 1)) {
            reencoders[block.layer.ordinal()].encode(
                    block,
                    (firstBit, count, bits) ->
                            grid.cells().setPriors(block.layer, firstBit, count, block.endRow, bits, 0));
        }
    }
}
