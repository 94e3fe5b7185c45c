package dev.layercast.dsp.filter;

import static dev.layercast.dsp.filter.Interpolator.PARTIAL_SUMS;
import static dev.layercast.dsp.filter.Interpolator.phase;
import static dev.layercast.dsp.filter.Interpolator.sample;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The interpolator's inner products, four complex taps at a time. */
final class VectorProducts implements Interpolator.Products {
    private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED.length() > PARTIAL_SUMS
            ? FloatVector.SPECIES_256
            : FloatVector.SPECIES_PREFERRED;

    @Override
    public void sum(float[] in, float[] bank, int length, long first, long stride, int count, float[] sums) {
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
                FloatVector s0 = FloatVector.zero(S);
                FloatVector s1 = s0;
                FloatVector s2 = s0;
                FloatVector s3 = s0;
                for (int j = lane; j < length; j += PARTIAL_SUMS) {
                    s0 = s0.add(FloatVector.fromArray(S, in, x0 + j).mul(FloatVector.fromArray(S, bank, t0 + j)));
                    s1 = s1.add(FloatVector.fromArray(S, in, x1 + j).mul(FloatVector.fromArray(S, bank, t1 + j)));
                    s2 = s2.add(FloatVector.fromArray(S, in, x2 + j).mul(FloatVector.fromArray(S, bank, t2 + j)));
                    s3 = s3.add(FloatVector.fromArray(S, in, x3 + j).mul(FloatVector.fromArray(S, bank, t3 + j)));
                }
                // After a loop C2 no longer knows a vector's class, and boxes it to store it. Adding it to zero tells.
                int at = i * PARTIAL_SUMS + lane;
                FloatVector.zero(S).add(s0).intoArray(sums, at);
                FloatVector.zero(S).add(s1).intoArray(sums, at + PARTIAL_SUMS);
                FloatVector.zero(S).add(s2).intoArray(sums, at + 2 * PARTIAL_SUMS);
                FloatVector.zero(S).add(s3).intoArray(sums, at + 3 * PARTIAL_SUMS);
            }
        }
        for (int i = done; i < count; i++) {
            long position = first + i * stride;
            Interpolator.plainSums(in, sample(position), bank, phase(position) * length, length, sums, i);
        }
    }
}
