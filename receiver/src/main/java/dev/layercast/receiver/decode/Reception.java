package dev.layercast.receiver.decode;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.grid.Grid;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.pipeline.Wiring;
import dev.layercast.receiver.ring.Ring;
import dev.layercast.receiver.rows.Row;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The decoding of one signal, from a lock to the end of its symbols or a change of parameters. The stage before adds
 * rows, and so publishes blocks; each stage behind calls its own method here.
 */
final class Reception<B extends Block> implements Decoding.Queue<B> {
    private final Decoding.Context context;
    private final Grid grid;
    private final Decoding<B> decoding;
    private final Ring<BlockSlot> slots;
    private final Wiring wiring;
    private final Mode mode;

    /** As many as the ring has slots, so a block is free when a slot is. */
    private final List<B> blocks;

    /** Each is made and used by its own worker. */
    private final AtomicReferenceArray<Decoding.@Nullable FirstPass<B>> firstPasses;

    private Decoding.@Nullable Rescue<B> rescue;
    private int nextIndex;
    private double rowEndSeconds;

    /** For rescue: no block that is unfinished was due before this. */
    private double settledSeconds = Double.POSITIVE_INFINITY;

    private volatile boolean finished;

    Reception(Decoding.Context context, Decoding<B> decoding, Ring<BlockSlot> slots, int workers, Wiring wiring) {
        this.context = context;
        mode = Mode.of(context.signal());
        grid = context.grid();
        this.decoding = decoding;
        this.slots = slots;
        this.wiring = wiring;
        blocks = Stream.generate(decoding::newBlock)
                .limit(DecodingStages.BLOCK_SLOTS)
                .toList();
        firstPasses = new AtomicReferenceArray<>(workers);
    }

    /** Adds the next row, once the one that it replaces is no longer needed. */
    void add(Row row) {
        for (int round = 0; !grid.retention().hasRoom(); round++) {
            slots.pauseForReaders(round);
        }
        grid.add(row);
        rowEndSeconds = row.seconds + mode.usefulSeconds();
        decoding.publishDue(row.number + 1, this);
    }

    /** Publishes the last blocks and waits until they are through, so that the grid's memory is free for the next. */
    void end() {
        decoding.publishRest(grid.retention().endRow(), this);
        claimSlot(BlockSlot.Kind.END_OF_RECEPTION);
        slots.publish();
        for (int round = 0; !finished; round++) {
            slots.pauseForReaders(round);
        }
    }

    @Override
    public B claim() {
        claimSlot(BlockSlot.Kind.BLOCK).index = nextIndex;
        return blocks.get(nextIndex);
    }

    @Override
    public void publish() {
        blocks.get(nextIndex).dueSeconds = rowEndSeconds;
        nextIndex = (nextIndex + 1) % blocks.size();
        slots.publish();
    }

    void firstPass(int worker, int index) {
        B block = blocks.get(index);
        block.shed = block.hasSignal && block.layer == Layer.LP && wiring.controls.shedding == Shedding.LP;

        Decoding.FirstPass<B> decoder = firstPasses.get(worker);
        if (decoder == null) {
            decoder = decoding.newFirstPass();
            firstPasses.set(worker, decoder);
        }
        decoder.decode(block);
    }

    void rescue(int index) {
        B block = blocks.get(index);
        long settledRow = rescue().accept(block);
        settleDecisions(grid.retention().oldestRowFor(settledRow));
        grid.retention().settle(settledRow);
        settledSeconds = block.dueSeconds - (block.endRow - settledRow + 1) * mode.symbolSeconds();
    }

    /** For rescue: every block that was due before this time has been given out. */
    double settledSeconds() {
        return settledSeconds;
    }

    void finishRescue() {
        rescue().finish();
        settleDecisions(grid.retention().endRow());
        finished = true;
    }

    private Decoding.Rescue<B> rescue() {
        if (rescue == null) {
            if (context.decisions() != null) {
                context.decisions().begin(context.signal(), grid.retention().firstRow());
            }
            rescue = decoding.newRescue(wiring.output);
        }
        return rescue;
    }

    private void settleDecisions(long row) {
        if (context.decisions() != null) {
            context.decisions().settle(row);
        }
    }

    private BlockSlot claimSlot(BlockSlot.Kind kind) {
        BlockSlot slot = slots.claim();
        slot.kind = kind;
        slot.reception = this;
        return slot;
    }
}
