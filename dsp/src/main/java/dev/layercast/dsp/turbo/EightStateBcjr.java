package dev.layercast.dsp.turbo;

import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Max-log on the (13, 15, 17) trellis unrolled over its states: the first pass's inner loop. Costs are relative
 * to state 0, which is therefore never stored. It gives the extrinsics of output 0 only. No method has more
 * than about 70 vector operations, past which C2 boxes vectors.
 */
final class EightStateBcjr implements Bcjr {
    private static final VectorSpecies<Short> S = ShortVector.SPECIES_PREFERRED;
    private static final int L = S.length();

    /** Steps whose backward costs are kept at a time. The length of a window is a multiple of it. */
    private static final int CHUNK = 16;

    private final short[] beta = new short[(CHUNK + 1) * 7 * L];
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
            for (int state = 1; state < 8; state++) {
                System.arraycopy(backward, state * WINDOWS + lane, beta, (state - 1) * L, L);
            }
            for (int first = steps - CHUNK; first >= 0; first -= CHUNK) {
                System.arraycopy(beta, 0, beta, CHUNK * 7 * L, 7 * L);
                backward(soft[0], soft[1], soft[2], first * WINDOWS + lane);
                extrinsics(soft[1], soft[2], first, lane, extrinsic);
            }
            for (int state = 1; state < 8; state++) {
                System.arraycopy(beta, (state - 1) * L, backward, state * WINDOWS + lane, L);
            }
        }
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

    /** Runs back over one chunk, from the last row of {@link #beta} to the first. */
    private void backward(short[] input, short[] parity0, short[] parity1, int first) {
        short[] store = beta;
        ShortVector b1 = fromArray(S, store, CHUNK * 7 * L);
        ShortVector b2 = fromArray(S, store, (CHUNK * 7 + 1) * L);
        ShortVector b3 = fromArray(S, store, (CHUNK * 7 + 2) * L);
        ShortVector b4 = fromArray(S, store, (CHUNK * 7 + 3) * L);
        ShortVector b5 = fromArray(S, store, (CHUNK * 7 + 4) * L);
        ShortVector b6 = fromArray(S, store, (CHUNK * 7 + 5) * L);
        ShortVector b7 = fromArray(S, store, (CHUNK * 7 + 6) * L);
        for (int step = CHUNK - 1; step >= 0; step--) {
            ShortVector u = fromArray(S, input, first + step * WINDOWS);
            ShortVector p = fromArray(S, parity0, first + step * WINDOWS);
            ShortVector q = fromArray(S, parity1, first + step * WINDOWS);
            ShortVector up = u.add(p);
            ShortVector uq = u.add(q);
            ShortVector pq = p.add(q);
            ShortVector upq = u.add(pq);
            ShortVector n0 = b4.add(upq).min((short) 0);
            ShortVector n1 = b4.min(upq).sub(n0);
            ShortVector n2 = b5.add(p).min(b1.add(uq)).sub(n0);
            ShortVector n3 = b1.add(p).min(b5.add(uq)).sub(n0);
            b4 = b2.add(pq).min(b6.add(u)).sub(n0);
            b5 = b6.add(pq).min(b2.add(u)).sub(n0);
            b6 = b7.add(q).min(b3.add(up)).sub(n0);
            b7 = b3.add(q).min(b7.add(up)).sub(n0);
            b1 = n1;
            b2 = n2;
            b3 = n3;
            int at = step * 7 * L;
            b1.intoArray(store, at);
            b2.intoArray(store, at + L);
            b3.intoArray(store, at + 2 * L);
            b4.intoArray(store, at + 3 * L);
            b5.intoArray(store, at + 4 * L);
            b6.intoArray(store, at + 5 * L);
            b7.intoArray(store, at + 6 * L);
        }
    }

    /** The input's own cost is the same on every branch with a 1, so leaving it out gives the extrinsic. */
    private void extrinsics(short[] parity0, short[] parity1, int firstStep, int lane, short[] out) {
        short[] before = alpha;
        short[] after = beta;
        for (int step = 0; step < CHUNK; step++) {
            int a = (firstStep + step) * 7 * L;
            int b = (step + 1) * 7 * L;
            int at = (firstStep + step) * WINDOWS + lane;
            ShortVector p = fromArray(S, parity0, at);
            ShortVector q = fromArray(S, parity1, at);
            ShortVector pq = p.add(q);

            ShortVector odd = fromArray(S, before, a);
            ShortVector high = fromArray(S, after, b + 3 * L);
            ShortVector zero = odd.add(high).min((short) 0);
            ShortVector one = odd.min(high).add(pq);

            ShortVector even = fromArray(S, before, a + L);
            odd = fromArray(S, before, a + 2 * L);
            ShortVector low = fromArray(S, after, b);
            high = fromArray(S, after, b + 4 * L);
            zero = zero.min(even.add(high).min(odd.add(low)).add(p));
            one = one.min(even.add(low).min(odd.add(high)).add(q));

            even = fromArray(S, before, a + 3 * L);
            odd = fromArray(S, before, a + 4 * L);
            low = fromArray(S, after, b + L);
            high = fromArray(S, after, b + 5 * L);
            zero = zero.min(even.add(low).min(odd.add(high)).add(pq));
            one = one.min(even.add(high).min(odd.add(low)));

            even = fromArray(S, before, a + 5 * L);
            odd = fromArray(S, before, a + 6 * L);
            low = fromArray(S, after, b + 2 * L);
            high = fromArray(S, after, b + 6 * L);
            zero = zero.min(even.add(high).min(odd.add(low)).add(q));
            one = one.min(even.add(low).min(odd.add(high)).add(p));

            ShortVector value = one.sub(zero);
            value.sub(value.add((short) 2).lanewise(ASHR, 2))
                    .min(EXTRINSIC_LIMIT)
                    .max((short) -EXTRINSIC_LIMIT)
                    .intoArray(out, at);
        }
    }
}
