package dev.layercast.dsp.filter;

import static dev.layercast.dsp.filter.Interpolator.PARTIAL_SUMS;
import static dev.layercast.dsp.filter.Interpolator.phase;
import static dev.layercast.dsp.filter.Interpolator.sample;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.layercast.dsp.FloatSpecies;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The interpolator's inner products where a vector holds at most half of the partial sums, so both halves run at once. */
final class VectorNarrowInnerProducts extends InnerProducts {
    private static final VectorSpecies<Float> S = FloatSpecies.SPECIES;
    private static final Class<? extends FloatVector> TYPE = FloatSpecies.TYPE;
    private static final int HALF = PARTIAL_SUMS / 2;

    @Override
    void sum(float[] in, float[] bank, int length, long first, long stride, int count, float[] sums, float[] halves) {
        int done = count - count % 3;
        for (int lane = 0; lane < HALF; lane += S.length()) {
            for (int i = 0; i < done; i += 3) {
                long p0 = first + i * stride;
                long p1 = p0 + stride;
                long p2 = p1 + stride;
                int x0 = sample(p0);
                int x1 = sample(p1);
                int x2 = sample(p2);
                int t0 = phase(p0) * length;
                int t1 = phase(p1) * length;
                int t2 = phase(p2) * length;
                FloatVector low0 = TYPE.cast(FloatVector.zero(S));
                FloatVector low1 = low0;
                FloatVector low2 = low0;
                FloatVector high0 = low0;
                FloatVector high1 = low0;
                FloatVector high2 = low0;
                for (int j = lane; j < length; j += PARTIAL_SUMS) {
                    int k = j + HALF;
                    low0 = TYPE.cast(fromArray(S, in, x0 + j))
                            .mul(TYPE.cast(fromArray(S, bank, t0 + j)))
                            .add(low0);
                    high0 = TYPE.cast(fromArray(S, in, x0 + k))
                            .mul(TYPE.cast(fromArray(S, bank, t0 + k)))
                            .add(high0);
                    low1 = TYPE.cast(fromArray(S, in, x1 + j))
                            .mul(TYPE.cast(fromArray(S, bank, t1 + j)))
                            .add(low1);
                    high1 = TYPE.cast(fromArray(S, in, x1 + k))
                            .mul(TYPE.cast(fromArray(S, bank, t1 + k)))
                            .add(high1);
                    low2 = TYPE.cast(fromArray(S, in, x2 + j))
                            .mul(TYPE.cast(fromArray(S, bank, t2 + j)))
                            .add(low2);
                    high2 = TYPE.cast(fromArray(S, in, x2 + k))
                            .mul(TYPE.cast(fromArray(S, bank, t2 + k)))
                            .add(high2);
                }
                TYPE.cast(TYPE.cast(low0).add(high0)).intoArray(halves, i * HALF + lane);
                TYPE.cast(TYPE.cast(low1).add(high1)).intoArray(halves, (i + 1) * HALF + lane);
                TYPE.cast(TYPE.cast(low2).add(high2)).intoArray(halves, (i + 2) * HALF + lane);
            }
        }
        for (int i = done; i < count; i++) {
            plainOutput(in, bank, length, first + i * stride, i, sums, halves);
        }
    }
}
