package dev.layercast.dsp.modulation;

import dev.layercast.dsp.Cells;

/**
 * The loops of {@link Demapper}. With u = Re(y h*) / N and g = |h|² / N, level a of an axis has the log-likelihood
 * 2 a u - g a². Rings are the magnitudes of the levels, innermost first.
 */
interface DemapperKernel {
    /** ln(1 + exp(-d)) is taken for CUBIC * (REACH_NATS - d)³ up to this d, and for 0 beyond. */
    float REACH_NATS = 4.4f;

    float CUBIC = 0.6931f / (REACH_NATS * REACH_NATS * REACH_NATS);

    /** Adding 1.5 * 2^23 leaves the nearest integer in the low bits of a float. */
    float ROUNDER = 12582912f;

    int ROUNDER_BITS = 0x4B400000;

    /** Stores u for both axes, and g. */
    void match(Cells y, Cells h, float[] weights, float precision, float[][] u, float[] g);

    void twoLevels(float[] u, float[] rings, float[] nats);

    void signOfFour(float[] u, float[] g, float[] rings, float[] nats);

    void magnitudeOfFour(float[] u, float[] g, float[] rings, float[] nats);

    void eightLevels(float[] u, float[] g, float[] rings, float[][] nats);

    /** Rounds one bit of each cell into that one of its four bytes. The bits must come in order. */
    void pack(float[] nats, int bit, byte[] soft, int offset);
}
