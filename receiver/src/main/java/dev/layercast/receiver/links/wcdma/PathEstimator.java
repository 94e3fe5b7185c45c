package dev.layercast.receiver.links.wcdma;

import static dev.layercast.receiver.links.wcdma.Spreader.CHIPS;
import static dev.layercast.receiver.links.wcdma.Spreader.FACTOR;

import dev.layercast.dsp.Cells;
import java.util.Arrays;

/** Correlates each path with known chips over every pilot symbol, takes a moving average, and repeats the result. */
final class PathEstimator {
    private static final int PILOT_FACTOR = 256;
    private static final int PERIODS = CHIPS / PILOT_FACTOR;
    private static final int SYMBOLS_PER_PERIOD = PILOT_FACTOR / FACTOR;

    private final int reach;
    private final float[] energies = new float[PERIODS];
    private final Cells correlations = new Cells(PERIODS);

    /** The window is an odd number of pilot symbols, and is cut short at the ends of the frame. */
    PathEstimator(int window) {
        reach = window / 2;
    }

    /**
     * @param cancelled the weight with which the echoes that {@code estimate} predicts were taken out of {@code input}.
     *     Each path gets its own back, which costs nothing because the pilot is orthogonal to the data.
     */
    void update(Cells input, float cancelled, Cells known, Paths estimate) {
        for (int period = 0; period < PERIODS; period++) {
            float energy = 0;
            for (int t = period * PILOT_FACTOR; t < (period + 1) * PILOT_FACTOR; t++) {
                energy += known.power(t);
            }
            energies[period] = energy;
        }
        for (int path = 0; path < estimate.count(); path++) {
            Cells gains = estimate.gains(path);
            for (int period = 0; period < PERIODS; period++) {
                correlate(input, estimate.delayChips(path), known, period);
                correlations.re[period] += cancelled * energies[period] * gains.re[period * SYMBOLS_PER_PERIOD];
                correlations.im[period] += cancelled * energies[period] * gains.im[period * SYMBOLS_PER_PERIOD];
            }
            average(correlations.re, gains.re);
            average(correlations.im, gains.im);
        }
    }

    private void correlate(Cells input, int delay, Cells known, int period) {
        float re = 0;
        float im = 0;
        for (int t = period * PILOT_FACTOR; t < (period + 1) * PILOT_FACTOR; t++) {
            re += input.re[t + delay] * known.re[t] + input.im[t + delay] * known.im[t];
            im += input.im[t + delay] * known.re[t] - input.re[t + delay] * known.im[t];
        }
        correlations.re[period] = re;
        correlations.im[period] = im;
    }

    private void average(float[] sums, float[] gains) {
        for (int period = 0; period < PERIODS; period++) {
            float sum = 0;
            float energy = 0;
            for (int other = Math.max(0, period - reach); other <= Math.min(PERIODS - 1, period + reach); other++) {
                sum += sums[other];
                energy += energies[other];
            }
            Arrays.fill(gains, period * SYMBOLS_PER_PERIOD, (period + 1) * SYMBOLS_PER_PERIOD, sum / energy);
        }
    }
}
