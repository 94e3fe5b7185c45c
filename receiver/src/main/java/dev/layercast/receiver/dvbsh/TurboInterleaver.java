package dev.layercast.receiver.dvbsh;

import java.util.stream.IntStream;

/** The interleaver inside the 3GPP2 turbo code, for a block of {@link EFrame#BITS} (EN 302 583 clause 5.3). */
final class TurboInterleaver {
    private static final int ROW_BITS = 5;

    private static final int[] MULTIPLIERS = {
        13, 335, 87, 15, 15, 1, 333, 11, 13, 1, 121, 155, 1, 175, 421, 5, 509, 215, 47, 425, 295, 229, 427, 83, 409,
        387, 193, 57, 501, 313, 489, 391
    };

    private TurboInterleaver() {}

    /** The input bit that the second encoder takes in each period. */
    static int[] permutation() {
        return permutation(EFrame.BITS, MULTIPLIERS);
    }

    /** The same rule for any block length, with the standard's multipliers for that length. */
    static int[] permutation(int blockBits, int... multipliers) {
        int columnBits = Integer.SIZE - Integer.numberOfLeadingZeros(blockBits - 1) - ROW_BITS;
        return IntStream.range(0, 1 << (ROW_BITS + columnBits))
                .map(counter -> address(counter, columnBits, multipliers))
                .filter(address -> address < blockBits)
                .toArray();
    }

    private static int address(int counter, int columnBits, int[] multipliers) {
        int row = counter % (1 << ROW_BITS);
        int column = ((counter >> ROW_BITS) + 1) * multipliers[row] % (1 << columnBits);
        return Integer.reverse(row) >>> (Integer.SIZE - ROW_BITS) << columnBits | column;
    }
}
