package dev.layercast.receiver.decode;

import dev.layercast.receiver.ring.Ring;
import org.jspecify.annotations.Nullable;

/** Passes every block, in order, through the rescue of its reception. */
public final class RescueStage {
    private final Ring<Block>.Reader blocks;
    private final Ring<PacketBatch> output;
    private final Repeats repeats = new Repeats();
    private @Nullable Rescue rescue;

    public RescueStage(Ring<Block>.Reader blocks, Ring<PacketBatch> output) {
        this.blocks = blocks;
        this.output = output;
    }

    /** Runs to the end of the stream. */
    public void run() {
        for (long number = 0; blocks.get(number).kind != Block.Kind.END_OF_STREAM; number++) {
            Block block = blocks.get(number);
            if (block.reception != null) {
                block.reception.settle(take(block, block.reception));
            }
            blocks.release(number);
        }
        output.claim().count = -1;
        output.publish();
    }

    private long take(Block block, Reception reception) {
        if (block.kind == Block.Kind.END_OF_RECEPTION) {
            if (rescue != null) {
                rescue.finish();
            }
            rescue = null;
            return Long.MAX_VALUE;
        }
        if (rescue == null) {
            repeats.startReception();
            rescue = reception.parts().newRescue(output, repeats);
        }
        return rescue.accept(block);
    }
}
