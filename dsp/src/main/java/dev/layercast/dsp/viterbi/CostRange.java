package dev.layercast.dsp.viterbi;

import static dev.layercast.dsp.viterbi.ConvolutionalCode.MEMORY;
import static dev.layercast.dsp.viterbi.ConvolutionalCode.STATES;
import static dev.layercast.dsp.viterbi.PathKernel.GROUP_STEPS;

/**
 * How a code's path costs are kept within the ten bits of a {@link PathKernel}, whatever is received.
 *
 * @param mostMetric where metrics are cut off: about 11 nats at rate 1/2, and next to nowhere at the higher rates
 * @param start the path of state 0 at the start of each group of steps
 */
record CostRange(short mostMetric, short start) {
    /** Costs on either side of zero, less one for the half that a group may start with. */
    private static final int MOST_COST = (Short.MAX_VALUE >> MEMORY) - 1;

    /**
     * No state costs more than {@code spread} metrics above the best. So within a group the best lies at most that and
     * half of the group's metrics below where state 0 started, and no branch ends more than that and one metric above.
     */
    static CostRange of(ConvolutionalCode code) {
        int spread = spread(code);
        long groupBits = 0;
        for (int step = 0; step < code.period(); step++) {
            groupBits = Math.max(groupBits, code.codedBits(step + GROUP_STEPS) - code.codedBits(step));
        }
        double below = spread + groupBits / 2.0;
        int most = (int) (2 * MOST_COST / (below + spread + 1));
        return new CostRange((short) most, (short) ((int) Math.ceil(below * most) - MOST_COST << MEMORY));
    }

    /** The most sent bits that a path must ever differ in to end in another state. */
    private static int spread(ConvolutionalCode code) {
        int[] weights = new int[STATES];
        int most = 0;
        for (int step = 0; step < 2 * STATES * code.period(); step++) {
            int sent = (code.sendsX(step) ? 2 : 0) | (code.sendsY(step) ? 1 : 0);
            int[] next = new int[STATES];
            for (int state = 0; state < STATES; state++) {
                next[state] = Math.min(
                        weights[state / 2] + Integer.bitCount(code.outputs(state) & sent),
                        weights[(state + STATES) / 2] + Integer.bitCount(code.outputs(state + STATES) & sent));
                most = Math.max(most, next[state]);
            }
            weights = next;
        }
        return most;
    }
}
