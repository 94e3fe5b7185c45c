package dev.layercast.dsp.turbo;

import static jdk.incubator.vector.ByteVector.broadcast;
import static jdk.incubator.vector.ByteVector.fromArray;

import dev.layercast.dsp.ByteSpecies;
import dev.layercast.dsp.Index;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The (13, 15) and (13, 17) trellises unrolled over their states: the first pass's inner loop from rate 1/3 up. A
 * branch's cost is named after its bits that are 1: u for the input and p for the parity. The two codes differ only in
 * the branches from states 2, 3, 6 and 7. Both loops spell out their shared parts, since a helper would box vectors.
 */
final class VectorOneParityBcjr implements MaxLogBcjr {
    private static final VectorSpecies<Byte> S = ByteSpecies.SPECIES;
    private static final Class<? extends ByteVector> TYPE = ByteSpecies.TYPE;
    private static final int L = S.length();

    /**
     * The cost of the cheapest branch. The longest sums hold two branches, so they start from -128 and compare as
     * signed bytes.
     */
    private static final byte CHEAPEST = Byte.MIN_VALUE / 2;

    private final int steps;
    private final int parityAt;
    private final boolean is17;

    /** The forward costs: by vector of windows, then by step, then by state. */
    private final byte[] alpha;

    /** Of the code's outputs, only the input and {@code output} are sent. */
    VectorOneParityBcjr(Trellis trellis, int output, int steps) {
        this.steps = steps;
        parityAt = output * steps * WINDOWS;
        is17 = trellis.hasOutput(output, 013, 017);
        alpha = new byte[8 * steps * WINDOWS];
    }

    static boolean suits(Trellis trellis, int output) {
        return trellis.hasOutput(output, 013, 015) || trellis.hasOutput(output, 013, 017);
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
        ByteVector cheapest = TYPE.cast(broadcast(S, CHEAPEST));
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
            ByteVector parity = TYPE.cast(fromArray(S, soft, first + parityAt + step * WINDOWS));
            ByteVector none = cheapest.sub(input.min(zero)).sub(parity.min(zero));
            ByteVector u = none.add(input);
            ByteVector p = none.add(parity);
            ByteVector up = u.add(parity);
            int at = Index.small(row + step * 8 * L);
            TYPE.cast(a0).intoArray(alpha, at);
            TYPE.cast(a1).intoArray(alpha, at + L);
            TYPE.cast(a2).intoArray(alpha, at + 2 * L);
            TYPE.cast(a3).intoArray(alpha, at + 3 * L);
            TYPE.cast(a4).intoArray(alpha, at + 4 * L);
            TYPE.cast(a5).intoArray(alpha, at + 5 * L);
            TYPE.cast(a6).intoArray(alpha, at + 6 * L);
            TYPE.cast(a7).intoArray(alpha, at + 7 * L);
            ByteVector n0 = none.add(a0).min(up.add(a1));
            ByteVector n4 = up.add(a0).min(none.add(a1));
            ByteVector n2 = p.add(a4).min(u.add(a5));
            ByteVector n6 = u.add(a4).min(p.add(a5));
            ByteVector n1;
            ByteVector n3;
            ByteVector n5;
            ByteVector n7;
            if (is17) {
                n1 = up.add(a2).min(none.add(a3));
                n5 = none.add(a2).min(up.add(a3));
                n3 = u.add(a6).min(p.add(a7));
                n7 = p.add(a6).min(u.add(a7));
            } else {
                n1 = u.add(a2).min(p.add(a3));
                n5 = p.add(a2).min(u.add(a3));
                n3 = up.add(a6).min(none.add(a7));
                n7 = none.add(a6).min(up.add(a7));
            }
            a0 = n0;
            a1 = n1;
            a2 = n2;
            a3 = n3;
            a4 = n4;
            a5 = n5;
            a6 = n6;
            a7 = n7;
            if ((step & 1) != 0) {
                ByteVector best = n0.min(n1).min(n2.min(n3)).min(n4.min(n5).min(n6.min(n7)));
                ByteVector worst = most.add(best);
                a0 = worst.min(n0).sub(best);
                a1 = worst.min(n1).sub(best);
                a2 = worst.min(n2).sub(best);
                a3 = worst.min(n3).sub(best);
                a4 = worst.min(n4).sub(best);
                a5 = worst.min(n5).sub(best);
                a6 = worst.min(n6).sub(best);
                a7 = worst.min(n7).sub(best);
            }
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

    /** zeroN and oneN are the cheapest paths through states N and N + 1 with that input, less the branch itself. */
    private void stepsBackward(byte[] soft, int base, int from, int to, byte[] costs, int lane, byte[] extrinsics) {
        int row = lane * 8 * steps;
        int first = base + lane;
        ByteVector zero = TYPE.cast(ByteVector.zero(S));
        ByteVector cheapest = TYPE.cast(broadcast(S, CHEAPEST));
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
            ByteVector parity = TYPE.cast(fromArray(S, soft, first + parityAt + step * WINDOWS));
            ByteVector none = cheapest.sub(input.min(zero)).sub(parity.min(zero));
            ByteVector u = none.add(input);
            ByteVector p = none.add(parity);
            ByteVector up = u.add(parity);
            int at = Index.small(row + step * 8 * L);
            ByteVector a0 = TYPE.cast(fromArray(S, alpha, at));
            ByteVector a1 = TYPE.cast(fromArray(S, alpha, at + L));
            ByteVector a4 = TYPE.cast(fromArray(S, alpha, at + 4 * L));
            ByteVector a5 = TYPE.cast(fromArray(S, alpha, at + 5 * L));
            ByteVector byZero = a0.add(b0)
                    .min(a1.add(b4))
                    .add(none)
                    .min(a4.add(b2).min(a5.add(b6)).add(p));
            ByteVector byOne = a0.add(b4)
                    .min(a1.add(b0))
                    .add(up)
                    .min(a4.add(b6).min(a5.add(b2)).add(u));
            ByteVector n0 = none.add(b0).min(up.add(b4));
            ByteVector n1 = none.add(b4).min(up.add(b0));
            b4 = p.add(b2).min(u.add(b6));
            ByteVector n5 = p.add(b6).min(u.add(b2));
            b0 = n0;
            ByteVector a2 = TYPE.cast(fromArray(S, alpha, at + 2 * L));
            ByteVector a3 = TYPE.cast(fromArray(S, alpha, at + 3 * L));
            ByteVector zero2 = a2.add(b5).min(a3.add(b1));
            ByteVector one2 = a2.add(b1).min(a3.add(b5));
            ByteVector a6 = TYPE.cast(fromArray(S, alpha, at + 6 * L));
            ByteVector a7 = TYPE.cast(fromArray(S, alpha, at + 7 * L));
            ByteVector zero6 = a6.add(b7).min(a7.add(b3));
            ByteVector one6 = a6.add(b3).min(a7.add(b7));
            if (is17) {
                byZero = byZero.min(none.add(zero2)).min(p.add(zero6));
                byOne = byOne.min(up.add(one2)).min(u.add(one6));
                b6 = p.add(b7).min(u.add(b3));
                b7 = p.add(b3).min(u.add(b7));
                b2 = none.add(b5).min(up.add(b1));
                b3 = none.add(b1).min(up.add(b5));
            } else {
                byZero = byZero.min(p.add(zero2)).min(none.add(zero6));
                byOne = byOne.min(u.add(one2)).min(up.add(one6));
                b6 = none.add(b7).min(up.add(b3));
                b7 = none.add(b3).min(up.add(b7));
                b2 = p.add(b5).min(u.add(b1));
                b3 = p.add(b1).min(u.add(b5));
            }
            b1 = n1;
            b5 = n5;
            TYPE.cast(TYPE.cast(byOne).sub(byZero).sub(input)).intoArray(extrinsics, step * WINDOWS + lane);
            if ((step & 1) == 0) {
                ByteVector best = b0.min(b2).min(b1.min(b3)).min(b4.min(b6).min(b5.min(b7)));
                ByteVector worst = most.add(best);
                b0 = worst.min(b0).sub(best);
                b1 = worst.min(b1).sub(best);
                b2 = worst.min(b2).sub(best);
                b3 = worst.min(b3).sub(best);
                b4 = worst.min(b4).sub(best);
                b5 = worst.min(b5).sub(best);
                b6 = worst.min(b6).sub(best);
                b7 = worst.min(b7).sub(best);
            }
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
