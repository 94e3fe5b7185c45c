package dev.layercast.receiver.decode;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.grid.Grid;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.pipeline.Controls;
import dev.layercast.receiver.pipeline.PacketOutput;
import org.jspecify.annotations.Nullable;

/** A {@link Coding} at work on one signal, in blocks of its own type. */
public interface Decoding<B extends Block> {
    /** What it works on and with. Only a dump wants the {@code decisions}, which cost the encoding of every block. */
    record Context(
            Signal signal,
            Grid grid,
            Controls controls,
            Kernel kernel,
            @Nullable DecisionSink decisions) {
        public double symbolSeconds() {
            return Mode.of(signal).symbolSeconds();
        }
    }

    /** Where the schedule puts blocks, in the order of their {@link Block#endRow}. */
    interface Queue<B> {
        /** Waits for a block to fill in. It still holds what it held last time. */
        B claim();

        void publish();
    }

    /** One worker's decoder. It decodes the cheap way, and changes only the block. */
    interface FirstPass<B> {
        void decode(B block);
    }

    /** The second try at failed blocks. It sees every block in order, and gives out the packets. */
    interface Rescue<B> {
        /** Takes a block, which it copies, and returns the row before which every block that was due is finished. */
        long accept(B block);

        /** Gives out what is left. */
        void finish();
    }

    B newBlock();

    /** Publishes the blocks that the rows before {@code endRow} have completed. It runs on the thread that adds rows. */
    void publishDue(long endRow, Queue<B> queue);

    /** After the last row: publishes the blocks that have begun, as far as something may come of them. */
    void publishRest(long endRow, Queue<B> queue);

    FirstPass<B> newFirstPass();

    Rescue<B> newRescue(PacketOutput output);
}
