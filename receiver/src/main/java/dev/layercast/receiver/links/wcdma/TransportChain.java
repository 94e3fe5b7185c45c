package dev.layercast.receiver.links.wcdma;

import java.util.stream.IntStream;

/**
 * A stream's way from the turbo encoder to its two bits of each symbol, after the HS-DSCH of 3GPP TS 25.212 clause 4.5
 * with QPSK and a first transmission (s = 1, r = 0). Every step only moves bits, so the chain is one table.
 */
final class TransportChain {
    private static final int BITS_PER_CODE = 2 * Spreader.SYMBOLS;

    /** Clause 4.2.11. */
    private static final int[] COLUMN_ORDER = {
        0, 20, 10, 5, 15, 25, 3, 13, 23, 8, 18, 28, 1, 11, 21, 6, 16, 26, 4, 14, 24, 19, 9, 29, 12, 2, 7, 22, 27, 17
    };

    private TransportChain() {}

    /** For each bit that is sent, by code, then symbol, then axis, its index in the mother codeword. */
    static int[] motherIndices(int dataBits, int codes) {
        int[] output = UmtsTurbo.motherIndices(dataBits);
        int each = output.length / 3;
        int sent = codes * BITS_PER_CODE;
        int systematic = sent <= output.length ? each : sent / 3;
        int firstParity = (sent - systematic) / 2;
        int[] collected = collect(
                match(output, 0, systematic, 1),
                match(output, 1, firstParity, 2),
                match(output, 2, sent - systematic - firstParity, 1));
        int rows = BITS_PER_CODE / COLUMN_ORDER.length;
        return IntStream.range(0, sent)
                .map(i -> {
                    int bit = i % BITS_PER_CODE;
                    return collected[i - bit + bit % rows * COLUMN_ORDER.length + COLUMN_ORDER[bit / rows]];
                })
                .toArray();
    }

    /** Clause 4.2.7.5: punctures or repeats every third bit from {@code first} on, evenly, until so many are left. */
    private static int[] match(int[] output, int first, int wanted, int scale) {
        int count = output.length / 3;
        int plus = scale * count;
        int minus = scale * Math.abs(count - wanted);
        int error = wanted <= count ? count : count - plus / 8;
        IntStream.Builder kept = IntStream.builder();
        for (int m = 0; m < count; m++) {
            int copies = 1;
            for (error -= minus; error <= 0; error += plus) {
                copies += wanted < count ? -1 : 1;
            }
            for (; copies > 0; copies--) {
                kept.add(output[3 * m + first]);
            }
        }
        return kept.build().toArray();
    }

    /** Clause 4.5.4.4: systematic bits fill two rows from the top, the parities the rest in turns. Read by columns. */
    private static int[] collect(int[] systematic, int[] firstParity, int[] secondParity) {
        int[] collected = new int[systematic.length + firstParity.length + secondParity.length];
        int columns = collected.length / 2;
        int systematics = 0;
        int parities = 0;
        for (int i = 0; i < collected.length; i++) {
            if (i % 2 * columns + i / 2 < systematic.length) {
                collected[i] = systematic[systematics++];
            } else {
                collected[i] = (parities % 2 == 0 ? secondParity : firstParity)[parities / 2];
                parities++;
            }
        }
        return collected;
    }
}
