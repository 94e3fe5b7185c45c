package dev.layercast.dsp.modulation;

/**
 * Gray-labelled square QAM of mean power 1, described by one axis. Bit 0 of an axis is the sign (0 is positive) and
 * the others choose the magnitude: the innermost level is alpha and the next ones follow in steps of 2.
 *
 * @param bitsPerAxis 1, 2 or 3 for QPSK, 16-QAM and 64-QAM
 * @param alpha 1 for a uniform constellation
 * @param middleStep 64-QAM alone: the step from the second magnitude to the third, in place of 2
 */
public record Constellation(int bitsPerAxis, double alpha, double middleStep) {
    public Constellation {
        if (bitsPerAxis < 1 || bitsPerAxis > 3 || !(alpha > 0) || !(middleStep > 0)) {
            throw new IllegalArgumentException("no constellation has " + bitsPerAxis + " bits an axis, alpha " + alpha);
        }
    }

    public Constellation(int bitsPerAxis, double alpha) {
        this(bitsPerAxis, alpha, 2);
    }

    /** How many magnitudes an axis has. */
    public int magnitudes() {
        return 1 << (bitsPerAxis - 1);
    }

    /** The magnitude that is {@code ring} steps out from the innermost. */
    public float magnitude(int ring) {
        double power = 0;
        for (int i = 0; i < magnitudes(); i++) {
            power += 2 * unscaled(i) * unscaled(i) / magnitudes();
        }
        return (float) (unscaled(ring) / Math.sqrt(power));
    }

    /** The level of an axis whose bit j is bit j of {@code label}. All magnitude bits 0 is the outermost. */
    public float level(int label) {
        int stepsIn = 0;
        for (int j = 1; j < bitsPerAxis; j++) {
            stepsIn = stepsIn << 1 | ((stepsIn ^ label >> j) & 1);
        }
        float magnitude = magnitude(magnitudes() - 1 - stepsIn);
        return (label & 1) == 0 ? magnitude : -magnitude;
    }

    /** The {@link #level} of every label, in a new array. */
    public float[] levels() {
        float[] levels = new float[1 << bitsPerAxis];
        for (int label = 0; label < levels.length; label++) {
            levels[label] = level(label);
        }
        return levels;
    }

    private double unscaled(int ring) {
        return alpha + 2 * ring + (ring < 2 ? 0 : middleStep - 2);
    }
}
