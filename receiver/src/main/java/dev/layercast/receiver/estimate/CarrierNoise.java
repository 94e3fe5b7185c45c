package dev.layercast.receiver.estimate;

import static dev.layercast.receiver.ofdm.CarrierMap.PILOT_PHASES;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.OrderStatistics;
import dev.layercast.receiver.frontend.OfdmSymbol;
import dev.layercast.receiver.ofdm.CarrierMap;
import java.util.Arrays;

/**
 * Finds the carriers that are noisier than the rest. Every third one has pilots, whose errors show it; on the others a
 * spur shows as more power than the channel and the noise explain.
 */
final class CarrierNoise {
    /** The time constant of the averages, in pilots on one carrier: 192 symbols. */
    private static final int MEMORY_VISITS = 48;
    /** The weights are worked out anew after so many symbols. */
    private static final int UPDATE_SYMBOLS = 32;
    /** A carrier is weighted down only once its average stands so many standard deviations over the median. */
    private static final float SIGMAS = 6;
    /** A column this much noisier than those {@link #NARROW} away is left out of the channel estimate. */
    private static final float EXCLUDED_ABOVE = 4;

    /** In columns, which are three carriers apart: anything wider is no spur. */
    private static final int NARROW = 4;

    /** In columns. Each costs the channel filter a prediction in every symbol. */
    private static final int MOST_EXCLUDED = 192;

    final float[] weights;
    final int[] excluded = new int[MOST_EXCLUDED];
    int excludedCount;

    private final CarrierMap map;
    private final float[] errors;
    private final float[] scratch;
    private final float[] receivedPower;
    private final float[] channelPower;
    private final int[] notchEdges = new int[2 * OfdmSymbol.MOST_NOTCHES];
    private int notches;
    private long symbols;
    private float tolerance = Float.POSITIVE_INFINITY;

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
            tolerance = (float) (SIGMAS / Math.sqrt((double) visits));
            updateWeights();
        }
    }

    /** Erases the carriers that the front end has cut out, from the first to the last of each pair. */
    void setNotches(int[] edges, int count) {
        if (!Arrays.equals(edges, 0, 2 * count, notchEdges, 0, 2 * notches)) {
            System.arraycopy(edges, 0, notchEdges, 0, 2 * count);
            notches = count;
            updateWeights();
        }
    }

    private boolean isNotched(int k) {
        for (int i = 0; i < notches; i++) {
            if (k >= notchEdges[2 * i] && k <= notchEdges[2 * i + 1]) {
                return true;
            }
        }
        return false;
    }

    /** The channel's mean power on a carrier over the mean square error of the nearest pilots. */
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

    /** An average may stray by the share {@link #tolerance} by chance. */
    private void updateWeights() {
        System.arraycopy(errors, 0, scratch, 0, errors.length);
        float median = Math.max(OrderStatistics.select(scratch, errors.length, errors.length / 2), 1e-6f);
        excludedCount = 0;
        for (int column = 0; column < errors.length; column++) {
            scratch[column] = errors[column] > (1 + tolerance) * median ? errors[column] / median : 1;
            float around = Math.max(
                    column < NARROW ? median : errors[column - NARROW],
                    column + NARROW < errors.length ? errors[column + NARROW] : median);
            boolean hasSpur = scratch[column] > EXCLUDED_ABOVE && errors[column] > EXCLUDED_ABOVE * around;
            if ((hasSpur || isNotched(3 * column)) && excludedCount < MOST_EXCLUDED) {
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
            weights[k] = isNotched(k) ? 0 : 1 / noise;
        }
    }
}
