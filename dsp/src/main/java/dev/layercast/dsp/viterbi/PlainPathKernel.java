package dev.layercast.dsp.viterbi;

import static dev.layercast.dsp.viterbi.ConvolutionalCode.STATES;

import java.util.stream.IntStream;

/** The reference for {@link VectorPathKernel}. */
final class PlainPathKernel implements PathKernel {
    private final int[] outputs;
    private final int[] costs = new int[4];
    private final int[] even = new int[STATES];
    private final int[] odd = new int[STATES];

    PlainPathKernel(ConvolutionalCode code) {
        outputs = IntStream.range(0, STATES / 2)
                .map(state -> code.outputs(2 * state))
                .toArray();
    }

    @Override
    public void advance(int[] before, int[] soft, int[] softOffsets, int[] after) {
        for (int window = 0; window < WINDOWS; window++) {
            for (int state = 0; state < STATES; state++) {
                even[state] = (before[state * WINDOWS + window] & COST_MASK) - (before[window] & COST_MASK);
            }
            for (int step = 0; step < GROUP_STEPS; step++) {
                int x = softBit(soft, softOffsets[2 * step], window) << GROUP_STEPS;
                int y = softBit(soft, softOffsets[2 * step + 1], window) << GROUP_STEPS;
                extend(step % 2 == 0 ? even : odd, x, y, 1 << (GROUP_STEPS - 1 - step), step % 2 == 0 ? odd : even);
            }
            for (int state = 0; state < STATES; state++) {
                after[state * WINDOWS + window] = even[state];
            }
        }
    }

    /** Both generators tap the newest and the oldest bit, so flipping either one negates a branch's cost. */
    private void extend(int[] from, int x, int y, int leavingOne, int[] to) {
        costs[0] = -x - y;
        costs[1] = y - x;
        costs[2] = x - y;
        costs[3] = x + y;
        for (int state = 0; state < STATES / 2; state++) {
            int cost = costs[outputs[state]];
            int viaZero = from[state];
            int viaOne = from[state + STATES / 2] + leavingOne;
            to[2 * state] = Math.min(viaZero + cost, viaOne - cost);
            to[2 * state + 1] = Math.min(viaZero - cost, viaOne + cost);
        }
    }

    private static int softBit(int[] soft, int offset, int window) {
        return (byte) (soft[(offset >> 2) * WINDOWS + window] >> Byte.SIZE * (offset & 3));
    }
}
