package dev.layercast.receiver.decode;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.ring.Ring;
import java.util.concurrent.atomic.AtomicLong;

/** One of the workers that share the blocks between them, each taking the next that no other has. It ends by its halt. */
public final class FirstPassStage {
    private final Ring<Block>.Reader blocks;
    private final AtomicLong unclaimed;
    private final Controls controls;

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
                block.reception.firstPassOf(this).decode(block);
            }
        }
    }
}
