package dev.layercast.dsp.viterbi;

/**
 * The inner loop of {@link ViterbiDecoder}: it extends the best path into every state, in {@link #WINDOWS} independent
 * windows at once. Arrays are rows of one int for each window.
 *
 * <p>A path is one int: its cost in the upper half, and in the lower half the bits that have left the encoder during
 * the current group of steps, the oldest highest. Taking the smaller of two paths therefore records the decision too,
 * and tracing back moves a whole group at a time.
 */
interface PathKernel {
    /** Fixed, so that the result is the same at any vector width. */
    int WINDOWS = 16;

    int GROUP_STEPS = 16;

    int COST_MASK = -1 << GROUP_STEPS;

    /** The length of an array of paths, which has a row for each state. */
    int PATHS = ConvolutionalCode.STATES * WINDOWS;

    /**
     * Runs one group of steps.
     *
     * @param before the paths at the end of the previous group
     * @param soft rows that hold four soft bits in each int, the first lowest
     * @param softOffsets for X and then Y of each step, four times its row in {@code soft} plus its byte
     * @param after takes the paths, with costs relative to that of state 0 in {@code before}
     */
    void advance(int[] before, int[] soft, int[] softOffsets, int[] after);
}
