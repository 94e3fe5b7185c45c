package dev.layercast.receiver.grid;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.rows.Row;
import java.util.Arrays;

/**
 * The soft bits of the latest symbols, in the order in which they were coded. Row 0 starts a super-frame, and bit n of
 * a layer lies in row n / {@link #bitsPerRow}; both may be negative. One thread adds rows, and others read those that a
 * published block has named.
 */
public final class SoftBitGrid {
    private final Retention retention;
    private final long firstRow;
    private final int[] bitsPerRow = new int[Layer.values().length];
    private final byte[][][] soft = new byte[Layer.values().length][][];
    private final boolean[] withSignal;
    private final RowDemapper demapper;

    SoftBitGrid(Signal signal, BitPlacement placement, Retention retention, Kernel kernel) {
        this.retention = retention;
        firstRow = retention.firstRow();
        int rows = retention.capacity();
        withSignal = new boolean[rows];
        demapper = new RowDemapper(placement, signal.fft().carriers(), kernel);
        for (Layer layer : Layer.values()) {
            bitsPerRow[layer.ordinal()] = placement.bitsPerSymbol(layer);
            soft[layer.ordinal()] = new byte[rows][placement.bitsPerSymbol(layer)];
        }
    }

    public long firstRow() {
        return firstRow;
    }

    public int bitsPerRow(Layer layer) {
        return bitsPerRow[layer.ordinal()];
    }

    void store(Row symbol) {
        long row = symbol.number;
        int slot = retention.slot(row);
        withSignal[slot] = symbol.hasSignal();
        if (!symbol.hasSignal()) {
            for (byte[][] layer : soft) {
                Arrays.fill(layer[slot], (byte) 0);
            }
            return;
        }
        demapper.demap(symbol.received, symbol.channel, symbol.weights, symbol.precision);
        for (int layer = 0; layer < soft.length; layer++) {
            demapper.gather(layer, row, soft[layer][slot]);
        }
    }

    /** Whether the row, which must not be in the future, belongs to the run and had the signal in it. */
    public boolean hasSignal(long row) {
        return row >= firstRow && withSignal[retention.slot(row)];
    }

    /** Copies consecutive soft bits. Those of rows before the first, or from {@code endRow} on, are erasures. */
    public void read(Layer layer, long firstBit, int count, long endRow, byte[] out, int at) {
        int width = bitsPerRow(layer);
        long row = Math.floorDiv(firstBit, width);
        int from = (int) (firstBit - row * width);
        for (int done = 0; done < count; row++) {
            int length = Math.min(count - done, width - from);
            if (row < firstRow || row >= endRow) {
                Arrays.fill(out, at + done, at + done + length, (byte) 0);
            } else {
                System.arraycopy(soft[layer.ordinal()][retention.slot(row)], from, out, at + done, length);
            }
            done += length;
            from = 0;
        }
    }
}
