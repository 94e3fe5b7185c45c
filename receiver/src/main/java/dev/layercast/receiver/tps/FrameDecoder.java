package dev.layercast.receiver.tps;

import static dev.layercast.receiver.ofdm.CarrierMap.SYMBOLS_PER_FRAME;

import java.util.Arrays;

/**
 * Finds the likeliest message in the coherent soft values of one frame, and how far the next likeliest lies behind.
 *
 * <p>The BCH code and the differential coding together are one linear code on the signs of the symbols. It is searched
 * by ordered statistics: the 14 weakest independent signs are solved for, and up to two of the others are flipped.
 * Allocates nothing.
 */
final class FrameDecoder {
    /** The reference symbol and the sync word, whose signs are known. */
    private static final int KNOWN = 17;

    private static final int UNKNOWN = SYMBOLS_PER_FRAME - KNOWN;
    private static final int CHECKS = Bch.PARITY_BITS;
    private static final int HALF = CHECKS / 2;

    /** The share of all soft weight that a message may contradict. At Es/N0 = 1 dB the right one takes about 2 %. */
    private static final float MOST_MISFIT = 0.03f;

    private static final byte[][] SYNC_SIGNS = {
        TpsWriter.signs(Field.SYNC.holding(Messages.sync(0))), TpsWriter.signs(Field.SYNC.holding(Messages.sync(1)))
    };

    /** What negating symbol l does to the message, and to the syndrome: it flips s(l) and s(l + 1). */
    private static final long[] MESSAGE_FLIPS = new long[SYMBOLS_PER_FRAME];

    private static final int[] SYNDROME_FLIPS = new int[SYMBOLS_PER_FRAME];

    static {
        for (int l = 1; l < SYMBOLS_PER_FRAME; l++) {
            for (int s = l; s <= l + 1 && s < SYMBOLS_PER_FRAME; s++) {
                if (s <= Bch.MESSAGE_BITS) {
                    MESSAGE_FLIPS[l] ^= 1L << (Bch.MESSAGE_BITS - s);
                } else {
                    SYNDROME_FLIPS[l] ^= 1 << (SYMBOLS_PER_FRAME - 1 - s);
                }
            }
            SYNDROME_FLIPS[l] ^= Bch.parity(MESSAGE_FLIPS[l]);
        }
    }

    private final int[] weakestFirst = new int[UNKNOWN];

    // The symbols that are solved for. A set of them is a mask; pivots[b] is a syndrome with highest bit b that the set
    // pivotSets[b] gives.
    private final int[] solved = new int[CHECKS];
    private final int[] pivots = new int[CHECKS];
    private final int[] pivotSets = new int[CHECKS];
    private final float[][] setCosts = new float[2][1 << HALF];

    // The other symbols, each with the set that cancels its flip. The last entry flips nothing.
    private final int[] others = new int[UNKNOWN - CHECKS + 1];
    private final int[] otherSets = new int[others.length];
    private final float[] otherCosts = new float[others.length];

    private long message;
    private float misfitNats;
    private float marginNats;

    /** Whether the 68 values, positive for the reference sign, are close to a frame. If so, the getters describe it. */
    boolean decode(float[] llrNats) {
        float weight = 0;
        for (float llr : llrNats) {
            weight += Math.abs(llr);
        }
        float evenMisfit = syncMisfit(llrNats, SYNC_SIGNS[0]);
        float oddMisfit = syncMisfit(llrNats, SYNC_SIGNS[1]);
        misfitNats = Math.min(evenMisfit, oddMisfit);
        if (evenMisfit == oddMisfit || misfitNats > MOST_MISFIT * weight) {
            return false;
        }
        byte[] sync = SYNC_SIGNS[evenMisfit < oddMisfit ? 0 : 1];
        message = 0;
        int syndrome = 0;
        for (int l = 1; l < SYMBOLS_PER_FRAME; l++) {
            if (l < KNOWN ? sync[l] < 0 : llrNats[l] < 0) {
                message ^= MESSAGE_FLIPS[l];
                syndrome ^= SYNDROME_FLIPS[l];
            }
        }
        sort(llrNats);
        eliminate(llrNats);
        search(setFor(syndrome));
        return misfitNats <= MOST_MISFIT * weight;
    }

    long message() {
        return message;
    }

    /** The soft weight that the message contradicts. */
    float misfitNats() {
        return misfitNats;
    }

    /** The log of how much likelier the message is than the next best. */
    float marginNats() {
        return marginNats;
    }

    private static float syncMisfit(float[] llrNats, byte[] signs) {
        float misfit = 0;
        for (int l = 0; l < KNOWN; l++) {
            misfit += Math.max(0, -signs[l] * llrNats[l]);
        }
        return misfit;
    }

    private void sort(float[] llrNats) {
        for (int i = 0; i < UNKNOWN; i++) {
            int at = i;
            for (; at > 0 && Math.abs(llrNats[weakestFirst[at - 1]]) > Math.abs(llrNats[KNOWN + i]); at--) {
                weakestFirst[at] = weakestFirst[at - 1];
            }
            weakestFirst[at] = KNOWN + i;
        }
    }

    private void eliminate(float[] llrNats) {
        Arrays.fill(pivots, 0);
        int solvedCount = 0;
        int otherCount = 0;
        for (int l : weakestFirst) {
            int rest = SYNDROME_FLIPS[l];
            int set = 0;
            while (rest != 0 && pivots[highestBit(rest)] != 0) {
                set ^= pivotSets[highestBit(rest)];
                rest ^= pivots[highestBit(rest)];
            }
            if (rest == 0) {
                others[otherCount] = l;
                otherSets[otherCount] = set;
                otherCosts[otherCount++] = Math.abs(llrNats[l]);
            } else {
                pivots[highestBit(rest)] = rest;
                pivotSets[highestBit(rest)] = set | 1 << solvedCount;
                solved[solvedCount++] = l;
            }
        }
        for (int half = 0; half < 2; half++) {
            for (int set = 1; set < 1 << HALF; set++) {
                int l = solved[half * HALF + Integer.numberOfTrailingZeros(set)];
                setCosts[half][set] = setCosts[half][set & set - 1] + Math.abs(llrNats[l]);
            }
        }
    }

    private int setFor(int syndrome) {
        int set = 0;
        for (int rest = syndrome; rest != 0; rest ^= pivots[highestBit(rest)]) {
            set ^= pivotSets[highestBit(rest)];
        }
        return set;
    }

    private void search(int plainSet) {
        int none = others.length - 1;
        float best = setCost(plainSet);
        // No pattern of three flips, which is left untried, costs less than this.
        float second = otherCosts[0] + otherCosts[1] + otherCosts[2];
        int bestI = none;
        int bestJ = none;
        for (int i = 0; i < none; i++) {
            for (int j = i + 1; j <= none; j++) {
                float cost = otherCosts[i] + otherCosts[j] + setCost(plainSet ^ otherSets[i] ^ otherSets[j]);
                second = Math.min(second, Math.max(best, cost));
                if (cost < best) {
                    best = cost;
                    bestI = i;
                    bestJ = j;
                }
            }
        }
        message ^= MESSAGE_FLIPS[others[bestI]] ^ MESSAGE_FLIPS[others[bestJ]];
        for (int set = plainSet ^ otherSets[bestI] ^ otherSets[bestJ]; set != 0; set &= set - 1) {
            message ^= MESSAGE_FLIPS[solved[Integer.numberOfTrailingZeros(set)]];
        }
        misfitNats += best;
        marginNats = second - best;
    }

    private float setCost(int set) {
        return setCosts[0][set & (1 << HALF) - 1] + setCosts[1][set >> HALF];
    }

    private static int highestBit(int value) {
        return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(value);
    }
}
