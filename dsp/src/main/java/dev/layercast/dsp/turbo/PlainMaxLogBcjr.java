package dev.layercast.dsp.turbo;

import java.util.Arrays;

/** The reference for {@link VectorMaxLogBcjr}: any trellis, one window after another, in ints. */
final class PlainMaxLogBcjr implements MaxLogBcjr {
    private final Trellis trellis;
    private final int sentOutputs;
    private final int size;
    private final byte[][] alpha;
    private final int[] gamma;
    private final int[] next;

    /** Bit j of {@code sentOutputs} says whether output j is read. */
    PlainMaxLogBcjr(Trellis trellis, int sentOutputs, int steps) {
        this.trellis = trellis;
        this.sentOutputs = sentOutputs;
        size = steps * WINDOWS;
        alpha = new byte[steps][trellis.states() * WINDOWS];
        gamma = new int[1 << trellis.outputs()];
        next = new int[trellis.states()];
    }

    @Override
    public void forward(byte[] soft, int base, int from, int to, byte[] costs) {
        for (int step = from; step < to; step++) {
            System.arraycopy(costs, 0, alpha[step], 0, costs.length);
            for (int window = 0; window < WINDOWS; window++) {
                branchCosts(soft, base + step * WINDOWS + window);
                Arrays.fill(next, Integer.MAX_VALUE);
                for (int state = 0; state < next.length; state++) {
                    for (int input = 0; input < 2; input++) {
                        int reached = trellis.next(state, input);
                        int cost = costs[state * WINDOWS + window] + gamma[trellis.label(state, input)];
                        next[reached] = Math.min(next[reached], cost);
                    }
                }
                store(costs, window, step + 1);
            }
        }
    }

    @Override
    public void backward(byte[] soft, int base, int from, int to, byte[] costs, byte[] extrinsics) {
        for (int step = from - 1; step >= to; step--) {
            for (int window = 0; window < WINDOWS; window++) {
                int at = step * WINDOWS + window;
                branchCosts(soft, base + at);
                int byZero = Integer.MAX_VALUE;
                int byOne = Integer.MAX_VALUE;
                for (int state = 0; state < next.length; state++) {
                    int zero = costs[trellis.next(state, 0) * WINDOWS + window] + gamma[trellis.label(state, 0)];
                    int one = costs[trellis.next(state, 1) * WINDOWS + window] + gamma[trellis.label(state, 1)];
                    byZero = Math.min(byZero, alpha[step][state * WINDOWS + window] + zero);
                    byOne = Math.min(byOne, alpha[step][state * WINDOWS + window] + one);
                    next[state] = Math.min(zero, one);
                }
                extrinsics[at] = (byte) (byOne - byZero - soft[base + at]);
                store(costs, window, step);
            }
        }
    }

    private void branchCosts(byte[] soft, int at) {
        for (int label = 1; label < gamma.length; label++) {
            int output = Integer.numberOfTrailingZeros(label);
            gamma[label] = gamma[label & (label - 1)] + (sentOutputs >> output & 1) * soft[at + output * size];
        }
    }

    private void store(byte[] costs, int window, int beforeStep) {
        int most = beforeStep % 2 != 0 && Integer.bitCount(sentOutputs) == 2 ? Byte.MAX_VALUE : MOST_COST;
        int best = Integer.MAX_VALUE;
        for (int cost : next) {
            best = Math.min(best, cost);
        }
        for (int state = 0; state < next.length; state++) {
            costs[state * WINDOWS + window] = (byte) Math.min(next[state] - best, most);
        }
    }
}
