package dev.layercast.dsp.fft;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.FloatSpecies;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * One bin of a run in each lane. The first pass hands every sample to all lanes, which takes the place of splitting I
 * from Q and of a transposition. A vector that is longer than a run spills into the next run, which is written after it.
 */
final class VectorButterflies extends Butterflies {
    private static final VectorSpecies<Float> S = FloatSpecies.SPECIES;
    private static final Class<? extends FloatVector> TYPE = FloatSpecies.TYPE;

    @Override
    void first(float[] re, int reAt, float[] im, int imAt, int stride, int size, Cells out) {
        for (int k = 0; k < FIRST_RUN; k += S.length()) {
            firstFrom(k, re, reAt, im, imAt, stride, size / FIRST_RUN, out);
        }
    }

    private static void firstFrom(int k, float[] re, int reAt, float[] im, int imAt, int stride, int runs, Cells out) {
        float[] outRe = out.re;
        float[] outIm = out.im;
        int eighth = runs * stride;
        FloatVector sign = TYPE.cast(fromArray(S, EIGHTHS, k));
        FloatVector cos = TYPE.cast(fromArray(S, EIGHTHS, ROW + k));
        FloatVector sin = TYPE.cast(fromArray(S, EIGHTHS, 2 * ROW + k));
        FloatVector lastCos = TYPE.cast(fromArray(S, EIGHTHS, 3 * ROW + k));
        FloatVector lastSin = TYPE.cast(fromArray(S, EIGHTHS, 4 * ROW + k));
        for (int i = 0; i < runs; i++) {
            int r = reAt + i * stride;
            int q = imAt + i * stride;
            FloatVector re0 = TYPE.cast(broadcast(S, re[r]))
                    .add(TYPE.cast(broadcast(S, re[r + 4 * eighth])).mul(sign));
            FloatVector im0 = TYPE.cast(broadcast(S, im[q]))
                    .add(TYPE.cast(broadcast(S, im[q + 4 * eighth])).mul(sign));
            FloatVector re2 = TYPE.cast(broadcast(S, re[r + 2 * eighth]))
                    .add(TYPE.cast(broadcast(S, re[r + 6 * eighth])).mul(sign));
            FloatVector im2 = TYPE.cast(broadcast(S, im[q + 2 * eighth]))
                    .add(TYPE.cast(broadcast(S, im[q + 6 * eighth])).mul(sign));
            FloatVector evenRe = re0.add(re2.mul(cos).sub(im2.mul(sin)));
            FloatVector evenIm = im0.add(re2.mul(sin).add(im2.mul(cos)));
            FloatVector re1 = TYPE.cast(broadcast(S, re[r + eighth]))
                    .add(TYPE.cast(broadcast(S, re[r + 5 * eighth])).mul(sign));
            FloatVector im1 = TYPE.cast(broadcast(S, im[q + eighth]))
                    .add(TYPE.cast(broadcast(S, im[q + 5 * eighth])).mul(sign));
            FloatVector re3 = TYPE.cast(broadcast(S, re[r + 3 * eighth]))
                    .add(TYPE.cast(broadcast(S, re[r + 7 * eighth])).mul(sign));
            FloatVector im3 = TYPE.cast(broadcast(S, im[q + 3 * eighth]))
                    .add(TYPE.cast(broadcast(S, im[q + 7 * eighth])).mul(sign));
            FloatVector oddRe = re1.add(re3.mul(cos).sub(im3.mul(sin)));
            FloatVector oddIm = im1.add(re3.mul(sin).add(im3.mul(cos)));
            TYPE.cast(evenRe.add(oddRe.mul(lastCos).sub(oddIm.mul(lastSin)))).intoArray(outRe, i * FIRST_RUN + k);
            TYPE.cast(evenIm.add(oddRe.mul(lastSin).add(oddIm.mul(lastCos)))).intoArray(outIm, i * FIRST_RUN + k);
        }
    }

    @Override
    void radix4(Cells in, int size, int run, Cells turns, Cells out) {
        float[] inRe = in.re;
        float[] inIm = in.im;
        float[] outRe = out.re;
        float[] outIm = out.im;
        float[] cosines = turns.re;
        float[] sines = turns.im;
        int quarter = size / 4;
        int step = S.length() <= FIRST_RUN ? S.length() : Math.min(S.length(), run);
        for (int i = 0; i < quarter; i += step) {
            int k = i & run - 1;
            int at = 4 * (i - k) + k;
            FloatVector re = TYPE.cast(fromArray(S, inRe, i + quarter));
            FloatVector im = TYPE.cast(fromArray(S, inIm, i + quarter));
            FloatVector cos = TYPE.cast(fromArray(S, cosines, k));
            FloatVector sin = TYPE.cast(fromArray(S, sines, k));
            FloatVector re1 = re.mul(cos).sub(im.mul(sin));
            FloatVector im1 = re.mul(sin).add(im.mul(cos));
            re = TYPE.cast(fromArray(S, inRe, i + 2 * quarter));
            im = TYPE.cast(fromArray(S, inIm, i + 2 * quarter));
            cos = TYPE.cast(fromArray(S, cosines, run + k));
            sin = TYPE.cast(fromArray(S, sines, run + k));
            FloatVector re2 = re.mul(cos).sub(im.mul(sin));
            FloatVector im2 = re.mul(sin).add(im.mul(cos));
            re = TYPE.cast(fromArray(S, inRe, i + 3 * quarter));
            im = TYPE.cast(fromArray(S, inIm, i + 3 * quarter));
            cos = TYPE.cast(fromArray(S, cosines, 2 * run + k));
            sin = TYPE.cast(fromArray(S, sines, 2 * run + k));
            FloatVector re3 = re.mul(cos).sub(im.mul(sin));
            FloatVector im3 = re.mul(sin).add(im.mul(cos));
            re = TYPE.cast(fromArray(S, inRe, i));
            im = TYPE.cast(fromArray(S, inIm, i));
            FloatVector evenSumRe = re.add(re2);
            FloatVector evenSumIm = im.add(im2);
            FloatVector evenGapRe = re.sub(re2);
            FloatVector evenGapIm = im.sub(im2);
            FloatVector oddSumRe = re1.add(re3);
            FloatVector oddSumIm = im1.add(im3);
            FloatVector oddGapRe = re1.sub(re3);
            FloatVector oddGapIm = im1.sub(im3);
            TYPE.cast(evenSumRe.add(oddSumRe)).intoArray(outRe, at);
            TYPE.cast(evenGapRe.add(oddGapIm)).intoArray(outRe, at + run);
            TYPE.cast(evenSumRe.sub(oddSumRe)).intoArray(outRe, at + 2 * run);
            TYPE.cast(evenGapRe.sub(oddGapIm)).intoArray(outRe, at + 3 * run);
            TYPE.cast(evenSumIm.add(oddSumIm)).intoArray(outIm, at);
            TYPE.cast(evenGapIm.sub(oddGapRe)).intoArray(outIm, at + run);
            TYPE.cast(evenSumIm.sub(oddSumIm)).intoArray(outIm, at + 2 * run);
            TYPE.cast(evenGapIm.add(oddGapRe)).intoArray(outIm, at + 3 * run);
        }
    }

    @Override
    void radix2(Cells in, int run, Cells turns, Cells out) {
        for (int k = 0; k < run; k += S.length()) {
            FloatVector re = TYPE.cast(fromArray(S, in.re, run + k));
            FloatVector im = TYPE.cast(fromArray(S, in.im, run + k));
            FloatVector cos = TYPE.cast(fromArray(S, turns.re, k));
            FloatVector sin = TYPE.cast(fromArray(S, turns.im, k));
            FloatVector turnedRe = re.mul(cos).sub(im.mul(sin));
            FloatVector turnedIm = re.mul(sin).add(im.mul(cos));
            re = TYPE.cast(fromArray(S, in.re, k));
            im = TYPE.cast(fromArray(S, in.im, k));
            TYPE.cast(re.add(turnedRe)).intoArray(out.re, k);
            TYPE.cast(im.add(turnedIm)).intoArray(out.im, k);
            TYPE.cast(re.sub(turnedRe)).intoArray(out.re, run + k);
            TYPE.cast(im.sub(turnedIm)).intoArray(out.im, run + k);
        }
    }
}
