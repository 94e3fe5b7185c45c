package dev.layercast.receiver.grid;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.rows.Row;
import org.jspecify.annotations.Nullable;

/** The latest rows of one signal, kept where they were received. docs/architecture.md draws it. */
public final class Grid {
    private final Retention retention;
    private final SoftBitGrid softBits;
    private final @Nullable CellGrid cells;

    public Grid(Signal signal, Retention retention, Kernel kernel) {
        this.retention = retention;
        var placement = new BitPlacement(signal);
        softBits = new SoftBitGrid(signal, placement, retention, kernel);
        cells = retention.reach().keepsCells() ? new CellGrid(signal, placement, retention) : null;
    }

    /** The memory that a grid would take. */
    public static long bytes(Signal signal, Retention retention) {
        long bits = (long) BitPlacement.bitsPerSymbol(signal, Layer.HP) + BitPlacement.bitsPerSymbol(signal, Layer.LP);
        return retention.capacity() * (retention.reach().keepsCells() ? 2 * bits + CellGrid.rowBytes(signal) : bits);
    }

    public Retention retention() {
        return retention;
    }

    public SoftBitGrid softBits() {
        return softBits;
    }

    /** @throws IllegalStateException if the {@link Reach} did not ask for them */
    public CellGrid cells() {
        if (cells == null) {
            throw new IllegalStateException("this grid keeps no cells");
        }
        return cells;
    }

    /** Stores the next row, for which the retention must have room. */
    public void add(Row row) {
        retention.append(row.number);
        softBits.store(row);
        if (cells != null) {
            cells.store(row);
        }
    }
}
