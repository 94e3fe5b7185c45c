package dev.layercast.dsp.turbo;

import static jdk.incubator.vector.ShortVector.fromArray;

import dev.layercast.dsp.Apart;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Max-log on the (13, 15, 17) trellis unrolled over its states: the first pass's inner loop. Costs are relative
 * to state 0, which is therefore never stored. It gives the extrinsics of output 0 only. No method has more
 * than about 50 vector operations, past which C2 boxes vectors.
 */
final class EightStateBcjr implements Bcjr {
    private static final VectorSpecies<Short> S = ShortVector.SPECIES_PREFERRED;
    private static final int L = S.length();

    /** Steps whose backward costs are kept at a time. The length of a window is a multiple of it. */
    private static final int CHUNK = 16;

    private final short[] beta = new short[(CHUNK + 1) * 7 * L];
    private final VectorExtrinsics scaling = new VectorExtrinsics(Metric.MAX_LOG);
    private final short[] nothing;
    private final int steps;
    private final short[] alpha;
    private final short[] zeros;
    private final short[] ones;
    private final Runnable lower;
    private final Runnable upper;

    // The arguments of those two.
    private short[][] outputs = {};
    private int chunkStep;
    private int chunkLane;

    EightStateBcjr(int steps) {
        this.steps = steps;
        zeros = new short[steps * WINDOWS];
        ones = new short[steps * WINDOWS];
        lower = new Apart(() -> lowerBranches(outputs[1], outputs[2], chunkStep, chunkLane));
        upper = new Apart(() -> upperBranches(outputs[1], outputs[2], chunkStep, chunkLane));
        nothing = new short[steps * WINDOWS];
        alpha = new short[(steps + 1) * 7 * L];
    }

    static boolean suits(Trellis trellis, Metric metric) {
        return metric == Metric.MAX_LOG && trellis.has(013, 015, 017);
    }

    @Override
    public void run(short[][] soft, short[] forward, short[] backward, int output, short[] extrinsic) {
        outputs = soft;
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
                chunkStep = first;
                chunkLane = lane;
                lower.run();
                upper.run();
            }
            for (int state = 1; state < 8; state++) {
                System.arraycopy(beta, (state - 1) * L, backward, state * WINDOWS + lane, L);
            }
        }
        scaling.convert(ones, zeros, nothing, extrinsic);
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

    /**
     * The cheapest branch with input 0 and with input 1 among those that leave states 0 to 3, over one chunk. The
     * input's own cost is the same on every branch with a 1, and leaving it out gives the extrinsic.
     */
    private void lowerBranches(short[] parity0, short[] parity1, int firstStep, int lane) {
        for (int step = 0; step < CHUNK; step++) {
            int a = (firstStep + step) * 7 * L;
            int b = (step + 1) * 7 * L;
            int at = (firstStep + step) * WINDOWS + lane;
            ShortVector p = fromArray(S, parity0, at);
            ShortVector q = fromArray(S, parity1, at);
            ShortVector a1 = fromArray(S, alpha, a);
            ShortVector a2 = fromArray(S, alpha, a + L);
            ShortVector a3 = fromArray(S, alpha, a + 2 * L);
            ShortVector b1 = fromArray(S, beta, b);
            ShortVector b4 = fromArray(S, beta, b + 3 * L);
            ShortVector b5 = fromArray(S, beta, b + 4 * L);
            a1.add(b4).min((short) 0).min(a2.add(b5).min(a3.add(b1)).add(p)).intoArray(zeros, at);
            a1.min(b4).add(p).min(a2.add(b1).min(a3.add(b5))).add(q).intoArray(ones, at);
        }
    }

    /** Then those that leave states 4 to 7. */
    private void upperBranches(short[] parity0, short[] parity1, int firstStep, int lane) {
        for (int step = 0; step < CHUNK; step++) {
            int a = (firstStep + step) * 7 * L;
            int b = (step + 1) * 7 * L;
            int at = (firstStep + step) * WINDOWS + lane;
            ShortVector p = fromArray(S, parity0, at);
            ShortVector a4 = fromArray(S, alpha, a + 3 * L);
            ShortVector a5 = fromArray(S, alpha, a + 4 * L);
            ShortVector a6 = fromArray(S, alpha, a + 5 * L);
            ShortVector a7 = fromArray(S, alpha, a + 6 * L);
            ShortVector b2 = fromArray(S, beta, b + L);
            ShortVector b3 = fromArray(S, beta, b + 2 * L);
            ShortVector b6 = fromArray(S, beta, b + 5 * L);
            ShortVector b7 = fromArray(S, beta, b + 6 * L);
            ShortVector zero = a4.add(b2).min(a5.add(b6)).add(p).min(a6.add(b7).min(a7.add(b3)));
            zero.add(fromArray(S, parity1, at)).min(fromArray(S, zeros, at)).intoArray(zeros, at);
            ShortVector one =
                    a4.add(b6).min(a5.add(b2)).min(a6.add(b3).min(a7.add(b7)).add(p));
            one.min(fromArray(S, ones, at)).intoArray(ones, at);
        }
    }
}
