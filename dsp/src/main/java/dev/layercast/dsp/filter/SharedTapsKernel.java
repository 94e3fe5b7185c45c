package dev.layercast.dsp.filter;

import static dev.layercast.dsp.filter.Interpolator.RUN;
import static dev.layercast.dsp.filter.Interpolator.phase;
import static dev.layercast.dsp.filter.Interpolator.sample;

/** Filters runs of {@link Interpolator#RUN} outputs that share their taps; the plain version. */
class SharedTapsKernel {
    /** {@code first} and {@code stride} place each run's first tap, in fixed point. */
    void filter(float[] in, float[] bank, int taps, long first, long stride, int count, float[] out, int outOffset) {
        for (int i = 0; i < 2 * count; i++) {
            long position = first + i / (2 * RUN) * stride;
            int from = sample(position) + i % (2 * RUN);
            int row = phase(position) * taps;
            float sum = 0;
            for (int j = 0; j < taps; j++) {
                sum += in[from + 2 * j] * bank[row + j];
            }
            out[2 * outOffset + i] = sum;
        }
    }
}
