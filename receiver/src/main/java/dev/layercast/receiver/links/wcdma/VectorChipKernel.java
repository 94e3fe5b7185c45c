package dev.layercast.receiver.links.wcdma;

import static dev.layercast.receiver.links.wcdma.Spreader.CHIPS;
import static dev.layercast.receiver.links.wcdma.Spreader.FACTOR;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.FloatSpecies;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** One chip in each lane. A symbol's 16 chips fill whole vectors, so a vector has one gain. */
final class VectorChipKernel extends ChipKernel {
    private static final VectorSpecies<Float> S = FloatSpecies.SPECIES;

    @Override
    void addProducts(Cells chips, int from, Cells gains, float reScale, float imScale, Cells sum, int sumFrom) {
        for (int t = 0; t < CHIPS; t += S.length()) {
            FloatVector re = FloatVector.broadcast(S, reScale * gains.re[t / FACTOR]);
            FloatVector im = FloatVector.broadcast(S, imScale * gains.im[t / FACTOR]);
            FloatVector chipRe = FloatVector.fromArray(S, chips.re, from + t);
            FloatVector chipIm = FloatVector.fromArray(S, chips.im, from + t);
            FloatVector.fromArray(S, sum.re, sumFrom + t)
                    .add(re.mul(chipRe).sub(im.mul(chipIm)))
                    .intoArray(sum.re, sumFrom + t);
            FloatVector.fromArray(S, sum.im, sumFrom + t)
                    .add(re.mul(chipIm).add(im.mul(chipRe)))
                    .intoArray(sum.im, sumFrom + t);
        }
    }

    @Override
    void correlate(Cells chips, int from, Cells known, int span, Cells partialSums) {
        for (int at = 0; at < CHIPS / span * Cells.LANES; at += S.length()) {
            int first = at / Cells.LANES * span;
            FloatVector re = FloatVector.zero(S);
            FloatVector im = re;
            for (int t = first + at % Cells.LANES; t < first + span; t += Cells.LANES) {
                FloatVector chipRe = FloatVector.fromArray(S, chips.re, from + t);
                FloatVector chipIm = FloatVector.fromArray(S, chips.im, from + t);
                FloatVector knownRe = FloatVector.fromArray(S, known.re, t);
                FloatVector knownIm = FloatVector.fromArray(S, known.im, t);
                re = re.add(chipRe.mul(knownRe).add(chipIm.mul(knownIm)));
                im = im.add(chipIm.mul(knownRe).sub(chipRe.mul(knownIm)));
            }
            re.intoArray(partialSums.re, at);
            im.intoArray(partialSums.im, at);
        }
    }
}
