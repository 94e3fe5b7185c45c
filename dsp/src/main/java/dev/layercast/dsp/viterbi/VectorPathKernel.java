package dev.layercast.dsp.viterbi;

import static dev.layercast.dsp.viterbi.ConvolutionalCode.STATES;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;

import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** One window in each lane. Two steps are taken between a load and a store, as the stores are the bottleneck. */
final class VectorPathKernel implements PathKernel {
    private static final VectorSpecies<Integer> S =
            IntVector.SPECIES_PREFERRED.length() > WINDOWS ? IntVector.SPECIES_512 : IntVector.SPECIES_PREFERRED;

    private static final int QUARTER = PATHS / 4;

    /** A step has a row of costs for each pair of outputs. */
    private static final int STEP_COSTS = 4 * WINDOWS;

    /** Where the cost of a 0 leaving each state of the lower half lies among those of a step. */
    private final int[] costRows;

    private final int[] costs = new int[GROUP_STEPS * STEP_COSTS];
    private final int[] even = new int[PATHS];
    private final int[] odd = new int[PATHS];

    VectorPathKernel(ConvolutionalCode code) {
        costRows = IntStream.range(0, STATES / 2)
                .map(state -> code.outputs(2 * state) * WINDOWS)
                .toArray();
    }

    @Override
    public void advance(int[] before, int[] soft, int[] softOffsets, int[] after) {
        for (int lane = 0; lane < WINDOWS; lane += S.length()) {
            findCosts(soft, softOffsets, lane);
            startGroup(before, lane);
        }
        int[] from = even;
        for (int step = 0; step < GROUP_STEPS; step += 2) {
            int[] to = step + 2 == GROUP_STEPS ? after : step % 4 == 0 ? odd : even;
            for (int lane = 0; lane < WINDOWS; lane += S.length()) {
                extendTwice(from, to, step, lane);
            }
            from = to;
        }
    }

    private void findCosts(int[] soft, int[] softOffsets, int lane) {
        for (int step = 0; step < GROUP_STEPS; step++) {
            int offsetX = softOffsets[2 * step];
            int offsetY = softOffsets[2 * step + 1];
            IntVector x = IntVector.fromArray(S, soft, (offsetX >> 2) * WINDOWS + lane)
                    .lanewise(LSHL, Byte.SIZE * (~offsetX & 3))
                    .lanewise(ASHR, Byte.SIZE)
                    .and(COST_MASK);
            IntVector y = IntVector.fromArray(S, soft, (offsetY >> 2) * WINDOWS + lane)
                    .lanewise(LSHL, Byte.SIZE * (~offsetY & 3))
                    .lanewise(ASHR, Byte.SIZE)
                    .and(COST_MASK);
            int at = step * STEP_COSTS + lane;
            IntVector.zero(S).sub(x).sub(y).intoArray(costs, at);
            y.sub(x).intoArray(costs, at + WINDOWS);
            x.sub(y).intoArray(costs, at + 2 * WINDOWS);
            x.add(y).intoArray(costs, at + 3 * WINDOWS);
        }
    }

    private void startGroup(int[] before, int lane) {
        IntVector origin = IntVector.fromArray(S, before, lane).and(COST_MASK);
        for (int at = lane; at < PATHS; at += WINDOWS) {
            IntVector.fromArray(S, before, at).and(COST_MASK).sub(origin).intoArray(even, at);
        }
    }

    /** The four states that differ in their two oldest bits lead to the four that differ in their two newest. */
    private void extendTwice(int[] from, int[] to, int step, int lane) {
        int leaving = 1 << (GROUP_STEPS - 2 - step);
        IntVector leaving01 = IntVector.broadcast(S, leaving);
        IntVector leaving10 = IntVector.broadcast(S, 2 * leaving);
        IntVector leaving11 = IntVector.broadcast(S, 3 * leaving);
        int first = step * STEP_COSTS + lane;
        int second = first + STEP_COSTS;
        for (int state = 0; state < STATES / 4; state++) {
            int in = state * WINDOWS + lane;
            IntVector p00 = IntVector.fromArray(S, from, in);
            IntVector p01 = IntVector.fromArray(S, from, in + QUARTER).add(leaving01);
            IntVector p10 = IntVector.fromArray(S, from, in + 2 * QUARTER).add(leaving10);
            IntVector p11 = IntVector.fromArray(S, from, in + 3 * QUARTER).add(leaving11);
            IntVector a = IntVector.fromArray(S, costs, first + costRows[state]);
            IntVector b = IntVector.fromArray(S, costs, first + costRows[state + STATES / 4]);
            IntVector c = IntVector.fromArray(S, costs, second + costRows[2 * state]);
            IntVector d = IntVector.fromArray(S, costs, second + costRows[2 * state + 1]);
            IntVector q00 = p00.add(a).min(p10.sub(a));
            IntVector q01 = p00.sub(a).min(p10.add(a));
            IntVector q10 = p01.add(b).min(p11.sub(b));
            IntVector q11 = p01.sub(b).min(p11.add(b));
            int out = 4 * state * WINDOWS + lane;
            q00.add(c).min(q10.sub(c)).intoArray(to, out);
            q00.sub(c).min(q10.add(c)).intoArray(to, out + WINDOWS);
            q01.add(d).min(q11.sub(d)).intoArray(to, out + 2 * WINDOWS);
            q01.sub(d).min(q11.add(d)).intoArray(to, out + 3 * WINDOWS);
        }
    }
}
