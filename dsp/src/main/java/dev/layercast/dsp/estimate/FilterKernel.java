package dev.layercast.dsp.estimate;

import dev.layercast.dsp.Cells;

/** The loops of {@link ChannelFilter}; the plain version. */
class FilterKernel {
    /** Stores the weighted sum of the rows {@code first}, {@code first + stride} and so on. */
    void combine(Cells[] rows, float[] weights, int first, int stride, Cells out) {
        out.clear();
        for (int row = first; row < rows.length; row += stride) {
            for (int i = 0; i < out.re.length; i++) {
                out.re[i] += rows[row].re[i] * weights[row];
                out.im[i] += rows[row].im[i] * weights[row];
            }
        }
    }

    /** Multiplies so many inputs from {@code from} on by the taps, into outputs from {@code to} on, and perhaps their padding. */
    void multiply(Taps taps, int inputs, int outputs, Cells in, int from, Cells out, int to) {
        for (int k = 0; k < outputs; k++) {
            float re = 0;
            float im = 0;
            for (int m = 0; m < inputs; m++) {
                int at = m * taps.outputs + k;
                re += taps.re[at] * in.re[from + m] - taps.im[at] * in.im[from + m];
                im += taps.re[at] * in.im[from + m] + taps.im[at] * in.re[from + m];
            }
            out.re[to + k] = re;
            out.im[to + k] = im;
        }
    }
}
