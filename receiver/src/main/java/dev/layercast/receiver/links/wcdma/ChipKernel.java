package dev.layercast.receiver.links.wcdma;

import static dev.layercast.receiver.links.wcdma.Spreader.CHIPS;
import static dev.layercast.receiver.links.wcdma.Spreader.FACTOR;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.NoInline;

/** The loops that run over a frame's chips once for each path; the plain version. Call them through {@link NoInline}. */
class ChipKernel {
    static ChipKernel best() {
        return Kernel.best() == Kernel.VECTOR ? new VectorChipKernel() : new ChipKernel();
    }

    /** Adds a frame of chips, each times the gain of its symbol, to {@code sum}. The gains' parts are scaled first. */
    void addProducts(Cells chips, int from, Cells gains, float reScale, float imScale, Cells sum, int sumFrom) {
        for (int t = 0; t < CHIPS; t++) {
            float re = reScale * gains.re[t / FACTOR];
            float im = imScale * gains.im[t / FACTOR];
            sum.re[sumFrom + t] += re * chips.re[from + t] - im * chips.im[from + t];
            sum.im[sumFrom + t] += re * chips.im[from + t] + im * chips.re[from + t];
        }
    }

    /**
     * Correlates a frame of chips with known ones over each {@code span}, a multiple of {@link Cells#LANES}. Each span
     * gets that many partial sums.
     */
    void correlate(Cells chips, int from, Cells known, int span, Cells partialSums) {
        for (int at = 0; at < CHIPS / span * Cells.LANES; at++) {
            int first = at / Cells.LANES * span;
            float re = 0;
            float im = 0;
            for (int t = first + at % Cells.LANES; t < first + span; t += Cells.LANES) {
                re += chips.re[from + t] * known.re[t] + chips.im[from + t] * known.im[t];
                im += chips.im[from + t] * known.re[t] - chips.re[from + t] * known.im[t];
            }
            partialSums.re[at] = re;
            partialSums.im[at] = im;
        }
    }
}
