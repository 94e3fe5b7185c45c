package dev.layercast.dsp.turbo;

import static jdk.incubator.vector.ByteVector.broadcast;
import static jdk.incubator.vector.ByteVector.fromArray;

import dev.layercast.dsp.ByteSpecies;
import dev.layercast.dsp.Index;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The (13, 15, 17) trellis unrolled over its states, for the rates that send both parities. A branch's cost is named after its
 * bits that are 1: u for the input, p and q for the parities. The cheapest branch costs -128, so that sums of up to
 * 255 more still compare as signed bytes. Both loops spell out their shared parts, since a helper would box vectors.
 */
final class VectorTwoParityBcjr implements MaxLogBcjr {
    private static final VectorSpecies<Byte> S = ByteSpecies.SPECIES;
    private static final Class<? extends ByteVector> TYPE = ByteSpecies.TYPE;
    private static final int L = S.length();

    private final int steps;
    private final int size;

    /** The forward costs: by vector of windows, then by step, then by state. */
    private final byte[] alpha;

    VectorTwoParityBcjr(int steps) {
        this.steps = steps;
        size = steps * WINDOWS;
        alpha = new byte[8 * size];
    }

    static boolean suits(Trellis trellis) {
        return trellis.has(013, 015, 017);
    }

    @Override
    public void forward(byte[] soft, int base, int from, int to, byte[] costs) {
        for (int lane = 0; lane < WINDOWS; lane += L) {
            stepsForward(soft, base, from, to, costs, lane);
        }
    }

    @Override
    public void backward(byte[] soft, int base, int from, int to, byte[] costs, byte[] extrinsics) {
        for (int lane = 0; lane < WINDOWS; lane += L) {
            stepsBackward(soft, base, from, to, costs, lane, extrinsics);
        }
    }

    private void stepsForward(byte[] soft, int base, int from, int to, byte[] costs, int lane) {
        int row = lane * 8 * steps;
        int first = base + lane;
        ByteVector zero = TYPE.cast(ByteVector.zero(S));
        ByteVector lowest = TYPE.cast(broadcast(S, Byte.MIN_VALUE));
        ByteVector most = TYPE.cast(broadcast(S, MOST_COST));
        ByteVector a0 = TYPE.cast(fromArray(S, costs, lane));
        ByteVector a1 = TYPE.cast(fromArray(S, costs, lane + WINDOWS));
        ByteVector a2 = TYPE.cast(fromArray(S, costs, lane + 2 * WINDOWS));
        ByteVector a3 = TYPE.cast(fromArray(S, costs, lane + 3 * WINDOWS));
        ByteVector a4 = TYPE.cast(fromArray(S, costs, lane + 4 * WINDOWS));
        ByteVector a5 = TYPE.cast(fromArray(S, costs, lane + 5 * WINDOWS));
        ByteVector a6 = TYPE.cast(fromArray(S, costs, lane + 6 * WINDOWS));
        ByteVector a7 = TYPE.cast(fromArray(S, costs, lane + 7 * WINDOWS));
        for (int step = from; step < to; step++) {
            ByteVector input = TYPE.cast(fromArray(S, soft, first + step * WINDOWS));
            ByteVector parity0 = TYPE.cast(fromArray(S, soft, first + size + step * WINDOWS));
            ByteVector parity1 = TYPE.cast(fromArray(S, soft, first + 2 * size + step * WINDOWS));
            ByteVector none = lowest.sub(input.min(zero)).sub(parity0.min(zero)).sub(parity1.min(zero));
            ByteVector u = none.add(input);
            ByteVector p = none.add(parity0);
            ByteVector up = u.add(parity0);
            ByteVector q = none.add(parity1);
            ByteVector uq = u.add(parity1);
            ByteVector pq = p.add(parity1);
            ByteVector upq = up.add(parity1);
            int at = Index.small(row + step * 8 * L);
            TYPE.cast(a0).intoArray(alpha, at);
            TYPE.cast(a1).intoArray(alpha, at + L);
            TYPE.cast(a2).intoArray(alpha, at + 2 * L);
            TYPE.cast(a3).intoArray(alpha, at + 3 * L);
            TYPE.cast(a4).intoArray(alpha, at + 4 * L);
            TYPE.cast(a5).intoArray(alpha, at + 5 * L);
            TYPE.cast(a6).intoArray(alpha, at + 6 * L);
            TYPE.cast(a7).intoArray(alpha, at + 7 * L);
            ByteVector n0 = none.add(a0).min(upq.add(a1));
            ByteVector n1 = uq.add(a2).min(p.add(a3));
            ByteVector n2 = pq.add(a4).min(u.add(a5));
            ByteVector n3 = up.add(a6).min(q.add(a7));
            ByteVector n4 = upq.add(a0).min(none.add(a1));
            ByteVector n5 = p.add(a2).min(uq.add(a3));
            ByteVector n6 = u.add(a4).min(pq.add(a5));
            ByteVector n7 = q.add(a6).min(up.add(a7));
            ByteVector best = n0.min(n1).min(n2.min(n3)).min(n4.min(n5).min(n6.min(n7)));
            ByteVector worst = most.add(best);
            a0 = n0.min(worst).sub(best);
            a1 = n1.min(worst).sub(best);
            a2 = n2.min(worst).sub(best);
            a3 = n3.min(worst).sub(best);
            a4 = n4.min(worst).sub(best);
            a5 = n5.min(worst).sub(best);
            a6 = n6.min(worst).sub(best);
            a7 = n7.min(worst).sub(best);
        }
        TYPE.cast(a0).intoArray(costs, lane);
        TYPE.cast(a1).intoArray(costs, lane + WINDOWS);
        TYPE.cast(a2).intoArray(costs, lane + 2 * WINDOWS);
        TYPE.cast(a3).intoArray(costs, lane + 3 * WINDOWS);
        TYPE.cast(a4).intoArray(costs, lane + 4 * WINDOWS);
        TYPE.cast(a5).intoArray(costs, lane + 5 * WINDOWS);
        TYPE.cast(a6).intoArray(costs, lane + 6 * WINDOWS);
        TYPE.cast(a7).intoArray(costs, lane + 7 * WINDOWS);
    }

    /** zeroN and oneN are the costs from state N to the end of the window, by the branch with input 0 and 1. */
    private void stepsBackward(byte[] soft, int base, int from, int to, byte[] costs, int lane, byte[] extrinsics) {
        int row = lane * 8 * steps;
        int first = base + lane;
        ByteVector zero = TYPE.cast(ByteVector.zero(S));
        ByteVector lowest = TYPE.cast(broadcast(S, Byte.MIN_VALUE));
        ByteVector most = TYPE.cast(broadcast(S, MOST_COST));
        ByteVector b0 = TYPE.cast(fromArray(S, costs, lane));
        ByteVector b1 = TYPE.cast(fromArray(S, costs, lane + WINDOWS));
        ByteVector b2 = TYPE.cast(fromArray(S, costs, lane + 2 * WINDOWS));
        ByteVector b3 = TYPE.cast(fromArray(S, costs, lane + 3 * WINDOWS));
        ByteVector b4 = TYPE.cast(fromArray(S, costs, lane + 4 * WINDOWS));
        ByteVector b5 = TYPE.cast(fromArray(S, costs, lane + 5 * WINDOWS));
        ByteVector b6 = TYPE.cast(fromArray(S, costs, lane + 6 * WINDOWS));
        ByteVector b7 = TYPE.cast(fromArray(S, costs, lane + 7 * WINDOWS));
        for (int step = from - 1; step >= to; step--) {
            ByteVector input = TYPE.cast(fromArray(S, soft, first + step * WINDOWS));
            ByteVector parity0 = TYPE.cast(fromArray(S, soft, first + size + step * WINDOWS));
            ByteVector parity1 = TYPE.cast(fromArray(S, soft, first + 2 * size + step * WINDOWS));
            ByteVector none = lowest.sub(input.min(zero)).sub(parity0.min(zero)).sub(parity1.min(zero));
            ByteVector u = none.add(input);
            ByteVector p = none.add(parity0);
            ByteVector up = u.add(parity0);
            ByteVector q = none.add(parity1);
            ByteVector uq = u.add(parity1);
            ByteVector pq = p.add(parity1);
            ByteVector upq = up.add(parity1);
            int at = Index.small(row + step * 8 * L);
            ByteVector zero0 = none.add(b0);
            ByteVector one0 = upq.add(b4);
            ByteVector a0 = TYPE.cast(fromArray(S, alpha, at));
            ByteVector zero1 = none.add(b4);
            ByteVector one1 = upq.add(b0);
            ByteVector a1 = TYPE.cast(fromArray(S, alpha, at + L));
            ByteVector zero2 = p.add(b5);
            ByteVector one2 = uq.add(b1);
            ByteVector a2 = TYPE.cast(fromArray(S, alpha, at + 2 * L));
            ByteVector zero3 = p.add(b1);
            ByteVector one3 = uq.add(b5);
            ByteVector a3 = TYPE.cast(fromArray(S, alpha, at + 3 * L));
            ByteVector zero4 = pq.add(b2);
            ByteVector one4 = u.add(b6);
            ByteVector a4 = TYPE.cast(fromArray(S, alpha, at + 4 * L));
            ByteVector zero5 = pq.add(b6);
            ByteVector one5 = u.add(b2);
            ByteVector a5 = TYPE.cast(fromArray(S, alpha, at + 5 * L));
            ByteVector zero6 = q.add(b7);
            ByteVector one6 = up.add(b3);
            ByteVector a6 = TYPE.cast(fromArray(S, alpha, at + 6 * L));
            ByteVector zero7 = q.add(b3);
            ByteVector one7 = up.add(b7);
            ByteVector a7 = TYPE.cast(fromArray(S, alpha, at + 7 * L));
            ByteVector byZero =
                    a0.add(zero0).min(a1.add(zero1)).min(a2.add(zero2)).min(a3.add(zero3));
            byZero = byZero.min(a4.add(zero4))
                    .min(a5.add(zero5))
                    .min(a6.add(zero6))
                    .min(a7.add(zero7));
            ByteVector byOne = a0.add(one0).min(a1.add(one1)).min(a2.add(one2)).min(a3.add(one3));
            byOne = byOne.min(a4.add(one4)).min(a5.add(one5)).min(a6.add(one6)).min(a7.add(one7));
            TYPE.cast(byOne.sub(byZero).sub(input)).intoArray(extrinsics, step * WINDOWS + lane);
            ByteVector n0 = zero0.min(one0);
            ByteVector n1 = zero1.min(one1);
            ByteVector n2 = zero2.min(one2);
            ByteVector n3 = zero3.min(one3);
            ByteVector n4 = zero4.min(one4);
            ByteVector n5 = zero5.min(one5);
            ByteVector n6 = zero6.min(one6);
            ByteVector n7 = zero7.min(one7);
            ByteVector best = n0.min(n1).min(n2.min(n3)).min(n4.min(n5).min(n6.min(n7)));
            ByteVector worst = most.add(best);
            b0 = n0.min(worst).sub(best);
            b1 = n1.min(worst).sub(best);
            b2 = n2.min(worst).sub(best);
            b3 = n3.min(worst).sub(best);
            b4 = n4.min(worst).sub(best);
            b5 = n5.min(worst).sub(best);
            b6 = n6.min(worst).sub(best);
            b7 = n7.min(worst).sub(best);
        }
        TYPE.cast(b0).intoArray(costs, lane);
        TYPE.cast(b1).intoArray(costs, lane + WINDOWS);
        TYPE.cast(b2).intoArray(costs, lane + 2 * WINDOWS);
        TYPE.cast(b3).intoArray(costs, lane + 3 * WINDOWS);
        TYPE.cast(b4).intoArray(costs, lane + 4 * WINDOWS);
        TYPE.cast(b5).intoArray(costs, lane + 5 * WINDOWS);
        TYPE.cast(b6).intoArray(costs, lane + 6 * WINDOWS);
        TYPE.cast(b7).intoArray(costs, lane + 7 * WINDOWS);
    }
}
