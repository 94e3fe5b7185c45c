package dev.layercast.dsp.turbo;

/** The reference for {@link VectorLogMapKernel}: one window after another, in ordinary Java. */
final class PlainLogMapKernel implements LogMapKernel {
    private final Butterflies trellis;
    private final int steps;
    private final int size;
    private final int states;
    private final int[] alpha;
    private final int[] gamma;
    private int[] beta;
    private int[] nextBeta;

    PlainLogMapKernel(Trellis trellis, int steps) {
        this.trellis = new Butterflies(trellis);
        this.steps = steps;
        size = steps * WINDOWS;
        states = trellis.states();
        alpha = new int[(steps + 1) * states];
        gamma = new int[1 << trellis.outputs()];
        beta = new int[states];
        nextBeta = new int[states];
    }

    @Override
    public void run(short[] soft, int base, short[] forward, short[] backward, int output, short[] extrinsics) {
        for (int window = 0; window < WINDOWS; window++) {
            for (int state = 0; state < states; state++) {
                alpha[state] = forward[state * WINDOWS + window];
                beta[state] = backward[state * WINDOWS + window];
            }
            for (int step = 0; step < steps; step++) {
                branchCosts(soft, base + step * WINDOWS + window);
                stepForward(step * states);
            }
            for (int step = steps - 1; step >= 0; step--) {
                int at = step * WINDOWS + window;
                branchCosts(soft, base + at);
                int value = stepBackward(step * states, output) - soft[base + output * size + at];
                extrinsics[at] = (short) Math.max(-MOST_EXTRINSIC, Math.min(MOST_EXTRINSIC, value));
            }
            for (int state = 0; state < states; state++) {
                forward[state * WINDOWS + window] = (short) alpha[steps * states + state];
                backward[state * WINDOWS + window] = (short) beta[state];
            }
        }
    }

    @Override
    public int slice(short[] a, short[] b, short[] words) {
        int weak = 0;
        for (int word = 0; word < words.length; word++) {
            int first = word / WINDOWS * Short.SIZE * WINDOWS + word % WINDOWS;
            int bits = 0;
            for (int at = first; at < first + Short.SIZE * WINDOWS; at += WINDOWS) {
                int posterior = a[at] + b[at];
                bits = bits << 1 | posterior >>> 31;
                weak += Math.abs(posterior) < WEAK ? 1 : 0;
            }
            words[word] = (short) bits;
        }
        return weak;
    }

    private void branchCosts(short[] soft, int at) {
        for (int label = 1; label < gamma.length; label++) {
            gamma[label] = gamma[label & (label - 1)] + soft[at + Integer.numberOfTrailingZeros(label) * size];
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
        return Math.min(a, b) - (Math.max(0, CORRECTION_REACH - Math.abs(a - b)) >> 2);
    }
}
