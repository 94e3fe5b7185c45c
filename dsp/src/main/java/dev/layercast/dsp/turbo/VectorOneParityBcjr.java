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

    /** For each state in turn, ifZero and ifOne are the costs to the end of the window by the branch with that input. */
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
            ByteVector a = TYPE.cast(fromArray(S, alpha, at));
            ByteVector ifZero = none.add(b0);
            ByteVector ifOne = up.add(b4);
            ByteVector byZero = a.add(ifZero);
            ByteVector byOne = a.add(ifOne);
            ByteVector n0 = ifZero.min(ifOne);
            a = TYPE.cast(fromArray(S, alpha, at + L));
            ifZero = none.add(b4);
            ifOne = up.add(b0);
            byZero = a.add(ifZero).min(byZero);
            byOne = a.add(ifOne).min(byOne);
            ByteVector n1 = ifZero.min(ifOne);
            a = TYPE.cast(fromArray(S, alpha, at + 4 * L));
            ifZero = p.add(b2);
            ifOne = u.add(b6);
            byZero = a.add(ifZero).min(byZero);
            byOne = a.add(ifOne).min(byOne);
            ByteVector n4 = ifZero.min(ifOne);
            a = TYPE.cast(fromArray(S, alpha, at + 5 * L));
            ifZero = p.add(b6);
            ifOne = u.add(b2);
            byZero = a.add(ifZero).min(byZero);
            byOne = a.add(ifOne).min(byOne);
            ByteVector n5 = ifZero.min(ifOne);
            ByteVector n2;
            ByteVector n3;
            ByteVector n6;
            ByteVector n7;
            if (is17) {
                a = TYPE.cast(fromArray(S, alpha, at + 2 * L));
                ifZero = none.add(b5);
                ifOne = up.add(b1);
                byZero = a.add(ifZero).min(byZero);
                byOne = a.add(ifOne).min(byOne);
                n2 = ifZero.min(ifOne);
                a = TYPE.cast(fromArray(S, alpha, at + 3 * L));
                ifZero = none.add(b1);
                ifOne = up.add(b5);
                byZero = a.add(ifZero).min(byZero);
                byOne = a.add(ifOne).min(byOne);
                n3 = ifZero.min(ifOne);
                a = TYPE.cast(fromArray(S, alpha, at + 6 * L));
                ifZero = p.add(b7);
                ifOne = u.add(b3);
                byZero = a.add(ifZero).min(byZero);
                byOne = a.add(ifOne).min(byOne);
                n6 = ifZero.min(ifOne);
                a = TYPE.cast(fromArray(S, alpha, at + 7 * L));
                ifZero = p.add(b3);
                ifOne = u.add(b7);
                byZero = a.add(ifZero).min(byZero);
                byOne = a.add(ifOne).min(byOne);
                n7 = ifZero.min(ifOne);
            } else {
                a = TYPE.cast(fromArray(S, alpha, at + 2 * L));
                ifZero = p.add(b5);
                ifOne = u.add(b1);
                byZero = a.add(ifZero).min(byZero);
                byOne = a.add(ifOne).min(byOne);
                n2 = ifZero.min(ifOne);
                a = TYPE.cast(fromArray(S, alpha, at + 3 * L));
                ifZero = p.add(b1);
                ifOne = u.add(b5);
                byZero = a.add(ifZero).min(byZero);
                byOne = a.add(ifOne).min(byOne);
                n3 = ifZero.min(ifOne);
                a = TYPE.cast(fromArray(S, alpha, at + 6 * L));
                ifZero = none.add(b7);
                ifOne = up.add(b3);
                byZero = a.add(ifZero).min(byZero);
                byOne = a.add(ifOne).min(byOne);
                n6 = ifZero.min(ifOne);
                a = TYPE.cast(fromArray(S, alpha, at + 7 * L));
                ifZero = none.add(b3);
                ifOne = up.add(b7);
                byZero = a.add(ifZero).min(byZero);
                byOne = a.add(ifOne).min(byOne);
                n7 = ifZero.min(ifOne);
            }
            TYPE.cast(TYPE.cast(byOne).sub(byZero).sub(input)).intoArray(extrinsics, step * WINDOWS + lane);
            b0 = n0;
            b1 = n1;
            b2 = n2;
            b3 = n3;
            b4 = n4;
            b5 = n5;
            b6 = n6;
            b7 = n7;
            if ((step & 1) == 0) {
                ByteVector best = n0.min(n2).min(n1.min(n3)).min(n4.min(n6).min(n5.min(n7)));
                ByteVector worst = most.add(best);
                b0 = worst.min(n0).sub(best);
                b1 = worst.min(n1).sub(best);
                b2 = worst.min(n2).sub(best);
                b3 = worst.min(n3).sub(best);
                b4 = worst.min(n4).sub(best);
                b5 = worst.min(n5).sub(best);
                b6 = worst.min(n6).sub(best);
                b7 = worst.min(n7).sub(best);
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
