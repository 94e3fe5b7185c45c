package dev.layercast.dsp.viterbi;

import static dev.layercast.dsp.viterbi.ConvolutionalCode.STATES;
import static jdk.incubator.vector.ShortVector.broadcast;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;

import dev.layercast.dsp.ByteSpecies;
import dev.layercast.dsp.Index;
import dev.layercast.dsp.ShortSpecies;
import java.util.stream.IntStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * One window in each lane. Three steps are taken between a load and a store, as the stores would be the bottleneck. The
 * butterflies are wired for the generators 171 and 133.
 */
final class VectorPathKernel implements PathKernel {
    private static final VectorSpecies<Short> S = ShortSpecies.SPECIES;
    private static final Class<? extends ShortVector> TYPE = ShortSpecies.TYPE;
    private static final int L = S.length();
    private static final VectorSpecies<Byte> BYTES = ByteSpecies.SPECIES;
    private static final Class<? extends ByteVector> BYTE_TYPE = ByteSpecies.TYPE;
    private static final byte[] MASKS = Eights.masks(L);
    private static final int EIGHTS_STEP = Eights.step(L);

    private static final int PASS_STEPS = GROUP_STEPS / 2;

    /** The states that three steps mix, and also the number of such sets. */
    private static final int RADIX = 1 << PASS_STEPS;

    private static final int EIGHTH = STATES / RADIX * L;

    /** A step has a row of costs for each pair of outputs, 2 X + Y. */
    private static final int STEP_COSTS = 4 * L;

    /** Behind the costs of a group's steps stands what is added to the path of state 0 as the group starts. */
    private static final int TAG = GROUP_STEPS * STEP_COSTS;

    /** For each set of states and each of its steps, where the cost of its first branch lies among those of a pass. */
    private final int[] costRows;

    private final CostRange range;
    private final short[] costs = new short[TAG + L];
    private final short[] halfway = new short[STATES * L];
    private byte[] eights = {};

    VectorPathKernel(ConvolutionalCode code) {
        range = CostRange.of(code);
        costRows = IntStream.range(0, RADIX * PASS_STEPS)
                .map(i -> i % PASS_STEPS * STEP_COSTS + code.outputs(i / PASS_STEPS << i % PASS_STEPS + 1) * L)
                .toArray();
    }

    static boolean suits(ConvolutionalCode code) {
        return code.generatorX() == 0171 && code.generatorY() == 0133;
    }

    @Override
    public int lanes() {
        return L;
    }

    @Override
    public void quantise(byte[] soft, int first, int stride, int count, short[] metrics) {
        if (eights.length < Eights.bytes(count, L)) {
            eights = new byte[Eights.bytes(count, L)];
        }
        Eights.fill(soft, first, stride, count, L, eights);
        quantiseRows(eights, count, metrics);
    }

    @Override
    public void advance(short[] metrics, int[] metricRows, short[] paths, int before, int after) {
        prepareGroup(metrics, metricRows, paths, before);
        extendThrice(paths, before, true, halfway, 0);
        extendThrice(halfway, 0, false, paths, after);
    }

    private void quantiseRows(byte[] from, int count, short[] metrics) {
        ByteVector mask0 = BYTE_TYPE.cast(ByteVector.fromArray(BYTES, MASKS, 0));
        ByteVector mask1 = BYTE_TYPE.cast(ByteVector.fromArray(BYTES, MASKS, 2 * L));
        ByteVector mask2 = BYTE_TYPE.cast(ByteVector.fromArray(BYTES, MASKS, 4 * L));
        ByteVector mask3 = BYTE_TYPE.cast(ByteVector.fromArray(BYTES, MASKS, 6 * L));
        ShortVector most = TYPE.cast(broadcast(S, range.mostMetric()));
        ShortVector least = most.neg();
        for (int row = 0; row < count; row++) {
            int at = Index.small(Eights.start(row, L));
            ByteVector upper = mask0.and(BYTE_TYPE.cast(ByteVector.fromArray(BYTES, from, at)))
                    .or(mask1.and(BYTE_TYPE.cast(ByteVector.fromArray(BYTES, from, at + EIGHTS_STEP))))
                    .or(mask2.and(BYTE_TYPE.cast(ByteVector.fromArray(BYTES, from, at + 2 * EIGHTS_STEP))))
                    .or(mask3.and(BYTE_TYPE.cast(ByteVector.fromArray(BYTES, from, at + 3 * EIGHTS_STEP))));
            ShortVector soft = TYPE.cast(upper.reinterpretAsShorts()).lanewise(ASHR, Byte.SIZE);
            ShortVector metric = soft.add(soft.lanewise(ASHR, Short.SIZE - 1))
                    .add((short) 1)
                    .lanewise(ASHR, 1)
                    .min(most)
                    .max(least);
            TYPE.cast(metric.lanewise(LSHL, METRIC_SHIFT)).intoArray(metrics, row * L);
        }
    }

    private void prepareGroup(short[] from, int[] places, short[] paths, int before) {
        ShortVector zero = TYPE.cast(ShortVector.zero(S));
        ShortVector sum = zero;
        for (int step = 0; step < GROUP_STEPS; step++) {
            ShortVector x = TYPE.cast(fromArray(S, from, places[2 * step] * L));
            ShortVector y = TYPE.cast(fromArray(S, from, places[2 * step + 1] * L));
            ShortVector both = x.add(y);
            TYPE.cast(zero.sub(both)).intoArray(costs, step * STEP_COSTS);
            TYPE.cast(y.sub(x)).intoArray(costs, step * STEP_COSTS + L);
            TYPE.cast(x.sub(y)).intoArray(costs, step * STEP_COSTS + 2 * L);
            TYPE.cast(both).intoArray(costs, step * STEP_COSTS + 3 * L);
            sum = both.add(sum);
        }
        ShortVector tag = TYPE.cast(broadcast(S, range.start()))
                .sub(TYPE.cast(fromArray(S, paths, before)).and(COST_MASK))
                .sub(TYPE.cast(sum).and((short) ~COST_MASK));
        TYPE.cast(tag).intoArray(costs, TAG);
    }

    /**
     * The eight states that differ in their three oldest bits lead to the eight that differ in their three newest. In
     * each step a new bit takes the place, in a name's number, of the one that leaves. A step's branches cost a or, with
     * the other Y, b; with the other X too they cost the negative.
     */
    private void extendThrice(short[] from, int fromAt, boolean startsGroup, short[] to, int toAt) {
        short[] branches = costs;
        int costsAt = startsGroup ? 0 : PASS_STEPS * STEP_COSTS;
        for (int set = 0; set < RADIX; set++) {
            int in = Index.small(fromAt + set * L);
            int first = Index.small(costsAt + costRows[PASS_STEPS * set]);
            int second = Index.small(costsAt + costRows[PASS_STEPS * set + 1]);
            int third = Index.small(costsAt + costRows[PASS_STEPS * set + 2]);
            ShortVector p0 = TYPE.cast(fromArray(S, from, in));
            ShortVector p1 = TYPE.cast(fromArray(S, from, in + EIGHTH));
            ShortVector p2 = TYPE.cast(fromArray(S, from, in + 2 * EIGHTH));
            ShortVector p3 = TYPE.cast(fromArray(S, from, in + 3 * EIGHTH));
            ShortVector p4 = TYPE.cast(fromArray(S, from, in + 4 * EIGHTH));
            ShortVector p5 = TYPE.cast(fromArray(S, from, in + 5 * EIGHTH));
            ShortVector p6 = TYPE.cast(fromArray(S, from, in + 6 * EIGHTH));
            ShortVector p7 = TYPE.cast(fromArray(S, from, in + 7 * EIGHTH));
            if (startsGroup) {
                ShortVector kept = TYPE.cast(broadcast(S, COST_MASK));
                ShortVector next = TYPE.cast(broadcast(S, (short) RADIX));
                ShortVector tag = TYPE.cast(fromArray(S, branches, TAG)).add((short) set);
                p0 = p0.and(kept).add(tag);
                tag = tag.add(next);
                p1 = p1.and(kept).add(tag);
                tag = tag.add(next);
                p2 = p2.and(kept).add(tag);
                tag = tag.add(next);
                p3 = p3.and(kept).add(tag);
                tag = tag.add(next);
                p4 = p4.and(kept).add(tag);
                tag = tag.add(next);
                p5 = p5.and(kept).add(tag);
                tag = tag.add(next);
                p6 = p6.and(kept).add(tag);
                tag = tag.add(next);
                p7 = p7.and(kept).add(tag);
            }
            // Where two ways meet, C2 forgets the exact class.
            p0 = TYPE.cast(p0);
            p1 = TYPE.cast(p1);
            p2 = TYPE.cast(p2);
            p3 = TYPE.cast(p3);
            p4 = TYPE.cast(p4);
            p5 = TYPE.cast(p5);
            p6 = TYPE.cast(p6);
            p7 = TYPE.cast(p7);

            ShortVector a1 = TYPE.cast(fromArray(S, branches, first));
            ShortVector b1 = TYPE.cast(fromArray(S, branches, first ^ L));
            ShortVector q0 = p0.add(a1).min(p4.sub(a1));
            ShortVector q4 = p0.sub(a1).min(p4.add(a1));
            ShortVector q1 = p1.add(a1).min(p5.sub(a1));
            ShortVector q5 = p1.sub(a1).min(p5.add(a1));
            ShortVector q2 = p2.add(b1).min(p6.sub(b1));
            ShortVector q6 = p2.sub(b1).min(p6.add(b1));
            ShortVector q3 = p3.add(b1).min(p7.sub(b1));
            ShortVector q7 = p3.sub(b1).min(p7.add(b1));
            ShortVector a2 = TYPE.cast(fromArray(S, branches, second));
            ShortVector b2 = TYPE.cast(fromArray(S, branches, second ^ L));
            ShortVector r0 = q0.add(a2).min(q2.sub(a2));
            ShortVector r2 = q0.sub(a2).min(q2.add(a2));
            ShortVector r1 = q1.add(b2).min(q3.sub(b2));
            ShortVector r3 = q1.sub(b2).min(q3.add(b2));
            ShortVector r4 = q4.sub(b2).min(q6.add(b2));
            ShortVector r6 = q4.add(b2).min(q6.sub(b2));
            ShortVector r5 = q5.sub(a2).min(q7.add(a2));
            ShortVector r7 = q5.add(a2).min(q7.sub(a2));
            ShortVector a3 = TYPE.cast(fromArray(S, branches, third));
            ShortVector b3 = TYPE.cast(fromArray(S, branches, third ^ L));
            int out = Index.small(toAt + set * RADIX * L);
            TYPE.cast(r0.add(a3).min(r1.sub(a3))).intoArray(to, out);
            TYPE.cast(r0.sub(a3).min(r1.add(a3))).intoArray(to, out + L);
            TYPE.cast(r2.sub(b3).min(r3.add(b3))).intoArray(to, out + 2 * L);
            TYPE.cast(r2.add(b3).min(r3.sub(b3))).intoArray(to, out + 3 * L);
            TYPE.cast(r4.sub(a3).min(r5.add(a3))).intoArray(to, out + 4 * L);
            TYPE.cast(r4.add(a3).min(r5.sub(a3))).intoArray(to, out + 5 * L);
            TYPE.cast(r6.add(b3).min(r7.sub(b3))).intoArray(to, out + 6 * L);
            TYPE.cast(r6.sub(b3).min(r7.add(b3))).intoArray(to, out + 7 * L);
        }
    }
}
