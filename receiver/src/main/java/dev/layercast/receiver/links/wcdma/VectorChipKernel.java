package dev.layercast.receiver.links.wcdma;

import static dev.layercast.receiver.links.wcdma.Spreader.CHIPS;
import static dev.layercast.receiver.links.wcdma.Spreader.FACTOR;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.FloatSpecies;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** One chip in each lane. A symbol's 16 chips fill whole vectors, so a vector has one gain. */
final class VectorChipKernel extends ChipKernel {
    private static final VectorSpecies<Float> S = FloatSpecies.SPECIES;
    private static final Class<? extends FloatVector> TYPE = FloatSpecies.TYPE;

    @Override
    void addProducts(Cells chips, int from, Cells gains, float reScale, float imScale, Cells sum, int sumFrom) {
        for (int t = 0; t < CHIPS; t += S.length()) {
            FloatVector re = TYPE.cast(broadcast(S, reScale * gains.re[t / FACTOR]));
            FloatVector im = TYPE.cast(broadcast(S, imScale * gains.im[t / FACTOR]));
            FloatVector chipRe = TYPE.cast(fromArray(S, chips.re, from + t));
            FloatVector chipIm = TYPE.cast(fromArray(S, chips.im, from + t));
            TYPE.cast(TYPE.cast(fromArray(S, sum.re, sumFrom + t))
                            .add(re.mul(chipRe).sub(im.mul(chipIm))))
                    .intoArray(sum.re, sumFrom + t);
            TYPE.cast(TYPE.cast(fromArray(S, sum.im, sumFrom + t))
                            .add(re.mul(chipIm).add(im.mul(chipRe))))
                    .intoArray(sum.im, sumFrom + t);
        }
    }

    @Override
    void correlate(Cells chips, int from, Cells known, int span, Cells partialSums) {
        for (int at = 0; at < CHIPS / span * Cells.LANES; at += S.length()) {
            int first = at / Cells.LANES * span;
            FloatVector re = TYPE.cast(FloatVector.zero(S));
            FloatVector im = re;
            for (int t = first + at % Cells.LANES; t < first + span; t += Cells.LANES) {
                FloatVector chipRe = TYPE.cast(fromArray(S, chips.re, from + t));
                FloatVector chipIm = TYPE.cast(fromArray(S, chips.im, from + t));
                FloatVector knownRe = TYPE.cast(fromArray(S, known.re, t));
                FloatVector knownIm = TYPE.cast(fromArray(S, known.im, t));
                re = chipRe.mul(knownRe).add(chipIm.mul(knownIm)).add(re);
                im = chipIm.mul(knownRe).sub(chipRe.mul(knownIm)).add(im);
            }
            TYPE.cast(re).intoArray(partialSums.re, at);
            TYPE.cast(im).intoArray(partialSums.im, at);
        }
    }
}
