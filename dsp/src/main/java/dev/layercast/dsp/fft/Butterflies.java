package dev.layercast.dsp.fft;

import dev.layercast.dsp.Cells;

/**
 * The passes of {@link StockhamFft}; the plain version. Between passes the data are runs, each the transform of every
 * (size / run)-th sample. A pass joins the runs that lie a quarter or a half of the size apart into longer ones.
 */
class Butterflies {
    static final int FIRST_RUN = 8;

    /** Floats from one row of {@link #EIGHTHS} to the next. */
    static final int ROW = Cells.LANES;

    /** For lane k, in rows: (-1)^k, then the real and imaginary parts of exp(-j 2 pi k / 4) and of exp(-j 2 pi k / 8). */
    static final float[] EIGHTHS = new float[5 * ROW];

    static {
        float root = (float) Math.sqrt(0.5);
        float[] cosines = {1, root, 0, -root, -1, -root, 0, root};
        for (int k = 0; k < ROW; k++) {
            EIGHTHS[k] = cosines[4 * k % 8];
            EIGHTHS[ROW + k] = cosines[2 * k % 8];
            EIGHTHS[2 * ROW + k] = cosines[(2 * k + 2) % 8];
            EIGHTHS[3 * ROW + k] = cosines[k % 8];
            EIGHTHS[4 * ROW + k] = cosines[(k + 2) % 8];
        }
    }

    /** Makes runs of eight. Sample n is at {@code n * stride}: from {@code reAt} on in {@code re}, and so for {@code im}. */
    void first(float[] re, int reAt, float[] im, int imAt, int stride, int size, Cells out) {
        int eighth = size / FIRST_RUN * stride;
        for (int i = 0; i < size; i++) {
            int k = i % FIRST_RUN;
            int r = reAt + i / FIRST_RUN * stride;
            int q = imAt + i / FIRST_RUN * stride;
            float sign = EIGHTHS[k];
            float cos = EIGHTHS[ROW + k];
            float sin = EIGHTHS[2 * ROW + k];
            float re2 = re[r + 2 * eighth] + re[r + 6 * eighth] * sign;
            float im2 = im[q + 2 * eighth] + im[q + 6 * eighth] * sign;
            float evenRe = re[r] + re[r + 4 * eighth] * sign + (re2 * cos - im2 * sin);
            float evenIm = im[q] + im[q + 4 * eighth] * sign + (re2 * sin + im2 * cos);
            float re3 = re[r + 3 * eighth] + re[r + 7 * eighth] * sign;
            float im3 = im[q + 3 * eighth] + im[q + 7 * eighth] * sign;
            float oddRe = re[r + eighth] + re[r + 5 * eighth] * sign + (re3 * cos - im3 * sin);
            float oddIm = im[q + eighth] + im[q + 5 * eighth] * sign + (re3 * sin + im3 * cos);
            out.re[i] = evenRe + (oddRe * EIGHTHS[3 * ROW + k] - oddIm * EIGHTHS[4 * ROW + k]);
            out.im[i] = evenIm + (oddRe * EIGHTHS[4 * ROW + k] + oddIm * EIGHTHS[3 * ROW + k]);
        }
    }

    /** Joins runs in fours. {@code turns} holds the twiddle factor exp(-j 2 pi m k / (4 run)) at {@code (m - 1) * run + k}. */
    void radix4(Cells in, int size, int run, Cells turns, Cells out) {
        int quarter = size / 4;
        for (int i = 0; i < quarter; i++) {
            int k = i & run - 1;
            int at = 4 * (i - k) + k;
            float re1 = turnedRe(in, i + quarter, turns, k);
            float im1 = turnedIm(in, i + quarter, turns, k);
            float re2 = turnedRe(in, i + 2 * quarter, turns, run + k);
            float im2 = turnedIm(in, i + 2 * quarter, turns, run + k);
            float re3 = turnedRe(in, i + 3 * quarter, turns, 2 * run + k);
            float im3 = turnedIm(in, i + 3 * quarter, turns, 2 * run + k);
            out.re[at] = (in.re[i] + re2) + (re1 + re3);
            out.im[at] = (in.im[i] + im2) + (im1 + im3);
            out.re[at + run] = (in.re[i] - re2) + (im1 - im3);
            out.im[at + run] = (in.im[i] - im2) - (re1 - re3);
            out.re[at + 2 * run] = (in.re[i] + re2) - (re1 + re3);
            out.im[at + 2 * run] = (in.im[i] + im2) - (im1 + im3);
            out.re[at + 3 * run] = (in.re[i] - re2) - (im1 - im3);
            out.im[at + 3 * run] = (in.im[i] - im2) + (re1 - re3);
        }
    }

    /** Joins the last two runs. {@code turns} holds exp(-j 2 pi k / (2 run)). */
    void radix2(Cells in, int run, Cells turns, Cells out) {
        for (int k = 0; k < run; k++) {
            float re = turnedRe(in, run + k, turns, k);
            float im = turnedIm(in, run + k, turns, k);
            out.re[k] = in.re[k] + re;
            out.im[k] = in.im[k] + im;
            out.re[run + k] = in.re[k] - re;
            out.im[run + k] = in.im[k] - im;
        }
    }

    private static float turnedRe(Cells in, int i, Cells turns, int k) {
        return in.re[i] * turns.re[k] - in.im[i] * turns.im[k];
    }

    private static float turnedIm(Cells in, int i, Cells turns, int k) {
        return in.re[i] * turns.im[k] + in.im[i] * turns.re[k];
    }
}
