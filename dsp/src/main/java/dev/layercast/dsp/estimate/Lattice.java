package dev.layercast.dsp.estimate;

import dev.layercast.dsp.Cells;

/**
 * Where a channel is observed and how much of that a filter takes in. Column m is carrier {@code m * spacing}, and is
 * observed in the symbols that are m modulo {@code period}.
 *
 * @param inputs columns that one estimate draws on
 * @param reach symbols on either side that it draws on
 */
public record Lattice(int spacing, int period, int inputs, int reach) {
    /** Pilots on every twelfth carrier, moving up three carriers each symbol. */
    public static final Lattice SCATTERED = new Lattice(3, 4, 64, 16);

    /** The same with half the inputs, for half the work. */
    public static final Lattice SCATTERED_NARROW = new Lattice(3, 4, 32, 16);

    /** Every cell. */
    public static final Lattice DENSE = new Lattice(1, 1, 96, 8);

    /** Carriers that are estimated together, away from the edges of the band. */
    static final int BLOCK = 48;

    /** Symbols that one estimate draws on. */
    public int symbols() {
        return 2 * reach + 1;
    }

    public int columns(int carriers) {
        return (carriers - 1) / spacing + 1;
    }

    /** The most observations in one symbol. */
    public int observations(int carriers) {
        return (columns(carriers) + period - 1) / period;
    }

    /** Carriers between the first input of a block and its first estimate. */
    int margin() {
        return (inputs * spacing - BLOCK) / 2;
    }

    /** Carriers at either edge of the band that have taps of their own. */
    int edge() {
        return Cells.padded(margin() + BLOCK);
    }
}
