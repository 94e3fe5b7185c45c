package dev.layercast.dsp.viterbi;

import static dev.layercast.dsp.viterbi.ConvolutionalCode.STATES;

import java.util.stream.IntStream;

/** The reference for {@link VectorPathKernel}, one window at a time. Its ints would show it if the shorts overflowed. */
final class PlainPathKernel implements PathKernel {
    private final CostRange range;
    private final int[] outputs;
    private final int[] costs = new int[4];
    private final int[] even = new int[STATES];
    private final int[] odd = new int[STATES];

    PlainPathKernel(ConvolutionalCode code) {
        range = CostRange.of(code);
        outputs = IntStream.range(0, STATES / 2)
                .map(state -> code.outputs(2 * state))
                .toArray();
    }

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void quantise(byte[] softBits, int first, int stride, int count, short[] metrics) {
        for (int i = 0; i < count; i++) {
            int soft = softBits[first + i];
            int size = Math.min((Math.abs(soft) + 1) >> 1, range.mostMetric());
            metrics[i] = (short) ((soft < 0 ? -size : size) << METRIC_SHIFT);
        }
    }

    @Override
    public void advance(short[] metrics, int[] metricRows, short[] paths, int before, int after) {
        // The halves of all paths add up to whole costs, or all leave a half over. That half is taken off beforehand.
        int sum = 0;
        for (int row : metricRows) {
            sum += metrics[row];
        }
        int origin = (paths[before] & COST_MASK) + (sum & ~COST_MASK) - range.start();
        for (int state = 0; state < STATES; state++) {
            even[state] = (paths[before + state] & COST_MASK) - origin + state;
        }
        for (int step = 0; step < GROUP_STEPS; step += 2) {
            extend(even, metrics[metricRows[2 * step]], metrics[metricRows[2 * step + 1]], odd);
            extend(odd, metrics[metricRows[2 * step + 2]], metrics[metricRows[2 * step + 3]], even);
        }
        for (int state = 0; state < STATES; state++) {
            paths[after + state] = (short) even[state];
        }
    }

    /** Both generators tap the newest and the oldest bit, so flipping either one negates a branch's cost. */
    private void extend(int[] from, int x, int y, int[] to) {
        costs[0] = -x - y;
        costs[1] = y - x;
        costs[2] = x - y;
        costs[3] = x + y;
        for (int state = 0; state < STATES / 2; state++) {
            int cost = costs[outputs[state]];
            int viaZero = from[state];
            int viaOne = from[state + STATES / 2];
            to[2 * state] = Math.min(viaZero + cost, viaOne - cost);
            to[2 * state + 1] = Math.min(viaZero - cost, viaOne + cost);
        }
    }
}
