package dev.layercast.receiver.estimate;

import static dev.layercast.receiver.ofdm.CarrierMap.PILOT_PHASES;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.OrderStatistics;
import dev.layercast.receiver.ofdm.CarrierMap;
import java.util.Arrays;

/**
 * Finds the carriers that are noisier than the rest. Every third one has pilots, whose errors show it; on the others a
 * spur shows as more power than the channel and the noise explain.
 */
final class CarrierNoise {
    private static final int MEMORY_VISITS = 48;
    private static final int UPDATE_SYMBOLS = 32;
    private static final float SIGMAS = 6;
    /** A column this much noisier than those {@link #NARROW} away is left out of the channel estimate. */
    private static final float EXCLUDED_ABOVE = 4;

    private static final int NARROW = 4;
    private static final int MOST_EXCLUDED = 48;

    final float[] weights;
    final int[] excluded = new int[MOST_EXCLUDED];
    int excludedCount;

    private final CarrierMap map;
    private final float[] errors;
    private final float[] scratch;
    private final float[] receivedPower;
    private final float[] channelPower;
    private long symbols;

    CarrierNoise(CarrierMap map) {
        this.map = map;
        weights = new float[Cells.padded(map.carriers())];
        Arrays.fill(weights, 1);
        errors = new float[map.carriers() / 3 + 1];
        scratch = new float[errors.length];
        receivedPower = new float[weights.length];
        channelPower = new float[weights.length];
    }

    /** The squared error of the pilot on carrier k. */
    static float error(CarrierMap map, Cells y, Cells h, int k) {
        float re = y.re[k] - map.pilot(k) * h.re[k];
        float im = y.im[k] - map.pilot(k) * h.im[k];
        return re * re + im * im;
    }

    /** Takes a symbol with the signal in it, and the noise on its ordinary carriers. */
    void update(long symbol, Cells y, Cells h, float noise) {
        long visits = Math.min(symbols / PILOT_PHASES + 1, MEMORY_VISITS);
        float rate = 1f / visits;
        float scale = 1 / noise;
        for (int column = Math.floorMod(symbol, PILOT_PHASES); column < errors.length; column += PILOT_PHASES) {
            errors[column] += rate * (error(map, y, h, 3 * column) * scale - errors[column]);
        }
        if (symbols % PILOT_PHASES == 0) {
            average(receivedPower, y, scale, rate);
            average(channelPower, h, scale, rate);
        }
        if (++symbols % UPDATE_SYMBOLS == 0) {
            updateWeights((float) (SIGMAS / Math.sqrt((double) visits)));
        }
    }

    /** The mean squared error of the pilots nearest to a carrier over the noise, and the channel's power likewise. */
    float signalToError(int k) {
        return channelPower[k] / errors[k / 3];
    }

    private static void average(float[] mean, Cells cells, float scale, float rate) {
        float[] re = cells.re;
        float[] im = cells.im;
        for (int k = 0; k < mean.length; k++) {
            mean[k] += rate * ((re[k] * re[k] + im[k] * im[k]) * scale - mean[k]);
        }
    }

    /** An average may stray by the share {@code tolerance} by chance. */
    private void updateWeights(float tolerance) {
        System.arraycopy(errors, 0, scratch, 0, errors.length);
        float median = Math.max(OrderStatistics.select(scratch, errors.length, errors.length / 2), 1e-6f);
        excludedCount = 0;
        for (int column = 0; column < errors.length; column++) {
            scratch[column] = errors[column] > (1 + tolerance) * median ? errors[column] / median : 1;
            float around = Math.max(
                    column < NARROW ? median : errors[column - NARROW],
                    column + NARROW < errors.length ? errors[column + NARROW] : median);
            if (scratch[column] > EXCLUDED_ABOVE
                    && errors[column] > EXCLUDED_ABOVE * around
                    && excludedCount < MOST_EXCLUDED) {
                excluded[excludedCount++] = column;
            }
        }
        for (int k = 0; k < map.carriers(); k++) {
            float noise = scratch[k / 3];
            if (k % 3 != 0) {
                float explained = channelPower[k] + 1;
                float excess = receivedPower[k] - explained;
                noise = Math.max(Math.max(noise, scratch[k / 3 + 1]), excess > tolerance * explained ? 1 + excess : 1);
            }
            weights[k] = 1 / noise;
        }
    }
}
