package dev.layercast.receiver.decode;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.ring.Ring;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicLong;

/** One of the workers that share the blocks between them, each taking the next that no other has. It ends by its halt. */
public final class FirstPassStage {
    private final Ring<Block>.Reader blocks;
    private final AtomicLong unclaimed;
    private final Controls controls;

    /** The reception holds its decoders, so that an idle worker does not keep an old grid alive. */
    private WeakReference<FirstPass> decoder = new WeakReference<>(null);

    private WeakReference<Reception> reception = new WeakReference<>(null);

    /** All workers share {@code unclaimed}, which starts at 0. */
    public FirstPassStage(Ring<Block>.Reader blocks, AtomicLong unclaimed, Controls controls) {
        this.blocks = blocks;
        this.unclaimed = unclaimed;
        this.controls = controls;
    }

    public void run() {
        while (true) {
            long number = unclaimed.getAndIncrement();
            blocks.release(number - 1);
            Block block = blocks.get(number);
            if (block.kind == Block.Kind.DECODE && block.reception != null) {
                block.decoded = false;
                block.shed = block.layer == Layer.LP && controls.shedding == Shedding.LP;
                if (block.shed) {
                    controls.hasShedLp = true;
                }
                decoderFor(block.reception).decode(block);
            }
        }
    }

    private FirstPass decoderFor(Reception current) {
        FirstPass known = decoder.get();
        if (known == null || reception.get() != current) {
            known = current.newFirstPass();
            decoder = new WeakReference<>(known);
            reception = new WeakReference<>(current);
        }
        return known;
    }
}
