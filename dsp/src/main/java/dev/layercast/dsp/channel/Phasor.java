package dev.layercast.dsp.channel;

/** A point on the unit circle, from a table and its slope. The error is (pi / 1024)² / 2, or -106 dB. */
final class Phasor {
    private static final int STEPS = 1024;
    private static final float RAD_PER_STEP = (float) (2 * Math.PI / STEPS);
    private static final float[] COSINES = new float[STEPS];

    static {
        for (int step = 0; step < STEPS; step++) {
            COSINES[step] = (float) StrictMath.cos(2 * Math.PI * step / STEPS);
        }
    }

    private float re = 1;
    private float im;

    void set(double turns) {
        double steps = turns * STEPS;
        double nearest = Math.rint(steps);
        float restRad = (float) (steps - nearest) * RAD_PER_STEP;
        int step = (int) (long) nearest;
        float cos = COSINES[step & STEPS - 1];
        float sin = COSINES[step - STEPS / 4 & STEPS - 1];
        re = cos - restRad * sin;
        im = sin + restRad * cos;
    }

    float re() {
        return re;
    }

    float im() {
        return im;
    }

    /** Multiplies one sample by it. */
    void rotate(float[] iq, int sample) {
        float i = iq[2 * sample];
        float q = iq[2 * sample + 1];
        iq[2 * sample] = i * re - q * im;
        iq[2 * sample + 1] = i * im + q * re;
    }
}
