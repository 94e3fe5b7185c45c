package dev.layercast.dsp.estimate;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.FloatSpecies;
import dev.layercast.dsp.Index;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** One output in each lane, so that the sums round as the plain ones do. */
final class VectorFilterKernel extends FilterKernel {
    private static final VectorSpecies<Float> S = FloatSpecies.SPECIES;
    private static final Class<? extends FloatVector> TYPE = FloatSpecies.TYPE;

    @Override
    void combine(Cells[] rows, float[] weights, int first, int stride, Cells out) {
        out.clear();
        for (int row = first; row < rows.length; row += stride) {
            addScaled(rows[row].re, weights[row], out.re);
            addScaled(rows[row].im, weights[row], out.im);
        }
    }

    private static void addScaled(float[] row, float weight, float[] sum) {
        for (int i = 0; i < sum.length; i += S.length()) {
            TYPE.cast(TYPE.cast(fromArray(S, sum, i))
                            .add(TYPE.cast(fromArray(S, row, i)).mul(weight)))
                    .intoArray(sum, i);
        }
    }

    @Override
    void multiply(Taps taps, int inputs, int outputs, Cells in, int from, Cells out, int to) {
        int paired = outputs & -2 * S.length();
        if (paired > 0) {
            multiplyInPairs(taps, inputs, paired, in, from, out, to);
        }
        if (paired < outputs) {
            multiplyFrom(paired, taps, inputs, outputs, in, from, out, to);
        }
    }

    /** Two vectors share the loads of an input, and the setting up of so short a loop. */
    private static void multiplyInPairs(Taps taps, int inputs, int outputs, Cells in, int from, Cells out, int to) {
        float[] tapsRe = taps.re;
        float[] tapsIm = taps.im;
        float[] inRe = in.re;
        float[] inIm = in.im;
        int stride = taps.outputs;
        for (int k = 0; k < outputs; k += 2 * S.length()) {
            FloatVector lowRe = TYPE.cast(FloatVector.zero(S));
            FloatVector lowIm = lowRe;
            FloatVector highRe = lowRe;
            FloatVector highIm = lowRe;
            for (int m = 0; m < inputs; m++) {
                int at = Index.small(m * stride + k);
                FloatVector xRe = TYPE.cast(broadcast(S, inRe[from + m]));
                FloatVector xIm = TYPE.cast(broadcast(S, inIm[from + m]));
                FloatVector tapRe = TYPE.cast(fromArray(S, tapsRe, at));
                FloatVector tapIm = TYPE.cast(fromArray(S, tapsIm, at));
                lowRe = tapRe.mul(xRe).sub(tapIm.mul(xIm)).add(lowRe);
                lowIm = tapRe.mul(xIm).add(tapIm.mul(xRe)).add(lowIm);
                tapRe = TYPE.cast(fromArray(S, tapsRe, at + S.length()));
                tapIm = TYPE.cast(fromArray(S, tapsIm, at + S.length()));
                highRe = tapRe.mul(xRe).sub(tapIm.mul(xIm)).add(highRe);
                highIm = tapRe.mul(xIm).add(tapIm.mul(xRe)).add(highIm);
            }
            TYPE.cast(lowRe).intoArray(out.re, to + k);
            TYPE.cast(lowIm).intoArray(out.im, to + k);
            TYPE.cast(highRe).intoArray(out.re, to + k + S.length());
            TYPE.cast(highIm).intoArray(out.im, to + k + S.length());
        }
    }

    private static void multiplyFrom(
            int first, Taps taps, int inputs, int outputs, Cells in, int from, Cells out, int to) {
        float[] tapsRe = taps.re;
        float[] tapsIm = taps.im;
        float[] inRe = in.re;
        float[] inIm = in.im;
        int stride = taps.outputs;
        for (int k = first; k < outputs; k += S.length()) {
            FloatVector re = TYPE.cast(FloatVector.zero(S));
            FloatVector im = re;
            for (int m = 0; m < inputs; m++) {
                FloatVector tapRe = TYPE.cast(fromArray(S, tapsRe, m * stride + k));
                FloatVector tapIm = TYPE.cast(fromArray(S, tapsIm, m * stride + k));
                FloatVector xRe = TYPE.cast(broadcast(S, inRe[from + m]));
                FloatVector xIm = TYPE.cast(broadcast(S, inIm[from + m]));
                re = tapRe.mul(xRe).sub(tapIm.mul(xIm)).add(re);
                im = tapRe.mul(xIm).add(tapIm.mul(xRe)).add(im);
            }
            TYPE.cast(re).intoArray(out.re, to + k);
            TYPE.cast(im).intoArray(out.im, to + k);
        }
    }
}
