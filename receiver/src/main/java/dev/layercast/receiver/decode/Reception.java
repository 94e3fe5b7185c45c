package dev.layercast.receiver.decode;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.UnsupportedSignalException;
import dev.layercast.receiver.estimate.Row;
import dev.layercast.receiver.grid.CellGrid;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.ring.Halt;
import dev.layercast.receiver.ring.Ring;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The decoding of one signal, from a lock to the end of its run or a change of parameters. The estimating stage adds
 * rows and so publishes blocks; the stages behind it each ask for their own part.
 */
public final class Reception {
    /** No interleaver may take more memory than this, whatever the heap. */
    private static final long MOST_BYTES = 4L << 30;
    /** The heap that the rest of the receiver needs. */
    private static final long OTHER_BYTES = 120L << 20;

    /** How far the stages behind may fall back before this one waits. */
    private static final double SLACK_SECONDS = 0.05;

    private final Signal signal;
    private final Ring<Block> blocks;
    private final Halt halt;
    private final int rows;
    private final int reachRows;
    private final Map<FirstPassStage, FirstPass> firstPasses = new ConcurrentHashMap<>();
    private @Nullable Parts parts;
    private long endRow;

    /** Rescue has finished with every block that was due before this row. */
    private volatile long settledRow;

    /** What a standard must supply. */
    interface Parts {
        /** Stores a row, and publishes the blocks that it completes. */
        void add(long row, Row symbol);

        /** Publishes what there is of the blocks that the rows before {@code endRow} have begun. */
        void flush(long endRow);

        FirstPass newFirstPass();

        Rescue newRescue(Ring<PacketBatch> output, Repeats repeats);
    }

    /** What the parts of either standard are built from. */
    record Setting(
            Reception reception,
            Signal signal,
            BitPlacement placement,
            long firstRow,
            int rows,
            Controls controls,
            Kernel kernel,
            Ring<Block> blocks) {}

    /** How many rows a standard's blocks reach back from where they are due, and how many rescue looks ahead. */
    record Reach(int backRows, int aheadRows, boolean keepsCells) {}

    /** Row 0 starts a super-frame and, in DVB-SH, an SH frame. */
    public Reception(Signal signal, long firstRow, Controls controls, Kernel kernel, Ring<Block> blocks, Halt halt)
            throws UnsupportedSignalException {
        this.signal = signal;
        this.blocks = blocks;
        this.halt = halt;
        boolean sh = signal.standard() == Standard.DVB_SH;
        Reach reach = sh ? ShParts.reach(signal) : DvbtParts.reach(signal);
        reachRows = reach.backRows();
        rows = reachRows
                + 2 * reach.aheadRows()
                + (int) (SLACK_SECONDS / Mode.of(signal).symbolSeconds());
        long bits = (long) BitPlacement.bitsPerSymbol(signal, Layer.HP) + BitPlacement.bitsPerSymbol(signal, Layer.LP);
        requireMemory(rows * (reach.keepsCells() ? 2 * bits + CellGrid.rowBytes(signal) : bits));
        var setting = new Setting(this, signal, new BitPlacement(signal), firstRow, rows, controls, kernel, blocks);
        parts = sh ? new ShParts(setting) : new DvbtParts(setting);
        endRow = firstRow;
        settledRow = firstRow;
    }

    /** Adds the next row, once the one that it replaces is no longer needed. */
    public void add(Row symbol) {
        for (int round = 0; endRow - rows >= settledRow - reachRows; round++) {
            halt.pause(round);
        }
        parts().add(endRow++, symbol);
    }

    /** Publishes the last blocks and waits until they are through, so that the grid's memory is free for the next. */
    public void end() {
        parts().flush(endRow);
        Block block = blocks.claim();
        block.kind = Block.Kind.END_OF_RECEPTION;
        block.reception = this;
        blocks.publish();
        for (int round = 0; settledRow != Long.MAX_VALUE; round++) {
            halt.pause(round);
        }
        parts = null;
        firstPasses.clear();
    }

    /** A worker's decoders are kept here, so that an idle worker does not keep an old grid alive. */
    FirstPass firstPassOf(FirstPassStage worker) {
        FirstPass known = firstPasses.get(worker);
        if (known == null) {
            known = parts().newFirstPass();
            firstPasses.put(worker, known);
        }
        return known;
    }

    Parts parts() {
        if (parts == null) {
            throw new IllegalStateException("the reception has ended");
        }
        return parts;
    }

    void settle(long row) {
        settledRow = row;
    }

    private void requireMemory(long bytes) throws UnsupportedSignalException {
        String need = "this signal's interleaver (" + signal.interleaver() + ") needs " + (bytes >> 20) + " MB";
        if (bytes > MOST_BYTES) {
            throw new UnsupportedSignalException(
                    need + ", past the limit of " + (MOST_BYTES >> 20) + " MB; transmit with a shorter one");
        }
        if (bytes > Runtime.getRuntime().maxMemory() - OTHER_BYTES && bytes > OTHER_BYTES / 2) {
            throw new UnsupportedSignalException(need + ", more than Java's heap has room for; raise it with"
                    + " JAVA_OPTS=-Xmx" + ((bytes + OTHER_BYTES) * 9 / 8 >> 20) + "m, or transmit with a shorter one");
        }
    }
}
