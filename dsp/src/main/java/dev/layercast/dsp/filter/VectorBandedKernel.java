package dev.layercast.dsp.filter;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.FloatSpecies;
import dev.layercast.dsp.Index;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** One output in each lane. Every sample is handed to all lanes, so nothing has to be transposed. */
final class VectorBandedKernel extends BandedKernel {
    private static final VectorSpecies<Float> S = FloatSpecies.SPECIES;
    private static final Class<? extends FloatVector> TYPE = FloatSpecies.TYPE;
    private static final int L = S.length();

    /** Two vectors share the loads of a sample, if a run has room for two. */
    private static final int WIDTH = Math.min(2 * L, Interpolator.RUN);

    /** Each lane of the lower half twice, and of the upper half. */
    private static final VectorShuffle<Float> LOWER = VectorShuffle.fromOp(S, lane -> lane / 2);

    private static final VectorShuffle<Float> UPPER = VectorShuffle.fromOp(S, lane -> (L + lane) / 2);
    private static final VectorMask<Float> ODD = VectorMask.fromLong(S, 0xAAAA);

    @Override
    int width() {
        return WIDTH;
    }

    @Override
    void multiply(float[] in, int[] inputs, float[] taps, int[] rows, int span, int strips, Cells out) {
        float[] outRe = out.re;
        float[] outIm = out.im;
        for (int strip = 0; strip < strips; strip += TOGETHER) {
            int from = inputs[strip];
            int apart = inputs[strip + 1] - from;
            int row0 = rows[strip];
            int row1 = rows[strip + 1];
            FloatVector lowRe0 = TYPE.cast(FloatVector.zero(S));
            FloatVector lowIm0 = lowRe0;
            FloatVector highRe0 = lowRe0;
            FloatVector highIm0 = lowRe0;
            FloatVector lowRe1 = lowRe0;
            FloatVector lowIm1 = lowRe0;
            FloatVector highRe1 = lowRe0;
            FloatVector highIm1 = lowRe0;
            for (int j = from; j < from + 2 * span; j += 2, row0 += WIDTH, row1 += WIDTH) {
                FloatVector re = TYPE.cast(broadcast(S, in[j]));
                FloatVector im = TYPE.cast(broadcast(S, in[j + 1]));
                int at = Index.small(row0);
                FloatVector tap = TYPE.cast(fromArray(S, taps, at));
                lowRe0 = tap.mul(re).add(lowRe0);
                lowIm0 = tap.mul(im).add(lowIm0);
                if (L < WIDTH) {
                    tap = TYPE.cast(fromArray(S, taps, at + L));
                    highRe0 = tap.mul(re).add(highRe0);
                    highIm0 = tap.mul(im).add(highIm0);
                }
                re = TYPE.cast(broadcast(S, in[j + apart]));
                im = TYPE.cast(broadcast(S, in[j + apart + 1]));
                at = Index.small(row1);
                tap = TYPE.cast(fromArray(S, taps, at));
                lowRe1 = tap.mul(re).add(lowRe1);
                lowIm1 = tap.mul(im).add(lowIm1);
                if (L < WIDTH) {
                    tap = TYPE.cast(fromArray(S, taps, at + L));
                    highRe1 = tap.mul(re).add(highRe1);
                    highIm1 = tap.mul(im).add(highIm1);
                }
            }
            int first = Index.small(strip * WIDTH);
            TYPE.cast(lowRe0).intoArray(outRe, first);
            TYPE.cast(lowIm0).intoArray(outIm, first);
            TYPE.cast(lowRe1).intoArray(outRe, first + WIDTH);
            TYPE.cast(lowIm1).intoArray(outIm, first + WIDTH);
            if (L < WIDTH) {
                TYPE.cast(highRe0).intoArray(outRe, first + L);
                TYPE.cast(highIm0).intoArray(outIm, first + L);
                TYPE.cast(highRe1).intoArray(outRe, first + WIDTH + L);
                TYPE.cast(highIm1).intoArray(outIm, first + WIDTH + L);
            }
        }
    }

    @Override
    void interleave(Cells cells, int count, float[] iq, int at) {
        int whole = count & -L;
        for (int i = 0; i < whole; i += L) {
            FloatVector re = TYPE.cast(fromArray(S, cells.re, i));
            FloatVector im = TYPE.cast(fromArray(S, cells.im, i));
            TYPE.cast(re.rearrange(LOWER).blend(im.rearrange(LOWER), ODD)).intoArray(iq, at + 2 * i);
            TYPE.cast(re.rearrange(UPPER).blend(im.rearrange(UPPER), ODD)).intoArray(iq, at + 2 * i + L);
        }
        interleaveFrom(whole, cells, count, iq, at);
    }
}
