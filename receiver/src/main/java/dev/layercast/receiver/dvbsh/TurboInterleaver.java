package dev.layercast.receiver.dvbsh;

import java.util.stream.IntStream;

/** The interleaver inside the 3GPP2 turbo code, for a block of {@link EFrame#BITS} (EN 302 583 clause 5.3). */
final class TurboInterleaver {
    private static final int ROW_BITS = 5;
    private static final int COLUMN_BITS = 9;

    private static final int[] MULTIPLIERS = {
        13, 335, 87, 15, 15, 1, 333, 11, 13, 1, 121, 155, 1, 175, 421, 5, 509, 215, 47, 425, 295, 229, 427, 83, 409,
        387, 193, 57, 501, 313, 489, 391
    };

    private TurboInterleaver() {}

    /** The input bit that the second encoder takes in each period. */
    static int[] permutation() {
        return IntStream.range(0, 1 << (ROW_BITS + COLUMN_BITS))
                .map(TurboInterleaver::address)
                .filter(address -> address < EFrame.BITS)
                .toArray();
    }

    private static int address(int counter) {
        int row = counter % (1 << ROW_BITS);
        int column = ((counter >> ROW_BITS) + 1) * MULTIPLIERS[row] % (1 << COLUMN_BITS);
        return Integer.reverse(row) >>> (Integer.SIZE - ROW_BITS) << COLUMN_BITS | column;
    }
}
