package dev.layercast.dsp.turbo;

import static jdk.incubator.vector.ShortVector.fromArray;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Max-log on the (13, 15, 17) trellis with all states in registers: the first pass's inner loop. Costs are relative
 * to state 0, which is therefore never stored. It gives the extrinsics of output 0 only.
 */
final class EightStateBcjr implements Bcjr {
    private static final VectorSpecies<Short> S = ShortVector.SPECIES_PREFERRED;
    private static final int L = S.length();

    private final int steps;
    private final short[] alpha;

    EightStateBcjr(int steps) {
        this.steps = steps;
        alpha = new short[(steps + 1) * 7 * L];
    }

    static boolean suits(Trellis trellis, Metric metric) {
        return metric == Metric.MAX_LOG && trellis.has(013, 015, 017);
    }

    @Override
    public void run(short[][] soft, short[] forward, short[] backward, int output, short[] extrinsic) {
        for (int lane = 0; lane < WINDOWS; lane += L) {
            relativeToStateZero(forward, lane);
            relativeToStateZero(backward, lane);
            for (int state = 1; state < 8; state++) {
                System.arraycopy(forward, state * WINDOWS + lane, alpha, (state - 1) * L, L);
            }
            forward(soft[0], soft[1], soft[2], lane);
            for (int state = 1; state < 8; state++) {
                System.arraycopy(alpha, (7 * steps + state - 1) * L, forward, state * WINDOWS + lane, L);
            }
            backward(soft[0], soft[1], soft[2], backward, lane, extrinsic);
        }
        VectorBcjr.toExtrinsic(soft[0], extrinsic, Metric.MAX_LOG);
    }

    private static void relativeToStateZero(short[] costs, int lane) {
        for (int state = 7; state >= 0; state--) {
            for (int i = lane; i < lane + L; i++) {
                costs[state * WINDOWS + i] -= costs[i];
            }
        }
    }

    private void forward(short[] input, short[] parity0, short[] parity1, int lane) {
        short[] store = alpha;
        ShortVector a1 = fromArray(S, store, 0);
        ShortVector a2 = fromArray(S, store, L);
        ShortVector a3 = fromArray(S, store, 2 * L);
        ShortVector a4 = fromArray(S, store, 3 * L);
        ShortVector a5 = fromArray(S, store, 4 * L);
        ShortVector a6 = fromArray(S, store, 5 * L);
        ShortVector a7 = fromArray(S, store, 6 * L);
        for (int step = 0; step < steps; step++) {
            ShortVector u = fromArray(S, input, step * WINDOWS + lane);
            ShortVector p = fromArray(S, parity0, step * WINDOWS + lane);
            ShortVector q = fromArray(S, parity1, step * WINDOWS + lane);
            ShortVector up = u.add(p);
            ShortVector uq = u.add(q);
            ShortVector pq = p.add(q);
            ShortVector upq = u.add(pq);
            ShortVector n0 = a1.add(upq).min((short) 0);
            ShortVector n4 = a1.min(upq).sub(n0);
            a1 = a2.add(uq).min(a3.add(p)).sub(n0);
            ShortVector n5 = a2.add(p).min(a3.add(uq)).sub(n0);
            a2 = a4.add(pq).min(a5.add(u)).sub(n0);
            ShortVector n6 = a4.add(u).min(a5.add(pq)).sub(n0);
            a3 = a6.add(up).min(a7.add(q)).sub(n0);
            a7 = a6.add(q).min(a7.add(up)).sub(n0);
            a4 = n4;
            a5 = n5;
            a6 = n6;
            int at = (step + 1) * 7 * L;
            a1.intoArray(store, at);
            a2.intoArray(store, at + L);
            a3.intoArray(store, at + 2 * L);
            a4.intoArray(store, at + 3 * L);
            a5.intoArray(store, at + 4 * L);
            a6.intoArray(store, at + 5 * L);
            a7.intoArray(store, at + 6 * L);
        }
    }

    /** Leaves posteriors in {@code out}. For each state in turn, z and o are the costs onward with input 0 and 1. */
    private void backward(short[] input, short[] parity0, short[] parity1, short[] edge, int lane, short[] out) {
        short[] store = alpha;
        ShortVector b1 = fromArray(S, edge, WINDOWS + lane);
        ShortVector b2 = fromArray(S, edge, 2 * WINDOWS + lane);
        ShortVector b3 = fromArray(S, edge, 3 * WINDOWS + lane);
        ShortVector b4 = fromArray(S, edge, 4 * WINDOWS + lane);
        ShortVector b5 = fromArray(S, edge, 5 * WINDOWS + lane);
        ShortVector b6 = fromArray(S, edge, 6 * WINDOWS + lane);
        ShortVector b7 = fromArray(S, edge, 7 * WINDOWS + lane);
        for (int step = steps - 1; step >= 0; step--) {
            int at = step * 7 * L;
            ShortVector u = fromArray(S, input, step * WINDOWS + lane);
            ShortVector p = fromArray(S, parity0, step * WINDOWS + lane);
            ShortVector q = fromArray(S, parity1, step * WINDOWS + lane);
            ShortVector pq = p.add(q);
            ShortVector upq = u.add(pq);
            ShortVector o0 = b4.add(upq);
            ShortVector n0 = o0.min((short) 0);
            ShortVector a = fromArray(S, store, at);
            ShortVector zero = a.add(b4).min((short) 0);
            ShortVector one = a.add(upq).min(o0);
            ShortVector n1 = b4.min(upq).sub(n0);

            ShortVector uq = u.add(q);
            ShortVector z = b5.add(p);
            ShortVector o = b1.add(uq);
            a = fromArray(S, store, at + L);
            zero = zero.min(a.add(z));
            one = one.min(a.add(o));
            ShortVector n2 = z.min(o).sub(n0);
            z = b1.add(p);
            o = b5.add(uq);
            a = fromArray(S, store, at + 2 * L);
            zero = zero.min(a.add(z));
            one = one.min(a.add(o));
            ShortVector n3 = z.min(o).sub(n0);

            z = b2.add(pq);
            o = b6.add(u);
            a = fromArray(S, store, at + 3 * L);
            zero = zero.min(a.add(z));
            one = one.min(a.add(o));
            b4 = z.min(o).sub(n0);
            z = b6.add(pq);
            o = b2.add(u);
            a = fromArray(S, store, at + 4 * L);
            zero = zero.min(a.add(z));
            one = one.min(a.add(o));
            b5 = z.min(o).sub(n0);

            ShortVector up = u.add(p);
            z = b7.add(q);
            o = b3.add(up);
            a = fromArray(S, store, at + 5 * L);
            zero = zero.min(a.add(z));
            one = one.min(a.add(o));
            b6 = z.min(o).sub(n0);
            z = b3.add(q);
            o = b7.add(up);
            a = fromArray(S, store, at + 6 * L);
            b7 = z.min(o).sub(n0);
            one.min(a.add(o)).sub(zero.min(a.add(z))).intoArray(out, step * WINDOWS + lane);
            b1 = n1;
            b2 = n2;
            b3 = n3;
        }
        b1.intoArray(edge, WINDOWS + lane);
        b2.intoArray(edge, 2 * WINDOWS + lane);
        b3.intoArray(edge, 3 * WINDOWS + lane);
        b4.intoArray(edge, 4 * WINDOWS + lane);
        b5.intoArray(edge, 5 * WINDOWS + lane);
        b6.intoArray(edge, 6 * WINDOWS + lane);
        b7.intoArray(edge, 7 * WINDOWS + lane);
    }
}
