package dev.layercast.receiver.dvbt;

import static dev.layercast.io.PacketSource.PACKET_BYTES;

import dev.layercast.dsp.SoftBits;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.decode.BlockMemory;
import dev.layercast.receiver.decode.Budget;
import dev.layercast.receiver.decode.Decoding;
import dev.layercast.receiver.decode.MutualInformation;
import dev.layercast.receiver.decode.RescuePolicy;
import dev.layercast.receiver.grid.Grid;
import dev.layercast.receiver.grid.SoftBitGrid;
import dev.layercast.receiver.pipeline.Controls;

/**
 * Where LP has failed, encodes HP again and demaps LP inside the known quadrant. Only packets that were lost are
 * replaced, so wrong HP decisions cost nothing.
 */
final class DvbtRescue implements Decoding.Rescue<DvbtBlock> {
    /** At this ratio, 1 dB below the threshold, no packet comes back. */
    private static final RescuePolicy POLICY = new RescuePolicy(0.88f);

    /** An LP block spans at least a quarter of the rows of an HP block, so the lookahead holds no more than this. */
    private static final int WAITING = 8;

    // Prices of a block, in the budget's microseconds.
    private static final double DECODING = 1700;
    private static final double ENCODING = 500;

    private final Controls controls;
    private final Grid grid;
    private final DvbtBlockDecoder[] decoders;
    private final DvbtOutput output;
    private final Budget budget = new Budget();
    private final BlockMemory<DvbtBlock> memory = new BlockMemory<>(WAITING, DvbtBlock::new);
    private final DvbtBlock second = new DvbtBlock();
    private final double symbolSeconds;
    private final double neededPerLpBit;
    private final byte[] soft;
    private long endRow;

    /** The HP blocks before this one have given their priors, or never will. */
    private long nextHpBlock = Long.MIN_VALUE;

    DvbtRescue(Decoding.Context context, DvbtBlockDecoder[] decoders, DvbtOutput output) {
        controls = context.controls();
        grid = context.grid();
        this.decoders = decoders;
        this.output = output;
        symbolSeconds = context.symbolSeconds();
        neededPerLpBit = decoders.length > 1
                ? MutualInformation.neededPerBit(new DvbT(), context.signal().rate(Layer.LP))
                : 0;
        soft = new byte[Math.max(decoders[0].codedBits(), decoders[decoders.length - 1].codedBits())];
        endRow = grid.retention().firstRow();
    }

    @Override
    public long accept(DvbtBlock block) {
        budget.earn((block.endRow - endRow) * symbolSeconds);
        endRow = block.endRow;
        if (block.layer == Layer.HP) {
            output.give(block);
        } else {
            if (memory.isFull()) {
                depart();
            }
            memory.arrive().copyFrom(block);
        }
        int lookaheadRows = grid.retention().reach().aheadRows();
        while (memory.hasWaiting()
                && (memory.oldestWaiting().endRow + lookaheadRows <= endRow || !needsRescue(memory.oldestWaiting()))) {
            depart();
        }
        return memory.hasWaiting() ? memory.oldestWaiting().endRow : endRow;
    }

    @Override
    public void finish() {
        while (memory.hasWaiting()) {
            depart();
        }
    }

    private boolean needsRescue(DvbtBlock block) {
        return block.hasSignal
                && !block.shed
                && block.hasFailure(0, DvbtBlockDecoder.PACKETS)
                && RescuePolicy.isEnabled(controls.decoder, controls.estimator, controls.shedding);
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
        SoftBitGrid softBits = grid.softBits();
        DvbtBlockDecoder lp = decoders[1];
        long firstBit = lp.firstCodedBit(block.number);
        softBits.read(Layer.LP, firstBit, lp.codedBits(), block.endRow, soft, 0);
        float ratio = (float) (SoftBits.informationBits(soft, lp.codedBits()) / (neededPerLpBit * lp.codedBits()));
        if (!POLICY.admits(ratio, budget.left())) {
            return;
        }
        long hpBlockBits = decoders[0].firstCodedBitOf(DvbtBlockDecoder.PACKETS);
        long firstHpBit = Math.floorDiv(firstBit, softBits.bitsPerRow(Layer.LP)) * softBits.bitsPerRow(Layer.HP);
        nextHpBlock = Math.max(nextHpBlock, Math.floorDiv(firstHpBit, hpBlockBits));
        while (nextHpBlock * hpBlockBits < block.endRow * softBits.bitsPerRow(Layer.HP)) {
            storeHpPriors(nextHpBlock++);
        }
        grid.cells().demap(Layer.LP, firstBit, lp.codedBits(), block.endRow, true, soft, 0);
        lp.decode(soft, second.packets, second.corrections);
        budget.spend(Budget.PER_BIT_DEMAPPED * lp.codedBits() + DECODING);
        for (int i = 0; i < DvbtBlockDecoder.PACKETS; i++) {
            block.rescued[i] = block.corrections[i] < 0 && second.corrections[i] >= 0;
            if (block.rescued[i]) {
                block.corrections[i] = second.corrections[i];
                System.arraycopy(second.packets, i * PACKET_BYTES, block.packets, i * PACKET_BYTES, PACKET_BYTES);
            }
        }
    }

    /** Decodes an HP block once more, since keeping its path would cost every block a copy. */
    private void storeHpPriors(long number) {
        DvbtBlockDecoder hp = decoders[0];
        grid.softBits().read(Layer.HP, hp.firstCodedBit(number), hp.codedBits(), endRow, soft, 0);
        hp.decode(soft, second.packets, second.corrections);
        hp.reencode(soft);
        budget.spend(DECODING + ENCODING);
        long firstBit = hp.firstCodedBitOf(number * DvbtBlockDecoder.PACKETS);
        int from = (int) (firstBit - hp.firstCodedBit(number));
        int count = (int) hp.firstCodedBitOf(DvbtBlockDecoder.PACKETS);
        SoftBits.makeCertain(soft, from, count);
        grid.cells().setPriors(Layer.HP, firstBit, count, endRow, soft, from);
    }
}
