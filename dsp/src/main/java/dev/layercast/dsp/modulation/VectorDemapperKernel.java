package dev.layercast.dsp.modulation;

import static dev.layercast.dsp.modulation.DemapperKernel.ROUNDER_BITS;
import static dev.layercast.dsp.modulation.PlainDemapperKernel.bias;
import static dev.layercast.dsp.modulation.PlainDemapperKernel.slope;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.layercast.dsp.ByteSpecies;
import dev.layercast.dsp.Cells;
import dev.layercast.dsp.FloatSpecies;
import dev.layercast.dsp.SoftBits;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** One cell in each lane. The methods are short and call no helpers, so that C2 keeps every vector in a register. */
final class VectorDemapperKernel implements DemapperKernel {
    private static final VectorSpecies<Float> S = FloatSpecies.SPECIES;
    private static final Class<? extends FloatVector> TYPE = FloatSpecies.TYPE;
    private static final VectorSpecies<Byte> BYTES = ByteSpecies.SPECIES;
    /** x - |x| is twice min(x, 0), and far cheaper than a minimum that has to mind NaN. */
    private static final float CUBIC_OF_TWICE = CUBIC / 8;

    @Override
    public void match(Cells y, Cells h, float[] weights, float precision, float[][] u, float[] g) {
        float[] inPhase = u[0];
        float[] quadrature = u[1];
        for (int k = 0; k < g.length; k += S.length()) {
            FloatVector w = TYPE.cast(fromArray(S, weights, k)).mul(precision);
            FloatVector yRe = TYPE.cast(fromArray(S, y.re, k));
            FloatVector yIm = TYPE.cast(fromArray(S, y.im, k));
            FloatVector hRe = TYPE.cast(fromArray(S, h.re, k));
            FloatVector hIm = TYPE.cast(fromArray(S, h.im, k));
            TYPE.cast(yRe.mul(hRe).add(yIm.mul(hIm)).mul(w)).intoArray(inPhase, k);
            TYPE.cast(yIm.mul(hRe).sub(yRe.mul(hIm)).mul(w)).intoArray(quadrature, k);
            TYPE.cast(hRe.mul(hRe).add(hIm.mul(hIm)).mul(w)).intoArray(g, k);
        }
    }

    @Override
    public void twoLevels(float[] u, float[] rings, float[] nats) {
        float across = 4 * rings[0];
        for (int k = 0; k < u.length; k += S.length()) {
            TYPE.cast(TYPE.cast(fromArray(S, u, k)).mul(across)).intoArray(nats, k);
        }
    }

    @Override
    public void signOfFour(float[] u, float[] g, float[] rings, float[] nats) {
        float across = 4 * rings[0];
        float slope = slope(rings, 1);
        float bias = bias(rings, 1);
        for (int k = 0; k < u.length; k += S.length()) {
            FloatVector x = TYPE.cast(fromArray(S, u, k));
            FloatVector v = x.abs();
            FloatVector sloped = v.mul(slope);
            FloatVector biased = TYPE.cast(fromArray(S, g, k)).mul(bias);
            FloatVector outward = sloped.sub(biased);
            FloatVector distance = outward.abs();
            FloatVector near = distance.sub(REACH_NATS);
            near = near.sub(near.abs());
            FloatVector far = sloped.add(biased).sub(REACH_NATS);
            far = far.sub(far.abs());
            FloatVector correction = far.mul(far).mul(far).sub(near.mul(near).mul(near));
            FloatVector size =
                    v.mul(across).add(outward.add(distance).mul(0.5f)).add(correction.mul(CUBIC_OF_TWICE));
            TYPE.cast(size.blend(size.neg(), x.lt(0))).intoArray(nats, k);
        }
    }

    @Override
    public void magnitudeOfFour(float[] u, float[] g, float[] rings, float[] nats) {
        float acrossInner = 4 * rings[0];
        float acrossOuter = 4 * rings[1];
        float slope = slope(rings, 1);
        float bias = bias(rings, 1);
        for (int k = 0; k < u.length; k += S.length()) {
            FloatVector v = TYPE.cast(fromArray(S, u, k)).abs();
            FloatVector outer = v.mul(acrossOuter).sub(REACH_NATS);
            outer = outer.sub(outer.abs());
            FloatVector inner = v.mul(acrossInner).sub(REACH_NATS);
            inner = inner.sub(inner.abs());
            FloatVector mirrors =
                    inner.mul(inner).mul(inner).sub(outer.mul(outer).mul(outer));
            TYPE.cast(v.mul(slope).sub(TYPE.cast(fromArray(S, g, k)).mul(bias)).add(mirrors.mul(CUBIC_OF_TWICE)))
                    .intoArray(nats, k);
        }
    }

    @Override
    public void eightLevels(float[] u, float[] g, float[] rings, float[][] nats) {
        float across = 4 * rings[0];
        float slope1 = slope(rings, 1);
        float slope2 = slope(rings, 2);
        float slope3 = slope(rings, 3);
        float bias1 = bias(rings, 1);
        float bias2 = bias(rings, 2);
        float bias3 = bias(rings, 3);
        float[] bit0 = nats[0];
        float[] bit1 = nats[1];
        float[] bit2 = nats[2];
        for (int k = 0; k < u.length; k += S.length()) {
            FloatVector x = TYPE.cast(fromArray(S, u, k));
            FloatVector v = x.abs();
            FloatVector gain = TYPE.cast(fromArray(S, g, k));
            FloatVector second = v.mul(slope1).sub(gain.mul(bias1));
            FloatVector third = v.mul(slope2).sub(gain.mul(bias2));
            FloatVector fourth = v.mul(slope3).sub(gain.mul(bias3));
            // A maximum that has to mind NaN and the sign of zero takes three times the work of a blend.
            FloatVector inner = second.blend(0, second.lt(0));
            FloatVector outer = third.blend(fourth, third.lt(fourth));
            FloatVector size = v.mul(across).add(inner.blend(outer, inner.lt(outer)));
            TYPE.cast(size.blend(size.neg(), x.lt(0))).intoArray(bit0, k);
            TYPE.cast(outer.sub(inner)).intoArray(bit1, k);
            TYPE.cast(fourth.blend(0, fourth.lt(0)).sub(second.blend(third, second.lt(third))))
                    .intoArray(bit2, k);
        }
    }

    @Override
    public void pack(float[] nats, int bit, byte[] soft, int offset) {
        byte earlierBits = (byte) (bit == 0 ? 0 : -1);
        for (int k = 0; k < nats.length; k += S.length()) {
            int at = offset + Integer.BYTES * k;
            FloatVector rounded =
                    TYPE.cast(fromArray(S, nats, k)).mul(SoftBits.PER_NAT).add(ROUNDER);
            IntVector shifted = FloatSpecies.INTS
                    .cast(rounded.reinterpretAsInts())
                    .min(ROUNDER_BITS + SoftBits.CERTAIN)
                    .max(ROUNDER_BITS - SoftBits.CERTAIN)
                    .and(0xFF)
                    .lanewise(VectorOperators.LSHL, Byte.SIZE * bit);
            ByteSpecies.TYPE
                    .cast(ByteSpecies.TYPE
                            .cast(ByteVector.fromArray(BYTES, soft, at))
                            .and(earlierBits)
                            .or(ByteSpecies.TYPE.cast(shifted.reinterpretAsBytes())))
                    .intoArray(soft, at);
        }
    }
}
