package dev.layercast.dsp.fft;

import dev.layercast.dsp.Cells;

/** The loops of {@link StockhamFft}; the plain version. */
class Butterflies {
    /** One pass over {@code 2 * half} runs of {@code run} values each. */
    void pass(Cells in, Cells out, int half, int run, Cells roots) {
        for (int p = 0; p < half; p++) {
            float cos = roots.re[p * run];
            float sin = roots.im[p * run];
            for (int a = p * run; a < (p + 1) * run; a++) {
                int b = a + half * run;
                float re = in.re[a] - in.re[b];
                float im = in.im[a] - in.im[b];
                out.re[a + p * run] = in.re[a] + in.re[b];
                out.im[a + p * run] = in.im[a] + in.im[b];
                out.re[a + (p + 1) * run] = re * cos - im * sin;
                out.im[a + (p + 1) * run] = re * sin + im * cos;
            }
        }
    }

    void multiply(Cells cells, Cells factors) {
        for (int i = 0; i < cells.re.length; i++) {
            float re = cells.re[i];
            cells.re[i] = re * factors.re[i] - cells.im[i] * factors.im[i];
            cells.im[i] = re * factors.im[i] + cells.im[i] * factors.re[i];
        }
    }
}
