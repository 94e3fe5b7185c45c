package dev.layercast.dsp.samples;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.FloatSpecies;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** One float in each lane. */
final class VectorSampleKernel extends SampleKernel {
    private static final VectorSpecies<Float> S = FloatSpecies.SPECIES;
    private static final Class<? extends FloatVector> TYPE = FloatSpecies.TYPE;
    private static final int L = S.length();

    @Override
    void scale(float[] from, int fromAt, int count, float factor, float[] to, int toAt) {
        int whole = count & -L;
        FloatVector factors = TYPE.cast(broadcast(S, factor));
        for (int i = 0; i < whole; i += L) {
            TYPE.cast(TYPE.cast(fromArray(S, from, fromAt + i)).mul(factors)).intoArray(to, toAt + i);
        }
        scaleFrom(whole, from, fromAt, count, factor, to, toAt);
    }

    @Override
    void weigh(float[] from, int fromAt, int count, float[] weights, float[] to, int toAt) {
        int whole = count & -L;
        for (int i = 0; i < whole; i += L) {
            TYPE.cast(TYPE.cast(fromArray(S, from, fromAt + i)).mul(TYPE.cast(fromArray(S, weights, toAt + i))))
                    .intoArray(to, toAt + i);
        }
        weighFrom(whole, from, fromAt, count, weights, to, toAt);
    }

    @Override
    void addColumns(float[] values, int at, int count, float[] sums) {
        int whole = count & -L;
        for (int i = 0; i < whole; i += L) {
            int column = i & sums.length - 1;
            TYPE.cast(TYPE.cast(fromArray(S, sums, column)).add(TYPE.cast(fromArray(S, values, at + i))))
                    .intoArray(sums, column);
        }
        addColumnsFrom(whole, values, at, count, sums);
    }

    @Override
    void unmix(float[] iq, int at, int count, float[] offsets, float[] keeps, float across, float[] out) {
        int whole = count & -L;
        FloatVector offset = TYPE.cast(fromArray(S, offsets, 0));
        FloatVector keep = TYPE.cast(fromArray(S, keeps, 0));
        FloatVector leak = TYPE.cast(broadcast(S, across));
        for (int i = 0; i < whole; i += L) {
            FloatVector x = TYPE.cast(fromArray(S, iq, at + i)).sub(offset);
            TYPE.cast(x.mul(keep).sub(x.rearrange(FloatSpecies.PARTNERS).mul(leak)))
                    .intoArray(out, i);
        }
        unmixFrom(whole, iq, at, count, offsets, keeps, across, out);
    }

    @Override
    void pack(Cells cells, int[] packed) {
        int whole = packed.length & -L;
        for (int k = 0; k < whole; k += L) {
            IntVector re = FloatSpecies.INTS
                    .cast(TYPE.cast(fromArray(S, cells.re, k)).reinterpretAsInts())
                    .add(HALF_STEP);
            IntVector im = FloatSpecies.INTS
                    .cast(TYPE.cast(fromArray(S, cells.im, k)).reinterpretAsInts())
                    .add(HALF_STEP);
            FloatSpecies.INTS
                    .cast(re.and(UPPER_HALF).or(im.lanewise(VectorOperators.LSHR, Short.SIZE)))
                    .intoArray(packed, k);
        }
        packFrom(whole, cells, packed);
    }
}
