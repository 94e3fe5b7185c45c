package dev.layercast.dsp.filter;

/**
 * The loop of {@link Mixer}; the plain version. The input stands one float into its array, with one to spare behind it,
 * so that the vector version can find each value's partner by loading a float to either side.
 */
class MixerKernel {
    void rotate(float[] in, int spans, float[] starts, float[] cos, float[] sin, float[] out) {
        for (int at = 0; at < spans * Mixer.SPAN; at++) {
            int i = at % Mixer.SPAN;
            float startCos = starts[at / Mixer.SPAN * 2];
            float startSin = starts[at / Mixer.SPAN * 2 + 1];
            float quarterTurned = at % 2 == 0 ? -in[at + 2] : in[at];
            out[at] = in[at + 1] * (cos[i] * startCos - sin[i] * startSin)
                    + quarterTurned * (sin[i] * startCos + cos[i] * startSin);
        }
    }
}
