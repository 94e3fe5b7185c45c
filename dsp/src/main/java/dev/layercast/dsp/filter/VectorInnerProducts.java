package dev.layercast.dsp.filter;

import static dev.layercast.dsp.filter.Interpolator.PARTIAL_SUMS;
import static dev.layercast.dsp.filter.Interpolator.phase;
import static dev.layercast.dsp.filter.Interpolator.sample;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.layercast.dsp.FloatSpecies;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The interpolator's inner products, up to eight complex taps at a time. */
final class VectorInnerProducts extends InnerProducts {
    private static final VectorSpecies<Float> S = FloatSpecies.SPECIES;
    private static final Class<? extends FloatVector> TYPE = FloatSpecies.TYPE;

    static InnerProducts forThisWidth() {
        return S.length() < PARTIAL_SUMS ? new VectorNarrowInnerProducts() : new VectorInnerProducts();
    }

    @Override
    void sum(float[] in, float[] bank, int length, long first, long stride, int count, float[] sums, float[] halves) {
        int done = count & -4;
        for (int lane = 0; lane < PARTIAL_SUMS; lane += S.length()) {
            // Four outputs together hide the latency of the additions.
            for (int i = 0; i < done; i += 4) {
                long p0 = first + i * stride;
                long p1 = p0 + stride;
                long p2 = p1 + stride;
                long p3 = p2 + stride;
                int x0 = sample(p0);
                int x1 = sample(p1);
                int x2 = sample(p2);
                int x3 = sample(p3);
                int t0 = phase(p0) * length;
                int t1 = phase(p1) * length;
                int t2 = phase(p2) * length;
                int t3 = phase(p3) * length;
                FloatVector s0 = TYPE.cast(FloatVector.zero(S));
                FloatVector s1 = s0;
                FloatVector s2 = s0;
                FloatVector s3 = s0;
                for (int j = lane; j < length; j += PARTIAL_SUMS) {
                    s0 = TYPE.cast(fromArray(S, in, x0 + j))
                            .mul(TYPE.cast(fromArray(S, bank, t0 + j)))
                            .add(s0);
                    s1 = TYPE.cast(fromArray(S, in, x1 + j))
                            .mul(TYPE.cast(fromArray(S, bank, t1 + j)))
                            .add(s1);
                    s2 = TYPE.cast(fromArray(S, in, x2 + j))
                            .mul(TYPE.cast(fromArray(S, bank, t2 + j)))
                            .add(s2);
                    s3 = TYPE.cast(fromArray(S, in, x3 + j))
                            .mul(TYPE.cast(fromArray(S, bank, t3 + j)))
                            .add(s3);
                }
                int at = i * PARTIAL_SUMS + lane;
                TYPE.cast(s0).intoArray(sums, at);
                TYPE.cast(s1).intoArray(sums, at + PARTIAL_SUMS);
                TYPE.cast(s2).intoArray(sums, at + 2 * PARTIAL_SUMS);
                TYPE.cast(s3).intoArray(sums, at + 3 * PARTIAL_SUMS);
            }
        }
        for (int i = done; i < count; i++) {
            long position = first + i * stride;
            plainSums(in, sample(position), bank, phase(position) * length, length, sums, i);
        }
        // A vector wider than half the sums spills into the next output's, which is written after it.
        int half = PARTIAL_SUMS / 2;
        for (int lane = 0; lane < half; lane += S.length()) {
            for (int i = 0; i < count; i++) {
                int at = i * PARTIAL_SUMS + lane;
                TYPE.cast(TYPE.cast(fromArray(S, sums, at)).add(TYPE.cast(fromArray(S, sums, at + half))))
                        .intoArray(halves, i * half + lane);
            }
        }
    }
}
