package dev.layercast.dsp.turbo;

import java.util.function.Predicate;

/**
 * Iterates on one block at a time, so that each stops as early as it can and no vector lane waits for another block.
 * Decisions are packed with the first bit highest. Allocates nothing; one thread at a time.
 */
public abstract sealed class TurboDecoder permits LogMapDecoder, MaxLogDecoder {
    /** A CRC-16 catches any three errors, so with fewer weak decisions than this one passed check is enough. */
    private static final int FEW_WEAK = 4;

    /** While one decision in so many is weak, some are wrong, and the check is not worth its time. */
    private static final int MANY_WEAK_DIVISOR = 32;

    /** Decoding has stalled when two iterations leave more than this share of the weak decisions. */
    private static final float STALLED = 0.993f;

    final Layout layout;

    private final int[] recentWeak = new int[4];
    private int halfIterations;
    private int turn;
    private int weakDecisions;

    TurboDecoder(Layout layout) {
        this.layout = layout;
    }

    /** Starts a block, from a soft bit for each bit that was sent. Repeats add up, and what is not sent is erased. */
    public final void load(byte[] softBits) {
        reload(softBits);
        restart();
        halfIterations = 0;
    }

    /** Gives the block new soft bits between two iterations, and keeps the extrinsics of both constituent decoders. */
    public abstract void reload(byte[] softBits);

    /**
     * Iterates on the loaded block until {@code check} accepts the decisions, progress stalls or the iterations are
     * spent. Trying a check after every half-iteration gives errors many chances to slip through, so while weak
     * decisions remain it must pass twice in a row.
     */
    public final boolean decode(int iterations, Predicate<byte[]> check, byte[] data) {
        boolean passedBefore = false;
        for (int half = 0; half < 2 * iterations; half++) {
            halfIterate();
            int weak = slice();
            weakDecisions = weak;
            boolean isLast = half == 2 * iterations - 1;
            boolean hasStalled = half >= 5 && weak > layout.size / 4 && weak > STALLED * recentWeak[half % 4];
            boolean passed = false;
            if (weak < layout.size / MANY_WEAK_DIVISOR || isLast || hasStalled) {
                store(data);
                passed = check.test(data);
            }
            if (passed && (passedBefore || weak < FEW_WEAK || isLast)) {
                return true;
            }
            if (hasStalled) {
                break;
            }
            passedBefore = passed;
            recentWeak[half % 4] = weak;
        }
        return false;
    }

    /** Runs exactly so many iterations on the loaded block, for codes that carry no check. */
    public final void decode(int iterations, byte[] data) {
        for (int half = 0; half < 2 * iterations; half++) {
            halfIterate();
        }
        weakDecisions = slice();
        store(data);
    }

    /** Whether decoding has converged: under 1 in 200 of the latest decisions is weak. */
    public final boolean hasSettled() {
        return weakDecisions < layout.size / 200;
    }

    /** Half-iterations run on this block so far. */
    public final int halfIterations() {
        return halfIterations;
    }

    /** Clears the extrinsics of both constituent decoders, and the state metrics at their windows' borders. */
    abstract void clearPriors();

    /** Decodes the first encoder's code, with the second's extrinsics as priors. */
    abstract void runFirst();

    abstract void runSecond();

    /** Makes the decisions of the half that ran last, and returns how many are weak. */
    abstract int slice();

    /** Stores those decisions in the order of the data. */
    abstract void reorder(byte[] data);

    final void restart() {
        clearPriors();
        turn = 0;
    }

    /** Half-iterations since the last {@link #restart}. */
    final int turn() {
        return turn;
    }

    final boolean isFirstsTurn() {
        return turn % 2 == 0;
    }

    private void halfIterate() {
        if (isFirstsTurn()) {
            runFirst();
        } else {
            runSecond();
        }
        turn++;
        halfIterations++;
    }

    private void store(byte[] data) {
        reorder(data);
        data[(layout.dataBits - 1) / Byte.SIZE] &= (byte) (0xFF << (-layout.dataBits & 7));
    }
}
