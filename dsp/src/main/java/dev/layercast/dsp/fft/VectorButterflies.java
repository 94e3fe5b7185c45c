package dev.layercast.dsp.fft;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.FloatSpecies;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** For runs of whole vectors. */
final class VectorButterflies extends Butterflies {
    private static final VectorSpecies<Float> S = FloatSpecies.SPECIES;

    /** One flat loop, since a run may be a single vector. */
    @Override
    void pass(Cells in, Cells out, int half, int run, Cells roots) {
        float[] inRe = in.re;
        float[] inIm = in.im;
        float[] outRe = out.re;
        float[] outIm = out.im;
        float[] cosines = roots.re;
        float[] sines = roots.im;
        int middle = half * run;
        for (int a = 0; a < middle; a += S.length()) {
            int start = a & -run;
            FloatVector cos = FloatVector.broadcast(S, cosines[start]);
            FloatVector sin = FloatVector.broadcast(S, sines[start]);
            FloatVector aRe = FloatVector.fromArray(S, inRe, a);
            FloatVector aIm = FloatVector.fromArray(S, inIm, a);
            FloatVector bRe = FloatVector.fromArray(S, inRe, a + middle);
            FloatVector bIm = FloatVector.fromArray(S, inIm, a + middle);
            FloatVector re = aRe.sub(bRe);
            FloatVector im = aIm.sub(bIm);
            aRe.add(bRe).intoArray(outRe, a + start);
            re.mul(cos).sub(im.mul(sin)).intoArray(outRe, a + start + run);
            aIm.add(bIm).intoArray(outIm, a + start);
            re.mul(sin).add(im.mul(cos)).intoArray(outIm, a + start + run);
        }
    }

    @Override
    void multiply(Cells cells, Cells factors) {
        for (int i = 0; i < cells.re.length; i += S.length()) {
            FloatVector re = FloatVector.fromArray(S, cells.re, i);
            FloatVector im = FloatVector.fromArray(S, cells.im, i);
            FloatVector cos = FloatVector.fromArray(S, factors.re, i);
            FloatVector sin = FloatVector.fromArray(S, factors.im, i);
            re.mul(cos).sub(im.mul(sin)).intoArray(cells.re, i);
            re.mul(sin).add(im.mul(cos)).intoArray(cells.im, i);
        }
    }
}
