package dev.layercast.dsp.turbo;

/** The reference for the vector versions: one window after another, in ordinary Java. */
final class PlainBcjr implements Bcjr {
    private final Butterflies trellis;
    private final Metric metric;
    private final int steps;
    private final int states;
    private final int[] alpha;
    private final int[] gamma;
    private int[] beta;
    private int[] nextBeta;

    PlainBcjr(Trellis trellis, Metric metric, int steps) {
        this.trellis = new Butterflies(trellis);
        this.metric = metric;
        this.steps = steps;
        states = trellis.states();
        alpha = new int[(steps + 1) * states];
        gamma = new int[1 << trellis.outputs()];
        beta = new int[states];
        nextBeta = new int[states];
    }

    @Override
    public void run(short[][] soft, short[] forward, short[] backward, int output, short[] extrinsic) {
        for (int window = 0; window < WINDOWS; window++) {
            for (int state = 0; state < states; state++) {
                alpha[state] = forward[state * WINDOWS + window];
                beta[state] = backward[state * WINDOWS + window];
            }
            for (int step = 0; step < steps; step++) {
                branchCosts(soft, step * WINDOWS + window);
                stepForward(step * states);
            }
            for (int step = steps - 1; step >= 0; step--) {
                int at = step * WINDOWS + window;
                branchCosts(soft, at);
                int value = stepBackward(step * states, output) - soft[output][at];
                if (metric == Metric.MAX_LOG) {
                    value -= (value + 2) >> 2;
                }
                extrinsic[at] = (short) Math.max(-EXTRINSIC_LIMIT, Math.min(EXTRINSIC_LIMIT, value));
            }
            for (int state = 0; state < states; state++) {
                forward[state * WINDOWS + window] = (short) alpha[steps * states + state];
                backward[state * WINDOWS + window] = (short) beta[state];
            }
        }
    }

    private void branchCosts(short[][] soft, int at) {
        for (int label = 1; label < gamma.length; label++) {
            gamma[label] = gamma[label & (label - 1)] + soft[Integer.numberOfTrailingZeros(label)][at];
        }
    }

    private void stepForward(int now) {
        for (int j = 0; j < trellis.count; j++) {
            int zero = gamma[trellis.zeroLabel[0][j] / WINDOWS];
            int one = gamma[(trellis.lastLabel - trellis.zeroLabel[0][j]) / WINDOWS];
            int even = alpha[now + 2 * j] - alpha[now];
            int odd = alpha[now + 2 * j + 1] - alpha[now];
            alpha[now + states + trellis.straight[0][j] / WINDOWS] = either(even + zero, odd + one);
            alpha[now + states + trellis.crossed[0][j] / WINDOWS] = either(even + one, odd + zero);
        }
    }

    /** Returns the output's posterior. */
    private int stepBackward(int now, int output) {
        int costOfZero = NO_PATH;
        int costOfOne = NO_PATH;
        for (int j = 0; j < trellis.count; j++) {
            int zero = gamma[trellis.zeroLabel[output][j] / WINDOWS];
            int one = gamma[(trellis.lastLabel - trellis.zeroLabel[output][j]) / WINDOWS];
            int straight = beta[trellis.straight[output][j] / WINDOWS] - beta[0];
            int crossed = beta[trellis.crossed[output][j] / WINDOWS] - beta[0];
            int even = alpha[now + 2 * j];
            int odd = alpha[now + 2 * j + 1];
            costOfZero = either(costOfZero, either(even + straight, odd + crossed) + zero);
            costOfOne = either(costOfOne, either(even + crossed, odd + straight) + one);
            nextBeta[2 * j] = either(straight + zero, crossed + one);
            nextBeta[2 * j + 1] = either(crossed + zero, straight + one);
        }
        int[] spare = beta;
        beta = nextBeta;
        nextBeta = spare;
        return costOfOne - costOfZero;
    }

    /** The cost of the union of two events. */
    private int either(int a, int b) {
        return Math.min(a, b) - (Math.max(0, metric.correctionReach - Math.abs(a - b)) >> 2);
    }
}
