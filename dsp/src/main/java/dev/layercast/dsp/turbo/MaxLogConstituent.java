package dev.layercast.dsp.turbo;

import static dev.layercast.dsp.turbo.MaxLogBcjr.WINDOWS;

import java.util.Arrays;

/**
 * One of the two halves of a {@link MaxLogDecoder}. A window cannot wait for its neighbours. So it takes the state costs
 * that they had some steps short of the border in the previous iteration, and trains those over the rest of the way
 * with the present priors.
 */
final class MaxLogConstituent {
    /** Trellis steps: four constraint lengths of the 8-state code. */
    private static final int TRAINING_STEPS = 16;

    private final MaxLogBcjr bcjr;
    private final byte[] soft;
    private final int base;
    private final int steps;
    private final int training;
    private final byte[] nearEnd;
    private final byte[] nearStart;
    private final byte[] costs;

    /** Its soft values stand in {@code soft} from {@code base} on, as {@link MaxLogBcjr} takes them. */
    MaxLogConstituent(MaxLogBcjr bcjr, byte[] soft, int base, int states, int steps) {
        this.bcjr = bcjr;
        this.soft = soft;
        this.base = base;
        this.steps = steps;
        training = Math.min(steps, TRAINING_STEPS);
        nearEnd = new byte[states * WINDOWS];
        nearStart = new byte[states * WINDOWS];
        costs = new byte[states * WINDOWS];
    }

    void clearBorders() {
        Arrays.fill(nearEnd, (byte) 0);
        Arrays.fill(nearStart, (byte) 0);
    }

    void run(byte[] extrinsics) {
        bcjr.forward(soft, base, steps - training, steps, nearEnd);
        System.arraycopy(nearEnd, 0, costs, 1, costs.length - 1);
        restInStateZero(0);
        bcjr.forward(soft, base, 0, steps - training, costs);
        System.arraycopy(costs, 0, nearEnd, 0, costs.length);
        bcjr.forward(soft, base, steps - training, steps, costs);

        bcjr.backward(soft, base, training, 0, nearStart, extrinsics); // its extrinsics are replaced below
        System.arraycopy(nearStart, 1, costs, 0, costs.length - 1);
        restInStateZero(WINDOWS - 1);
        bcjr.backward(soft, base, steps, training, costs, extrinsics);
        System.arraycopy(costs, 0, nearStart, 0, costs.length);
        bcjr.backward(soft, base, training, 0, costs, extrinsics);
    }

    private void restInStateZero(int window) {
        for (int at = window; at < costs.length; at += WINDOWS) {
            costs[at] = at == window ? 0 : MaxLogBcjr.MOST_COST;
        }
    }
}
