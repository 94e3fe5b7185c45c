package dev.layercast.dsp.filter;

/** Tapers. */
public final class Windows {
    private Windows() {}

    /** A Hann window with no zero at either end, scaled so that its squares sum to 1. */
    public static float[] hann(int length) {
        float[] window = new float[length];
        double energy = 0;
        for (int i = 0; i < length; i++) {
            double sine = StrictMath.sin(Math.PI * (i + 1) / (length + 1));
            window[i] = (float) (sine * sine);
            energy += window[i] * window[i];
        }
        for (int i = 0; i < length; i++) {
            window[i] /= (float) Math.sqrt(energy);
        }
        return window;
    }

    /** The Kaiser window at {@code x} in -1 to 1, not normalised. */
    static double kaiser(double x, double beta) {
        double quarterSquare = beta * beta * Math.max(0, 1 - x * x) / 4;
        double term = 1;
        double sum = 1;
        for (int k = 1; term > 1e-8 * sum; k++) {
            term *= quarterSquare / (k * k);
            sum += term;
        }
        return sum;
    }
}
