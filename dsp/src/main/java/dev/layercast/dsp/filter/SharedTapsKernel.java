package dev.layercast.dsp.filter;

import static dev.layercast.dsp.filter.Interpolator.RUN;
import static dev.layercast.dsp.filter.Interpolator.phase;
import static dev.layercast.dsp.filter.Interpolator.sample;

/** Filters runs of {@link Interpolator#RUN} outputs that share their taps; the plain version. */
class SharedTapsKernel {
    /** {@code first} and {@code stride} place each run's first tap, in fixed point. */
    void filter(
            float[] in,
            float[] bank,
            int rowFloats,
            int taps,
            long first,
            long stride,
            int count,
            float[] out,
            int outOffset) {
        for (int i = 0; i < 2 * count; i++) {
            long position = first + i / (2 * RUN) * stride;
            int from = sample(position) + i % (2 * RUN);
            int row = phase(position) * rowFloats;
            float sum = 0;
            for (int j = 0; j < 2 * taps; j += 2) {
                sum += in[from + j] * bank[row + j];
            }
            out[2 * outOffset + i] = sum;
        }
    }
}
