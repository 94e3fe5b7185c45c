package dev.layercast.dsp.viterbi;

import static dev.layercast.dsp.viterbi.ConvolutionalCode.MEMORY;
import static dev.layercast.dsp.viterbi.ConvolutionalCode.STATES;
import static dev.layercast.dsp.viterbi.PathKernel.GROUP_STEPS;
import static dev.layercast.dsp.viterbi.PathKernel.PATHS;
import static dev.layercast.dsp.viterbi.PathKernel.WINDOWS;

import dev.layercast.dsp.Kernel;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Decodes a block cut from an endless coded stream, knowing neither its first state nor its last. The block is split
 * into overlapping windows that are decoded side by side. Allocates nothing; one thread at a time.
 */
public final class ViterbiDecoder {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private static final int GROUP_BYTES = GROUP_STEPS / Byte.SIZE;

    /** Groups between two tracebacks. */
    private static final int BATCH_GROUPS = 32;

    /** The soft bits of a group reach into this many ints. The row behind them stays 0, for punctured bits. */
    private static final int SOFT_ROWS = 2 * GROUP_STEPS / Integer.BYTES + 1;

    private final PathKernel kernel;

    /** Groups that a window runs before and after those it decides. */
    private final int marginGroups;

    private final int strideGroups;
    private final int strideCodedBits;
    private final int codedBits;

    /** Groups after which the puncturing repeats, and their coded bits, which are a multiple of four. */
    private final int cycleGroups;

    private final int cycleCodedBits;

    /** The first coded bit of each group of a cycle, and of the next cycle. */
    private final int[] groupStarts;

    private final int[][] softOffsets;
    private final int[] softRows = new int[(SOFT_ROWS + 1) * WINDOWS];
    private final int[] allEqual = new int[PATHS];

    /** The paths at the end of the latest groups, as a ring. */
    private final int[][] survivors;

    /** A decoder whose blocks hold at least {@code reliableBytes} between their two margins. */
    public ViterbiDecoder(ConvolutionalCode code, int reliableBytes, Kernel kernel) {
        this.kernel = kernel == Kernel.VECTOR ? new VectorPathKernel(code) : new PlainPathKernel(code);
        cycleGroups = code.period();
        cycleCodedBits = (int) code.codedBits((long) cycleGroups * GROUP_STEPS);
        // Paths take longer to merge the more is punctured: 128 steps at rate 1/2, and 336 at rate 7/8.
        marginGroups = wholeCycles(6 + 2 * code.period());
        strideGroups = wholeCycles((reliableBytes - 1) / (WINDOWS * GROUP_BYTES) + 1);
        strideCodedBits = strideGroups / cycleGroups * cycleCodedBits;
        codedBits = (int) code.codedBits((long) Byte.SIZE * dataBytes());
        survivors = new int[BATCH_GROUPS + marginGroups][PATHS];
        groupStarts = new int[cycleGroups + 1];
        Arrays.setAll(groupStarts, group -> (int) code.codedBits((long) group * GROUP_STEPS));
        softOffsets = new int[cycleGroups][];
        Arrays.setAll(
                softOffsets, group -> softOffsetsOf(code, group * GROUP_STEPS, groupStarts[group] % Integer.BYTES));
    }

    /** The data of a block, margins included: a whole number of puncturing periods. */
    public int dataBytes() {
        return GROUP_BYTES * (WINDOWS * strideGroups + 2 * marginGroups);
    }

    /** The data at each end of a block that is less reliable than the rest: a whole number of puncturing periods. */
    public int marginBytes() {
        return GROUP_BYTES * marginGroups;
    }

    /** The soft bits of a block. */
    public int codedBits() {
        return codedBits;
    }

    /**
     * @param soft {@link #codedBits} soft bits as they were sent, starting a puncturing period; positive means 0
     * @param data takes {@link #dataBytes} bytes, the first bit highest
     */
    public void decode(byte[] soft, byte[] data) {
        int groups = strideGroups + 2 * marginGroups;
        int decided = 0;
        int[] before = allEqual;
        for (int group = 0; group < groups; group++) {
            int[] after = survivors[group % survivors.length];
            gather(soft, group);
            kernel.advance(before, softRows, softOffsets[group % cycleGroups], after);
            before = after;
            if (group + 1 == groups || group + 1 - decided == survivors.length) {
                int end = group + 1 == groups ? groups : decided + BATCH_GROUPS;
                for (int window = 0; window < WINDOWS; window++) {
                    int from = Math.max(decided, window == 0 ? 0 : marginGroups);
                    int to = Math.min(end, window == WINDOWS - 1 ? groups : groups - marginGroups);
                    traceBack(window, group, from, to, data);
                }
                decided = end;
            }
        }
    }

    private void gather(byte[] soft, int group) {
        int start = groupStarts[group % cycleGroups] & -Integer.BYTES;
        int end = groupStarts[group % cycleGroups + 1];
        int cycleStart = group / cycleGroups * cycleCodedBits;
        for (int bit = start, row = 0; bit < end; bit += Integer.BYTES, row += WINDOWS) {
            for (int window = 0, at = cycleStart + bit; window < WINDOWS; window++, at += strideCodedBits) {
                softRows[row + window] = (int) INTS.get(soft, at);
            }
        }
    }

    /** Follows the best path at the end of group {@code latest}, and stores its groups {@code from} up to {@code to}. */
    private void traceBack(int window, int latest, int from, int to, byte[] data) {
        int slot = latest % survivors.length;
        int state = bestState(survivors[slot], window);
        for (int group = latest; group >= from; group--) {
            int bits = (survivors[slot][state * WINDOWS + window] & ~PathKernel.COST_MASK) << MEMORY | state;
            if (group < to) {
                int at = GROUP_BYTES * (window * strideGroups + group);
                data[at] = (byte) (bits >> Byte.SIZE);
                data[at + 1] = (byte) bits;
            }
            state = bits >> GROUP_STEPS;
            slot = (slot == 0 ? survivors.length : slot) - 1;
        }
    }

    private static int bestState(int[] paths, int window) {
        int best = Integer.MAX_VALUE;
        for (int state = 0; state < STATES; state++) {
            best = Math.min(best, paths[state * WINDOWS + window] & PathKernel.COST_MASK | state);
        }
        return best & STATES - 1;
    }

    private static int[] softOffsetsOf(ConvolutionalCode code, int firstStep, int firstOffset) {
        int[] softOffsets = new int[2 * GROUP_STEPS];
        int next = firstOffset;
        for (int step = 0; step < GROUP_STEPS; step++) {
            softOffsets[2 * step] = code.sendsX(firstStep + step) ? next++ : SOFT_ROWS * Integer.BYTES;
            softOffsets[2 * step + 1] = code.sendsY(firstStep + step) ? next++ : SOFT_ROWS * Integer.BYTES;
        }
        return softOffsets;
    }

    private int wholeCycles(int groups) {
        return (groups + cycleGroups - 1) / cycleGroups * cycleGroups;
    }
}
