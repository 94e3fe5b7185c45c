package dev.layercast.dsp.filter;

import static dev.layercast.dsp.filter.Mixer.SPAN;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.layercast.dsp.FloatSpecies;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** One I or Q in each lane. */
final class VectorMixerKernel extends MixerKernel {
    private static final VectorSpecies<Float> S = FloatSpecies.SPECIES;
    private static final Class<? extends FloatVector> TYPE = FloatSpecies.TYPE;
    private static final float[] SIGNS = {-1, 1, -1, 1, -1, 1, -1, 1, -1, 1, -1, 1, -1, 1, -1, 1};

    @Override
    void rotate(float[] iq, int floats, float[] starts, float[] cos, float[] sin) {
        int whole = floats & -S.length();
        FloatVector signs = TYPE.cast(fromArray(S, SIGNS, 0));
        for (int at = 0; at < whole; at += S.length()) {
            int span = at / SPAN;
            FloatVector startCos = TYPE.cast(broadcast(S, starts[2 * span]));
            FloatVector startSin = TYPE.cast(broadcast(S, starts[2 * span + 1]));
            FloatVector c = TYPE.cast(fromArray(S, cos, at & (SPAN - 1)));
            FloatVector s = TYPE.cast(fromArray(S, sin, at & (SPAN - 1)));
            FloatVector x = TYPE.cast(fromArray(S, iq, at));
            FloatVector quarterTurned = x.rearrange(FloatSpecies.PARTNERS).mul(signs);
            TYPE.cast(x.mul(c.mul(startCos).sub(s.mul(startSin)))
                            .add(quarterTurned.mul(s.mul(startCos).add(c.mul(startSin)))))
                    .intoArray(iq, at);
        }
        rotateFrom(whole, iq, floats, starts, cos, sin);
    }
}
