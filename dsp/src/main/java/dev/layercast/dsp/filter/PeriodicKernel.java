package dev.layercast.dsp.filter;

import static dev.layercast.dsp.filter.Interpolator.RUN;

/** The loops of {@link PeriodicResampler}; the plain version. Its matrices hold I, Q, I, Q along each row. */
class PeriodicKernel {
    /** Rows of outputs that are made together, so that they share their loads of the input. */
    static final int GROUP = 4;

    /** Copies the samples at {@code places} to lie side by side. A whole vector must fit behind each place. */
    void pick(float[] from, int fromAt, int[] places, int count, float[] to, int toAt) {
        pickFrom(0, from, fromAt, places, count, to, toAt);
    }

    static void pickFrom(int first, float[] from, int fromAt, int[] places, int count, float[] to, int toAt) {
        for (int i = first; i < count; i++) {
            to[toAt + 2 * i] = from[fromAt + places[i]];
            to[toAt + 2 * i + 1] = from[fromAt + places[i] + 1];
        }
    }

    /**
     * Makes {@link Interpolator#RUN} columns in each row of a group. Tap t of row r is {@code bank[tapRows[r] + t]}, and
     * it weighs the input from {@code places[first + t]} on.
     */
    void multiply(
            float[] in,
            int[] places,
            int first,
            int taps,
            float[] bank,
            int[] tapRows,
            float[] out,
            int outAt,
            int rowFloats) {
        for (int row = 0; row < GROUP; row++) {
            for (int i = 0; i < 2 * RUN; i++) {
                float sum = 0;
                for (int tap = 0; tap < taps; tap++) {
                    sum += in[places[first + tap] + i] * bank[tapRows[row] + tap];
                }
                out[outAt + row * rowFloats + i] = sum;
            }
        }
    }
}
