package dev.layercast.dsp.viterbi;

import static dev.layercast.dsp.viterbi.ConvolutionalCode.MEMORY;
import static dev.layercast.dsp.viterbi.ConvolutionalCode.STATES;

/**
 * The inner loops of {@link ViterbiDecoder}, on {@link #lanes} independent windows at once. Arrays are rows of one short
 * for each of them.
 *
 * <p>A path is one short: its cost in the upper ten bits, and in the lower six the state in which it began the current
 * group of steps. Taking the smaller of two paths therefore records the decision too, and tracing back moves a whole
 * group at a time.
 */
interface PathKernel {
    /** As many as the state has bits, so that the state at the end of a group is the group's data. */
    int GROUP_STEPS = MEMORY;

    short COST_MASK = -STATES;

    /** A branch adds or subtracts half of each metric, so metrics stand one bit lower than costs. */
    int METRIC_SHIFT = MEMORY - 1;

    int lanes();

    /**
     * Turns a multiple of eight soft bits of each window into as many rows of metrics. Those of the first window start at
     * {@code first}, and the next one's {@code stride} later. A metric is half of a soft bit, within the code's {@link CostRange}.
     */
    void quantise(byte[] soft, int first, int stride, int count, short[] metrics);

    /**
     * Runs one group of steps.
     *
     * @param metricRows for X and then Y of each step, its row in {@code metrics}
     * @param paths holds a row for each state from {@code before} on, and takes the same from {@code after} on, with costs
     *     relative to that of state 0 before
     */
    void advance(short[] metrics, int[] metricRows, short[] paths, int before, int after);
}
