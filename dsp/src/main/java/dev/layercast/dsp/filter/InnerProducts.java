package dev.layercast.dsp.filter;

import static dev.layercast.dsp.filter.Interpolator.PARTIAL_SUMS;
import static dev.layercast.dsp.filter.Interpolator.phase;
import static dev.layercast.dsp.filter.Interpolator.sample;

/** The inner products of {@link Interpolator}, as partial sums whose two halves are then added; the plain version. */
class InnerProducts {
    /** {@code first} and {@code stride} place the first tap, in fixed point. */
    void sum(float[] in, float[] bank, int length, long first, long stride, int count, float[] sums, float[] halves) {
        for (int i = 0; i < count; i++) {
            plainOutput(in, bank, length, first + i * stride, i, sums, halves);
        }
    }

    static void plainOutput(
            float[] in, float[] bank, int length, long position, int output, float[] sums, float[] halves) {
        plainSums(in, sample(position), bank, phase(position) * length, length, sums, output);
        for (int lane = 0; lane < PARTIAL_SUMS / 2; lane++) {
            int at = output * PARTIAL_SUMS + lane;
            halves[output * PARTIAL_SUMS / 2 + lane] = sums[at] + sums[at + PARTIAL_SUMS / 2];
        }
    }

    static void plainSums(float[] in, int from, float[] bank, int row, int length, float[] sums, int output) {
        for (int lane = 0; lane < PARTIAL_SUMS; lane++) {
            float sum = 0;
            for (int j = lane; j < length; j += PARTIAL_SUMS) {
                sum += in[from + j] * bank[row + j];
            }
            sums[output * PARTIAL_SUMS + lane] = sum;
        }
    }
}
