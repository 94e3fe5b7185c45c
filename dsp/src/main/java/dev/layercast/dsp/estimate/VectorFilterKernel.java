package dev.layercast.dsp.estimate;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.FloatSpecies;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** One output in each lane, so that the sums round as the plain ones do. */
final class VectorFilterKernel extends FilterKernel {
    private static final VectorSpecies<Float> S = FloatSpecies.SPECIES;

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
            FloatVector.fromArray(S, sum, i)
                    .add(FloatVector.fromArray(S, row, i).mul(weight))
                    .intoArray(sum, i);
        }
    }

    @Override
    void multiply(Taps taps, int inputs, int outputs, Cells in, int from, Cells out, int to) {
        float[] tapsRe = taps.re;
        float[] tapsIm = taps.im;
        float[] inRe = in.re;
        float[] inIm = in.im;
        int stride = taps.outputs;
        for (int k = 0; k < outputs; k += S.length()) {
            FloatVector re = FloatVector.zero(S);
            FloatVector im = re;
            for (int m = 0; m < inputs; m++) {
                FloatVector tapRe = FloatVector.fromArray(S, tapsRe, m * stride + k);
                FloatVector tapIm = FloatVector.fromArray(S, tapsIm, m * stride + k);
                FloatVector xRe = FloatVector.broadcast(S, inRe[from + m]);
                FloatVector xIm = FloatVector.broadcast(S, inIm[from + m]);
                re = re.add(tapRe.mul(xRe).sub(tapIm.mul(xIm)));
                im = im.add(tapRe.mul(xIm).add(tapIm.mul(xRe)));
            }
            re.intoArray(out.re, to + k);
            im.intoArray(out.im, to + k);
        }
    }
}
