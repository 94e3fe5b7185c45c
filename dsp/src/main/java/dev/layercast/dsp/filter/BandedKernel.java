package dev.layercast.dsp.filter;

import dev.layercast.dsp.Cells;

/** The loops of {@link BandedResampler}; the plain version. A <i>strip</i> is some outputs of a run that read the same samples. */
class BandedKernel {
    /** Strips that are made together, which hides the latency of the additions. */
    static final int TOGETHER = 2;

    /** The outputs in a strip. */
    int width() {
        return 2;
    }

    /**
     * Makes a multiple of {@link #TOGETHER} strips. Strip s weighs {@code span} samples, from float {@code inputs[s]} on,
     * by the taps from {@code rows[s]} on, which hold a value for each of its outputs for each sample in turn.
     */
    void multiply(float[] in, int[] inputs, float[] taps, int[] rows, int span, int strips, Cells out) {
        for (int i = 0; i < strips * width(); i++) {
            int from = inputs[i / width()];
            int row = rows[i / width()] + i % width();
            float re = 0;
            float im = 0;
            for (int j = 0; j < span; j++) {
                re += in[from + 2 * j] * taps[row + j * width()];
                im += in[from + 2 * j + 1] * taps[row + j * width()];
            }
            out.re[i] = re;
            out.im[i] = im;
        }
    }

    /** Stores so many cells as I, Q, I, Q from float {@code at} on. */
    void interleave(Cells cells, int count, float[] iq, int at) {
        interleaveFrom(0, cells, count, iq, at);
    }

    static void interleaveFrom(int first, Cells cells, int count, float[] iq, int at) {
        for (int i = first; i < count; i++) {
            iq[at + 2 * i] = cells.re[i];
            iq[at + 2 * i + 1] = cells.im[i];
        }
    }
}
