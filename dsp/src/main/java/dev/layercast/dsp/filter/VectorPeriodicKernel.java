package dev.layercast.dsp.filter;

import static dev.layercast.dsp.filter.Interpolator.RUN;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.layercast.dsp.FloatSpecies;
import dev.layercast.dsp.Index;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** One value of a row in each lane. */
final class VectorPeriodicKernel extends PeriodicKernel {
    private static final VectorSpecies<Float> S = FloatSpecies.SPECIES;
    private static final Class<? extends FloatVector> TYPE = FloatSpecies.TYPE;
    private static final int L = S.length();

    /** A vector moves I and Q at once. What it carries behind them is overwritten by the samples that follow. */
    @Override
    void pick(float[] from, int fromAt, int[] places, int count, float[] to, int toAt) {
        int roomy = Math.max(0, count - L / 2 + 1);
        for (int i = 0; i < roomy; i++) {
            TYPE.cast(fromArray(S, from, fromAt + places[i])).intoArray(to, toAt + 2 * i);
        }
        pickFrom(roomy, from, fromAt, places, count, to, toAt);
    }

    @Override
    void multiply(
            float[] in,
            int[] places,
            int first,
            int taps,
            float[] bank,
            int[] tapRows,
            float[] out,
            int outAt,
            int rowFloats) {
        int row0 = tapRows[0];
        int row1 = tapRows[1];
        int row2 = tapRows[2];
        int row3 = tapRows[3];
        for (int i = 0; i < 2 * RUN; i += 2 * L) {
            FloatVector low0 = TYPE.cast(FloatVector.zero(S));
            FloatVector low1 = low0;
            FloatVector low2 = low0;
            FloatVector low3 = low0;
            FloatVector high0 = low0;
            FloatVector high1 = low0;
            FloatVector high2 = low0;
            FloatVector high3 = low0;
            for (int t = 0; t < taps; t++) {
                int at = Index.small(places[first + t] + i);
                FloatVector low = TYPE.cast(fromArray(S, in, at));
                FloatVector high = TYPE.cast(fromArray(S, in, at + L));
                FloatVector tap = TYPE.cast(broadcast(S, bank[row0 + t]));
                low0 = low.mul(tap).add(low0);
                high0 = high.mul(tap).add(high0);
                tap = TYPE.cast(broadcast(S, bank[row1 + t]));
                low1 = low.mul(tap).add(low1);
                high1 = high.mul(tap).add(high1);
                tap = TYPE.cast(broadcast(S, bank[row2 + t]));
                low2 = low.mul(tap).add(low2);
                high2 = high.mul(tap).add(high2);
                tap = TYPE.cast(broadcast(S, bank[row3 + t]));
                low3 = low.mul(tap).add(low3);
                high3 = high.mul(tap).add(high3);
            }
            TYPE.cast(low0).intoArray(out, outAt + i);
            TYPE.cast(high0).intoArray(out, outAt + i + L);
            TYPE.cast(low1).intoArray(out, outAt + rowFloats + i);
            TYPE.cast(high1).intoArray(out, outAt + rowFloats + i + L);
            TYPE.cast(low2).intoArray(out, outAt + 2 * rowFloats + i);
            TYPE.cast(high2).intoArray(out, outAt + 2 * rowFloats + i + L);
            TYPE.cast(low3).intoArray(out, outAt + 3 * rowFloats + i);
            TYPE.cast(high3).intoArray(out, outAt + 3 * rowFloats + i + L);
        }
    }
}
