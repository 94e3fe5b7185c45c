package dev.layercast.dsp.turbo;

import static jdk.incubator.vector.ByteVector.fromArray;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The (13, 15, 17) trellis unrolled over its states: the first pass's inner loop. A branch's cost is named after its
 * bits that are 1: u for the input, p and q for the parities. The cheapest branch costs -128, so that sums of up to
 * 255 more still compare as signed bytes. Both loops spell out their shared parts, since a helper would box vectors.
 */
final class VectorMaxLogBcjr implements MaxLogBcjr {
    static final VectorSpecies<Byte> S =
            ByteVector.SPECIES_PREFERRED.length() > WINDOWS ? ByteVector.SPECIES_512 : ByteVector.SPECIES_PREFERRED;
    private static final int L = S.length();

    private final int steps;
    private final int size;

    /** The forward costs: by vector of windows, then by step, then by state. */
    private final byte[] alpha;

    VectorMaxLogBcjr(int steps) {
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
        ByteVector zero = ByteVector.zero(S);
        ByteVector lowest = ByteVector.broadcast(S, Byte.MIN_VALUE);
        ByteVector a0 = fromArray(S, costs, lane);
        ByteVector a1 = fromArray(S, costs, lane + WINDOWS);
        ByteVector a2 = fromArray(S, costs, lane + 2 * WINDOWS);
        ByteVector a3 = fromArray(S, costs, lane + 3 * WINDOWS);
        ByteVector a4 = fromArray(S, costs, lane + 4 * WINDOWS);
        ByteVector a5 = fromArray(S, costs, lane + 5 * WINDOWS);
        ByteVector a6 = fromArray(S, costs, lane + 6 * WINDOWS);
        ByteVector a7 = fromArray(S, costs, lane + 7 * WINDOWS);
        for (int step = from; step < to; step++) {
            ByteVector input = fromArray(S, soft, first + step * WINDOWS);
            ByteVector parity0 = fromArray(S, soft, first + size + step * WINDOWS);
            ByteVector parity1 = fromArray(S, soft, first + 2 * size + step * WINDOWS);
            ByteVector none = lowest.sub(input.min(zero)).sub(parity0.min(zero)).sub(parity1.min(zero));
            ByteVector u = none.add(input);
            ByteVector p = none.add(parity0);
            ByteVector up = u.add(parity0);
            ByteVector q = none.add(parity1);
            ByteVector uq = u.add(parity1);
            ByteVector pq = p.add(parity1);
            ByteVector upq = up.add(parity1);
            int at = row + step * 8 * L;
            a0.intoArray(alpha, at);
            a1.intoArray(alpha, at + L);
            a2.intoArray(alpha, at + 2 * L);
            a3.intoArray(alpha, at + 3 * L);
            a4.intoArray(alpha, at + 4 * L);
            a5.intoArray(alpha, at + 5 * L);
            a6.intoArray(alpha, at + 6 * L);
            a7.intoArray(alpha, at + 7 * L);
            ByteVector n0 = a0.add(none).min(a1.add(upq));
            ByteVector n1 = a2.add(uq).min(a3.add(p));
            ByteVector n2 = a4.add(pq).min(a5.add(u));
            ByteVector n3 = a6.add(up).min(a7.add(q));
            ByteVector n4 = a0.add(upq).min(a1.add(none));
            ByteVector n5 = a2.add(p).min(a3.add(uq));
            ByteVector n6 = a4.add(u).min(a5.add(pq));
            ByteVector n7 = a6.add(q).min(a7.add(up));
            ByteVector best = n0.min(n1).min(n2.min(n3)).min(n4.min(n5).min(n6.min(n7)));
            ByteVector worst = best.add(MOST_COST);
            a0 = n0.min(worst).sub(best);
            a1 = n1.min(worst).sub(best);
            a2 = n2.min(worst).sub(best);
            a3 = n3.min(worst).sub(best);
            a4 = n4.min(worst).sub(best);
            a5 = n5.min(worst).sub(best);
            a6 = n6.min(worst).sub(best);
            a7 = n7.min(worst).sub(best);
        }
        a0.intoArray(costs, lane);
        a1.intoArray(costs, lane + WINDOWS);
        a2.intoArray(costs, lane + 2 * WINDOWS);
        a3.intoArray(costs, lane + 3 * WINDOWS);
        a4.intoArray(costs, lane + 4 * WINDOWS);
        a5.intoArray(costs, lane + 5 * WINDOWS);
        a6.intoArray(costs, lane + 6 * WINDOWS);
        a7.intoArray(costs, lane + 7 * WINDOWS);
    }

    /** zeroN and oneN are the costs from state N to the end of the window, by the branch with input 0 and 1. */
    private void stepsBackward(byte[] soft, int base, int from, int to, byte[] costs, int lane, byte[] extrinsics) {
        int row = lane * 8 * steps;
        int first = base + lane;
        ByteVector zero = ByteVector.zero(S);
        ByteVector lowest = ByteVector.broadcast(S, Byte.MIN_VALUE);
        ByteVector b0 = fromArray(S, costs, lane);
        ByteVector b1 = fromArray(S, costs, lane + WINDOWS);
        ByteVector b2 = fromArray(S, costs, lane + 2 * WINDOWS);
        ByteVector b3 = fromArray(S, costs, lane + 3 * WINDOWS);
        ByteVector b4 = fromArray(S, costs, lane + 4 * WINDOWS);
        ByteVector b5 = fromArray(S, costs, lane + 5 * WINDOWS);
        ByteVector b6 = fromArray(S, costs, lane + 6 * WINDOWS);
        ByteVector b7 = fromArray(S, costs, lane + 7 * WINDOWS);
        for (int step = from - 1; step >= to; step--) {
            ByteVector input = fromArray(S, soft, first + step * WINDOWS);
            ByteVector parity0 = fromArray(S, soft, first + size + step * WINDOWS);
            ByteVector parity1 = fromArray(S, soft, first + 2 * size + step * WINDOWS);
            ByteVector none = lowest.sub(input.min(zero)).sub(parity0.min(zero)).sub(parity1.min(zero));
            ByteVector u = none.add(input);
            ByteVector p = none.add(parity0);
            ByteVector up = u.add(parity0);
            ByteVector q = none.add(parity1);
            ByteVector uq = u.add(parity1);
            ByteVector pq = p.add(parity1);
            ByteVector upq = up.add(parity1);
            int at = row + step * 8 * L;
            ByteVector zero0 = b0.add(none);
            ByteVector one0 = b4.add(upq);
            ByteVector a0 = fromArray(S, alpha, at);
            ByteVector zero1 = b4.add(none);
            ByteVector one1 = b0.add(upq);
            ByteVector a1 = fromArray(S, alpha, at + L);
            ByteVector zero2 = b5.add(p);
            ByteVector one2 = b1.add(uq);
            ByteVector a2 = fromArray(S, alpha, at + 2 * L);
            ByteVector zero3 = b1.add(p);
            ByteVector one3 = b5.add(uq);
            ByteVector a3 = fromArray(S, alpha, at + 3 * L);
            ByteVector zero4 = b2.add(pq);
            ByteVector one4 = b6.add(u);
            ByteVector a4 = fromArray(S, alpha, at + 4 * L);
            ByteVector zero5 = b6.add(pq);
            ByteVector one5 = b2.add(u);
            ByteVector a5 = fromArray(S, alpha, at + 5 * L);
            ByteVector zero6 = b7.add(q);
            ByteVector one6 = b3.add(up);
            ByteVector a6 = fromArray(S, alpha, at + 6 * L);
            ByteVector zero7 = b3.add(q);
            ByteVector one7 = b7.add(up);
            ByteVector a7 = fromArray(S, alpha, at + 7 * L);
            ByteVector byZero =
                    a0.add(zero0).min(a1.add(zero1)).min(a2.add(zero2)).min(a3.add(zero3));
            byZero = byZero.min(a4.add(zero4))
                    .min(a5.add(zero5))
                    .min(a6.add(zero6))
                    .min(a7.add(zero7));
            ByteVector byOne = a0.add(one0).min(a1.add(one1)).min(a2.add(one2)).min(a3.add(one3));
            byOne = byOne.min(a4.add(one4)).min(a5.add(one5)).min(a6.add(one6)).min(a7.add(one7));
            byOne.sub(byZero).sub(input).intoArray(extrinsics, step * WINDOWS + lane);
            ByteVector n0 = zero0.min(one0);
            ByteVector n1 = zero1.min(one1);
            ByteVector n2 = zero2.min(one2);
            ByteVector n3 = zero3.min(one3);
            ByteVector n4 = zero4.min(one4);
            ByteVector n5 = zero5.min(one5);
            ByteVector n6 = zero6.min(one6);
            ByteVector n7 = zero7.min(one7);
            ByteVector best = n0.min(n1).min(n2.min(n3)).min(n4.min(n5).min(n6.min(n7)));
            ByteVector worst = best.add(MOST_COST);
            b0 = n0.min(worst).sub(best);
            b1 = n1.min(worst).sub(best);
            b2 = n2.min(worst).sub(best);
            b3 = n3.min(worst).sub(best);
            b4 = n4.min(worst).sub(best);
            b5 = n5.min(worst).sub(best);
            b6 = n6.min(worst).sub(best);
            b7 = n7.min(worst).sub(best);
        }
        b0.intoArray(costs, lane);
        b1.intoArray(costs, lane + WINDOWS);
        b2.intoArray(costs, lane + 2 * WINDOWS);
        b3.intoArray(costs, lane + 3 * WINDOWS);
        b4.intoArray(costs, lane + 4 * WINDOWS);
        b5.intoArray(costs, lane + 5 * WINDOWS);
        b6.intoArray(costs, lane + 6 * WINDOWS);
        b7.intoArray(costs, lane + 7 * WINDOWS);
    }
}
