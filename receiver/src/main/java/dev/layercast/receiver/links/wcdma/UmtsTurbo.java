package dev.layercast.receiver.links.wcdma;

import dev.layercast.dsp.turbo.Trellis;
import dev.layercast.dsp.turbo.TurboCode;
import java.util.stream.IntStream;

/** The rate-1/3 turbo code of 3GPP TS 25.212 clause 4.2.3.2, for 40 to 5114 bits. */
final class UmtsTurbo {
    private static final int[] USUAL_ROWS = {19, 9, 14, 4, 0, 2, 5, 7, 12, 18, 10, 8, 13, 17, 3, 1, 16, 6, 15, 11};
    private static final int[] OTHER_ROWS = {19, 9, 14, 4, 0, 2, 5, 7, 12, 18, 16, 13, 17, 15, 3, 1, 6, 11, 8, 10};

    private UmtsTurbo() {}

    static TurboCode code(int bits) {
        return new TurboCode(new Trellis(013, 015), interleaver(bits));
    }

    /** The indices in the mother codeword of the standard's output: x, z and z' for each bit, then the two tails. */
    static int[] motherIndices(int bits) {
        IntStream.Builder indices = IntStream.builder();
        for (int k = 0; k < bits; k++) {
            indices.add(4 * k).add(4 * k + 1).add(4 * k + 3);
        }
        for (int k = 0; k < 6; k++) {
            int input = 4 * (bits + k) + 2 * (k / 3);
            indices.add(input).add(input + 1);
        }
        return indices.build().toArray();
    }

    /** Clause 4.2.3.2.3: written by rows, permuted within and among the rows, read by columns. */
    static int[] interleaver(int bits) {
        boolean special = bits >= 481 && bits <= 530;
        int[] rowOrder = rowOrder(bits, special);
        int rows = rowOrder.length;
        int prime = special ? 53 : 7;
        while (bits > rows * (prime + 1)) {
            prime = nextPrime(prime);
        }
        int columns = special ? prime : Math.max(prime - 1, (bits + rows - 1) / rows);
        int[] powers = powersOfLeastRoot(prime);
        int[] matrix = new int[rows * columns];
        int stride = 1;
        for (int i = 0; i < rows; i++) {
            int first = rowOrder[i] * columns;
            for (int j = 0; j < columns; j++) {
                int column = j < prime - 1 ? powers[j * stride % (prime - 1)] : j == prime ? prime : 0;
                matrix[j * rows + i] = first + column - (columns < prime ? 1 : 0);
            }
            do {
                stride = nextPrime(Math.max(6, stride));
            } while ((prime - 1) % stride == 0);
        }
        if (columns > prime && bits == matrix.length) { // the last row, which is read first, swaps its ends
            int end = matrix[prime * rows];
            matrix[prime * rows] = matrix[0];
            matrix[0] = end;
        }
        return IntStream.of(matrix).filter(index -> index < bits).toArray();
    }

    private static int[] rowOrder(int bits, boolean special) {
        if (bits <= 200 || special) {
            int rows = bits < 160 ? 5 : 10;
            return IntStream.range(0, rows).map(i -> rows - 1 - i).toArray();
        }
        return (bits >= 2281 && bits <= 2480) || (bits >= 3161 && bits <= 3210) ? OTHER_ROWS : USUAL_ROWS;
    }

    /** The standard's table lists the least primitive root of each prime. */
    private static int[] powersOfLeastRoot(int prime) {
        int[] powers = new int[prime - 1];
        for (int root = 2; ; root++) {
            int order = 0;
            int power = 1;
            do {
                powers[order++] = power;
                power = power * root % prime;
            } while (power != 1);
            if (order == powers.length) {
                return powers;
            }
        }
    }

    private static int nextPrime(int after) {
        int candidate = after + 1;
        for (int divisor = 2; divisor * divisor <= candidate; divisor++) {
            if (candidate % divisor == 0) {
                candidate++;
                divisor = 1;
            }
        }
        return candidate;
    }
}
