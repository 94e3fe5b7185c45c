package dev.layercast.dsp.viterbi;

import static dev.layercast.dsp.viterbi.ConvolutionalCode.STATES;
import static dev.layercast.dsp.viterbi.PathKernel.COST_MASK;
import static dev.layercast.dsp.viterbi.PathKernel.GROUP_STEPS;

import dev.layercast.dsp.Kernel;
import java.util.Arrays;

/**
 * Decodes a block cut from an endless coded stream, knowing neither its first state nor its last. The block is split
 * into overlapping windows that are decoded side by side. Soft bits count to the nearest quarter of a nat, so their scale
 * matters. Allocates nothing; one thread at a time.
 */
public final class ViterbiDecoder {

    /** Fixed, so that the result is the same at any vector width. */
    private static final int WINDOWS = 32;

    /** A word is the fewest groups of steps that fill whole bytes. */
    private static final int WORD_GROUPS = 4;

    private static final int WORD_STEPS = WORD_GROUPS * GROUP_STEPS;
    private static final int WORD_BYTES = WORD_STEPS / Byte.SIZE;

    /** Words between two tracebacks. With more, the survivors would crowd a level-2 cache of 256 kB. */
    private static final int BATCH_WORDS = 20;

    private final PathKernel kernel;
    private final int lanes;

    /** Words that a window runs before and after those it decides. */
    private final int marginWords;

    private final int strideWords;
    private final int strideCodedBits;
    private final int codedBits;

    /** Words after which the puncturing repeats, and their coded bits, which are a multiple of eight. */
    private final int cycleWords;

    private final int cycleCodedBits;

    /** The metrics of a cycle. The row behind them stays 0, for punctured bits. */
    private final short[] metrics;

    /** For each group of a cycle, the rows of its metrics. */
    private final int[][] metricRows;

    /** The paths at the end of each group of the latest words, as a ring. */
    private final short[] survivors;

    private final int ringWords;
    private final int groupPaths;

    /** Where the traceback of each lane stands. */
    private final int[] states;

    /** A decoder whose blocks hold at least {@code reliableBytes} between their two margins. */
    public ViterbiDecoder(ConvolutionalCode code, int reliableBytes, Kernel kernel) {
        this.kernel = kernel == Kernel.VECTOR && VectorPathKernel.suits(code)
                ? new VectorPathKernel(code)
                : new PlainPathKernel(code);
        lanes = this.kernel.lanes();
        cycleWords = code.period();
        cycleCodedBits = (int) code.codedBits((long) cycleWords * WORD_STEPS);
        // Paths take longer to merge the more is punctured: 144 steps at rate 1/2, and 336 at rate 7/8.
        marginWords = wholeCycles(5 + code.period() * 4 / 3);
        strideWords = wholeCycles((reliableBytes - 1) / (WINDOWS * WORD_BYTES) + 1);
        strideCodedBits = strideWords / cycleWords * cycleCodedBits;
        codedBits = (int) code.codedBits((long) Byte.SIZE * dataBytes());

        metrics = new short[(cycleCodedBits + 1) * lanes];
        metricRows = new int[cycleWords * WORD_GROUPS][];
        Arrays.setAll(metricRows, group -> metricRowsOf(code, group * GROUP_STEPS));
        ringWords = BATCH_WORDS + marginWords;
        groupPaths = STATES * lanes;
        survivors = new short[ringWords * WORD_GROUPS * groupPaths];
        states = new int[lanes];
    }

    /** The data of a block, margins included: a whole number of puncturing periods. */
    public int dataBytes() {
        return WORD_BYTES * (WINDOWS * strideWords + 2 * marginWords);
    }

    /** The data at each end of a block that is less reliable than the rest: a whole number of puncturing periods. */
    public int marginBytes() {
        return WORD_BYTES * marginWords;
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
        for (int window = 0; window < WINDOWS; window += lanes) {
            decodeWindows(soft, window, data);
        }
    }

    private void decodeWindows(byte[] soft, int firstWindow, byte[] data) {
        int words = strideWords + 2 * marginWords;
        int decided = 0;
        int before = survivors.length - groupPaths;
        Arrays.fill(survivors, before, survivors.length, (short) 0);
        for (int word = 0; word < words; word++) {
            if (word % cycleWords == 0) {
                int first = firstWindow * strideCodedBits + word / cycleWords * cycleCodedBits;
                kernel.quantise(soft, first, strideCodedBits, cycleCodedBits, metrics);
            }
            int firstGroup = word % cycleWords * WORD_GROUPS;
            for (int group = 0, after = pathsOf(word); group < WORD_GROUPS; group++, after += groupPaths) {
                kernel.advance(metrics, metricRows[firstGroup + group], survivors, before, after);
                before = after;
            }
            if (word + 1 == words || word + 1 - decided == ringWords) {
                int end = word + 1 == words ? words : decided + BATCH_WORDS;
                findBestStates(before);
                for (int back = word; back >= decided; back--) {
                    traceBack(firstWindow, back, back < end, data);
                }
                decided = end;
            }
        }
    }

    private void findBestStates(int paths) {
        for (int lane = 0; lane < lanes; lane++) {
            int best = Integer.MAX_VALUE;
            for (int state = 0; state < STATES; state++) {
                best = Math.min(best, survivors[paths + state * lanes + lane] & COST_MASK | state);
            }
            states[lane] = best & ~COST_MASK;
        }
    }

    /** Follows every lane's path back through a word. The margins count only at the two ends of the block. */
    private void traceBack(int firstWindow, int word, boolean merged, byte[] data) {
        short[] ring = survivors;
        int step = lanes;
        int group = groupPaths;
        int paths = pathsOf(word);
        int lowestWindow = word < marginWords + strideWords ? 0 : WINDOWS - 1;
        int highestWindow = !merged ? -1 : word < marginWords ? 0 : WINDOWS - 1;
        for (int lane = 0; lane < step; lane++) {
            int fourth = states[lane];
            int third = ring[paths + lane + 3 * group + fourth * step] & ~COST_MASK;
            int second = ring[paths + lane + 2 * group + third * step] & ~COST_MASK;
            int first = ring[paths + lane + group + second * step] & ~COST_MASK;
            states[lane] = ring[paths + lane + first * step] & ~COST_MASK;
            int window = firstWindow + lane;
            if (window >= lowestWindow && window <= highestWindow) {
                int bits = ((first << GROUP_STEPS | second) << GROUP_STEPS | third) << GROUP_STEPS | fourth;
                int at = WORD_BYTES * (window * strideWords + word);
                data[at] = (byte) (bits >> 2 * Byte.SIZE);
                data[at + 1] = (byte) (bits >> Byte.SIZE);
                data[at + 2] = (byte) bits;
            }
        }
    }

    private int pathsOf(int word) {
        return word % ringWords * WORD_GROUPS * groupPaths;
    }

    private int[] metricRowsOf(ConvolutionalCode code, int firstStep) {
        int[] rows = new int[2 * GROUP_STEPS];
        int next = (int) code.codedBits(firstStep);
        for (int step = 0; step < GROUP_STEPS; step++) {
            rows[2 * step] = code.sendsX(firstStep + step) ? next++ : cycleCodedBits;
            rows[2 * step + 1] = code.sendsY(firstStep + step) ? next++ : cycleCodedBits;
        }
        return rows;
    }

    private int wholeCycles(int words) {
        return (words + cycleWords - 1) / cycleWords * cycleWords;
    }
}
