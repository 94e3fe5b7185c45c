package dev.layercast.receiver.grid;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.rows.Row;

/** The latest rows of one signal, kept where they were received. docs/architecture.md draws it. */
public final class Grid {
    private final Retention retention;
    private final SoftBitGrid softBits;
    private final CellGrid cells;
    private final GridDemapper demapper;

    public Grid(Signal signal, Retention retention, Kernel kernel) {
        this.retention = retention;
        var placement = new BitPlacement(signal);
        softBits = new SoftBitGrid(signal, placement, retention, kernel);
        cells = new CellGrid(signal, placement, retention, kernel);
        demapper = new GridDemapper(cells, placement, signal.fft().carriers(), kernel);
    }

    /** The memory that a grid would take. */
    public static long bytes(Signal signal, Retention retention) {
        long bits = (long) BitPlacement.bitsPerSymbol(signal, Layer.HP) + BitPlacement.bitsPerSymbol(signal, Layer.LP);
        return retention.capacity() * (2 * bits + CellGrid.rowBytes(signal));
    }

    public Retention retention() {
        return retention;
    }

    public SoftBitGrid softBits() {
        return softBits;
    }

    public CellGrid cells() {
        return cells;
    }

    /** For the thread of rescue. */
    public GridDemapper demapper() {
        return demapper;
    }

    /** Stores the next row, for which the retention must have room. */
    public void add(Row row) {
        retention.append(row.number);
        softBits.store(row);
        cells.store(row);
    }
}
