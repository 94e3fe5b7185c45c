package dev.layercast.dsp.modulation;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.SoftBits;

/** The reference for {@link VectorDemapperKernel}, with its operations in the same order. */
final class PlainDemapperKernel implements DemapperKernel {
    @Override
    public void match(Cells y, Cells h, float[] weights, float precision, float[][] u, float[] g) {
        for (int k = 0; k < g.length; k++) {
            float w = weights[k] * precision;
            u[0][k] = (y.re[k] * h.re[k] + y.im[k] * h.im[k]) * w;
            u[1][k] = (y.im[k] * h.re[k] - y.re[k] * h.im[k]) * w;
            g[k] = h.power(k) * w;
        }
    }

    @Override
    public void twoLevels(float[] u, float[] rings, float[] nats) {
        for (int k = 0; k < u.length; k++) {
            nats[k] = u[k] * (4 * rings[0]);
        }
    }

    @Override
    public void signOfFour(float[] u, float[] g, float[] rings, float[] nats) {
        for (int k = 0; k < u.length; k++) {
            float v = Math.abs(u[k]);
            float slope = v * slope(rings, 1);
            float bias = g[k] * bias(rings, 1);
            float outward = slope - bias;
            float distance = Math.abs(outward);
            float size =
                    v * (4 * rings[0]) + (outward + distance) * 0.5f + (cube(distance) - cube(slope + bias)) * CUBIC;
            nats[k] = u[k] < 0 ? -size : size;
        }
    }

    @Override
    public void magnitudeOfFour(float[] u, float[] g, float[] rings, float[] nats) {
        for (int k = 0; k < u.length; k++) {
            float v = Math.abs(u[k]);
            float mirrors = cube(v * (4 * rings[1])) - cube(v * (4 * rings[0]));
            nats[k] = v * slope(rings, 1) - g[k] * bias(rings, 1) + mirrors * CUBIC;
        }
    }

    @Override
    public void eightLevels(float[] u, float[] g, float[] rings, float[][] nats) {
        for (int k = 0; k < u.length; k++) {
            float v = Math.abs(u[k]);
            float second = v * slope(rings, 1) - g[k] * bias(rings, 1);
            float third = v * slope(rings, 2) - g[k] * bias(rings, 2);
            float fourth = v * slope(rings, 3) - g[k] * bias(rings, 3);
            float inner = larger(second, 0);
            float outer = larger(third, fourth);
            float size = v * (4 * rings[0]) + larger(inner, outer);
            nats[0][k] = u[k] < 0 ? -size : size;
            nats[1][k] = outer - inner;
            nats[2][k] = larger(fourth, 0) - larger(second, third);
        }
    }

    @Override
    public void pack(float[] nats, int bit, byte[] soft, int offset) {
        for (int k = 0; k < nats.length; k++) {
            int steps = Math.max(0, Float.floatToRawIntBits(nats[k] * SoftBits.PER_NAT + ROUNDER)) - ROUNDER_BITS;
            soft[offset + Integer.BYTES * k + bit] =
                    (byte) Math.max(-SoftBits.CERTAIN, Math.min(SoftBits.CERTAIN, steps));
        }
    }

    /** A ring is more likely than the innermost one by slope * |u| - bias * g. */
    static float slope(float[] rings, int ring) {
        return 2 * (rings[ring] - rings[0]);
    }

    static float bias(float[] rings, int ring) {
        return rings[ring] * rings[ring] - rings[0] * rings[0];
    }

    private static float cube(float distance) {
        float left = Math.min(distance - REACH_NATS, 0);
        return -(left * left * left);
    }

    private static float larger(float a, float b) {
        return a < b ? b : a;
    }
}
