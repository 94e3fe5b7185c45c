package dev.layercast.receiver.decode;

import static dev.layercast.io.PacketSource.PACKET_BYTES;
import static dev.layercast.receiver.dvbt.DvbtBlockDecoder.PACKETS;

import dev.layercast.dsp.SoftBits;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.dvbt.DvbtBlockDecoder;
import dev.layercast.receiver.dvbt.DvbtDescrambler;
import dev.layercast.receiver.grid.CellGrid;
import dev.layercast.receiver.grid.Grid;
import dev.layercast.receiver.ring.Ring;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives out the packets of DVB-T. Where LP has failed it encodes HP again and demaps LP inside the known quadrant; only
 * packets that were lost are replaced, so wrong HP decisions cost nothing.
 */
final class DvbtRescue implements Rescue {
    /** Below this share of the information that the code needs, no packet comes back. */
    private static final double HOPELESS = 0.8;
    /** An LP block spans at least a quarter of the rows of an HP block, so the lookahead holds no more than this. */
    private static final int WAITING = 8;

    private final Controls controls;
    private final Grid grid;
    private final @Nullable CellGrid cells;
    private final Ring<PacketBatch> output;
    private final DvbtBlockDecoder[] decoders;
    private final DvbtDescrambler[] descramblers = {new DvbtDescrambler(), new DvbtDescrambler()};
    private final int lookaheadRows;
    private final double neededInformation;

    private final Block[] waiting = new Block[WAITING];
    private final Block second = new Block();
    private final boolean[] replaced = new boolean[PACKETS];
    private final byte[] soft;

    private long arrived;
    private long departed;
    private long endRow;
    /** The HP blocks before this one have told their bits, or never will. */
    private long untold = Long.MIN_VALUE;

    DvbtRescue(Reception.Setting setting, Grid grid, @Nullable CellGrid cells, Ring<PacketBatch> output) {
        Signal signal = setting.signal();
        controls = setting.controls();
        this.grid = grid;
        this.cells = cells;
        this.output = output;
        decoders = DvbtParts.decoders(signal, setting.kernel());
        lookaheadRows = DvbtParts.reach(signal).aheadRows();
        neededInformation = cells == null ? 0 : Threshold.informationPerBit(Standard.DVB_T, signal.rate(Layer.LP));
        Arrays.setAll(waiting, i -> new Block());
        soft = new byte[Math.max(decoders[0].codedBits(), decoders[decoders.length - 1].codedBits())];
    }

    @Override
    public long accept(Block block) {
        endRow = block.endRow;
        if (block.layer == Layer.HP) {
            give(block);
        } else {
            if (arrived - departed == WAITING) {
                depart();
            }
            at(arrived++).copyFrom(block);
        }
        while (departed < arrived && (at(departed).endRow + lookaheadRows <= endRow || !needsRescue(at(departed)))) {
            depart();
        }
        return departed < arrived ? at(departed).endRow : endRow;
    }

    @Override
    public void finish() {
        while (departed < arrived) {
            depart();
        }
    }

    private Block at(long number) {
        return waiting[(int) (number % WAITING)];
    }

    private boolean needsRescue(Block block) {
        boolean failed = false;
        for (byte corrections : block.corrections) {
            failed |= corrections < 0;
        }
        return failed
                && block.kind == Block.Kind.DECODE
                && !block.shed
                && controls.decoder != Decoder.BASIC
                && controls.shedding == Shedding.NOTHING;
    }

    private void depart() {
        Block block = at(departed++);
        if (cells != null && needsRescue(block)) {
            rescue(block, cells);
        }
        give(block);
    }

    private void rescue(Block block, CellGrid known) {
        DvbtBlockDecoder lp = decoders[1];
        long firstBit = lp.firstCodedBit(block.start);
        grid.read(Layer.LP, firstBit, lp.codedBits(), block.endRow, soft, 0);
        if (SoftBits.informationBits(soft, lp.codedBits()) < HOPELESS * neededInformation * lp.codedBits()) {
            return;
        }
        long hpBlockBits = decoders[0].firstCodedBitOf(PACKETS);
        long firstHpBit = Math.floorDiv(firstBit, grid.bitsPerRow(Layer.LP)) * grid.bitsPerRow(Layer.HP);
        untold = Math.max(untold, Math.floorDiv(firstHpBit, hpBlockBits));
        while (untold * hpBlockBits < block.endRow * grid.bitsPerRow(Layer.HP)) {
            tellHp(untold++, known);
        }
        known.demap(Layer.LP, firstBit, lp.codedBits(), block.endRow, true, soft, 0);
        lp.decode(soft, second.data, second.corrections);
        for (int i = 0; i < PACKETS; i++) {
            replaced[i] = block.corrections[i] < 0 && second.corrections[i] >= 0;
            if (replaced[i]) {
                block.corrections[i] = second.corrections[i];
                System.arraycopy(second.data, i * PACKET_BYTES, block.data, i * PACKET_BYTES, PACKET_BYTES);
            }
        }
    }

    /** Decodes an HP block once more, since keeping its path would cost every block a copy. */
    private void tellHp(long number, CellGrid known) {
        DvbtBlockDecoder hp = decoders[0];
        grid.read(Layer.HP, hp.firstCodedBit(number), hp.codedBits(), endRow, soft, 0);
        hp.decode(soft, second.data, second.corrections);
        hp.reencode(soft);
        long firstBit = hp.firstCodedBitOf(number * PACKETS);
        int from = (int) (firstBit - hp.firstCodedBit(number));
        int count = (int) hp.firstCodedBitOf(PACKETS);
        for (int i = from; i < from + count; i++) {
            soft[i] = (byte) (SoftBits.CERTAIN - 2 * SoftBits.CERTAIN * soft[i]);
        }
        known.tell(Layer.HP, firstBit, count, endRow, soft, from);
    }

    /** Gives out the packets that lie wholly inside the run. */
    private void give(Block block) {
        DvbtBlockDecoder layout = decoders[block.layer.ordinal()];
        long firstPacket = block.start * PACKETS;
        int from = 0;
        int to = block.kind == Block.Kind.DECODE ? PACKETS : 0;
        while (from < to
                && layout.firstCodedBitOf(firstPacket + from) < grid.firstRow() * grid.bitsPerRow(block.layer)) {
            from++;
        }
        while (to > from
                && layout.codedBitsThrough(firstPacket + to - 1) > block.endRow * grid.bitsPerRow(block.layer)) {
            to--;
        }
        if (from < to) {
            PacketBatch batch = output.claim();
            batch.layer = block.layer;
            batch.count = to - from;
            System.arraycopy(block.data, from * PACKET_BYTES, batch.packets, 0, batch.count * PACKET_BYTES);
            System.arraycopy(block.corrections, from, second.corrections, 0, batch.count);
            batch.errored = descramblers[block.layer.ordinal()].process(
                    firstPacket + from, batch.packets, second.corrections, batch.count);
            batch.rescued = 0;
            for (int i = from; i < to; i++) {
                batch.rescued += replaced[i] && second.corrections[i - from] >= 0 ? 1 : 0;
            }
            output.publish();
        }
        Arrays.fill(replaced, false);
    }
}
