package dev.layercast.dsp.filter;

import dev.layercast.dsp.FloatSpecies;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** Shifted loads stand in for a shuffle, which JDK 17 checks anew in every round. */
final class VectorMixerKernel extends MixerKernel {
    private static final VectorSpecies<Float> S = FloatSpecies.SPECIES;
    private static final float[] ODD = {0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1};

    @Override
    void rotate(float[] in, int spans, float[] starts, float[] cos, float[] sin, float[] out) {
        for (int at = 0; at < spans * Mixer.SPAN; at += S.length()) {
            VectorMask<Float> isI = FloatVector.fromArray(S, ODD, 0).lt(0.5f);
            FloatVector startCos = FloatVector.broadcast(S, starts[at / Mixer.SPAN * 2]);
            FloatVector startSin = FloatVector.broadcast(S, starts[at / Mixer.SPAN * 2 + 1]);
            FloatVector c = FloatVector.fromArray(S, cos, at & (Mixer.SPAN - 1));
            FloatVector s = FloatVector.fromArray(S, sin, at & (Mixer.SPAN - 1));
            FloatVector quarterTurned = FloatVector.fromArray(S, in, at)
                    .blend(FloatVector.fromArray(S, in, at + 2).neg(), isI);
            FloatVector.fromArray(S, in, at + 1)
                    .mul(c.mul(startCos).sub(s.mul(startSin)))
                    .add(quarterTurned.mul(s.mul(startCos).add(c.mul(startSin))))
                    .intoArray(out, at);
        }
    }
}
