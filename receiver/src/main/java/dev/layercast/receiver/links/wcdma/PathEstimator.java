package dev.layercast.receiver.links.wcdma;

import static dev.layercast.receiver.links.wcdma.Spreader.CHIPS;
import static dev.layercast.receiver.links.wcdma.Spreader.FACTOR;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.NoInline;
import java.util.Arrays;

/** Correlates each path with known chips over every pilot symbol, takes a moving average, and repeats the result. */
final class PathEstimator {
    private static final int PILOT_FACTOR = 256;
    private static final int PERIODS = CHIPS / PILOT_FACTOR;
    static final int SYMBOLS_PER_PERIOD = PILOT_FACTOR / FACTOR;

    private final ChipKernel kernel = ChipKernel.best();
    private final int reach;
    private final float[] energies = new float[PERIODS];
    private final Cells correlations = new Cells(PERIODS);
    private final Cells partialSums = new Cells(PERIODS * Cells.LANES);

    /** The window is an odd number of pilot symbols, and is cut short at the ends of the frame. */
    PathEstimator(int window) {
        reach = window / 2;
    }

    /**
     * @param cancelled the weight with which the echoes that {@code estimate} predicts were taken out of {@code input}.
     *     Each path gets its own back, which costs nothing because the pilot is orthogonal to the data.
     */
    void update(Cells input, float cancelled, Cells known, ChipChannel estimate) {
        correlate(known, 0, known);
        System.arraycopy(correlations.re, 0, energies, 0, PERIODS);
        for (int path = 0; path < estimate.paths(); path++) {
            Cells gains = estimate.gains(path);
            correlate(input, estimate.delayChips(path), known);
            for (int period = 0; period < PERIODS; period++) {
                correlations.re[period] += cancelled * energies[period] * gains.re[period * SYMBOLS_PER_PERIOD];
                correlations.im[period] += cancelled * energies[period] * gains.im[period * SYMBOLS_PER_PERIOD];
            }
            average(correlations.re, gains.re);
            average(correlations.im, gains.im);
        }
    }

    private void correlate(Cells input, int delay, Cells known) {
        new NoInline(() -> kernel.correlate(input, delay, known, PILOT_FACTOR, partialSums)).run();
        correlations.clear();
        for (int at = 0; at < PERIODS * Cells.LANES; at++) {
            correlations.re[at / Cells.LANES] += partialSums.re[at];
            correlations.im[at / Cells.LANES] += partialSums.im[at];
        }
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
