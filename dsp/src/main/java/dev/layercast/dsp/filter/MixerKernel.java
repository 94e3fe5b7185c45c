package dev.layercast.dsp.filter;

import static dev.layercast.dsp.filter.Mixer.SPAN;

/** The loop of {@link Mixer}; the plain version. */
class MixerKernel {
    /** Turns the first {@code floats} values in place: each by the tone within its span, and by the start of that span. */
    void rotate(float[] iq, int floats, float[] starts, float[] cos, float[] sin) {
        rotateFrom(0, iq, floats, starts, cos, sin);
    }

    static void rotateFrom(int first, float[] iq, int floats, float[] starts, float[] cos, float[] sin) {
        for (int at = first; at < floats; at += 2) {
            float startCos = starts[at / SPAN * 2];
            float startSin = starts[at / SPAN * 2 + 1];
            float c = cos[at % SPAN] * startCos - sin[at % SPAN] * startSin;
            float s = sin[at % SPAN] * startCos + cos[at % SPAN] * startSin;
            float re = iq[at];
            iq[at] = re * c - iq[at + 1] * s;
            iq[at + 1] = iq[at + 1] * c + re * s;
        }
    }
}
