package dev.layercast.receiver.estimate;

import static dev.layercast.receiver.ofdm.CarrierMap.PILOT_POWER;

import dev.layercast.dsp.Cells;
import dev.layercast.receiver.measure.Meter;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.rows.Row;

/**
 * Measures the noise of each symbol on the continual pilots. The channel filter takes the scattered ones
 * only, so the error on a continual pilot is an honest sample of noise and estimation error together.
 */
final class NoiseMeter {

    /** The time constant of the usual error, which sets the precision of a row. */
    private static final int NOISE_SYMBOLS = 32;
    /** That of the noise and the power for which the channel filter is designed. */
    private static final double MEAN_SECONDS = 0.5;
    /** A symbol with this many times the usual error holds a burst, and gets a precision of its own. */
    private static final float BURST = 2.2f;

    /** A symbol with less than this share of the usual error shows a step down, which is followed at once. */
    private static final float DROP = 0.25f;
    /** No more than this share of the error is put down to the estimate, whatever the filter predicts. */
    private static final double MOST_ESTIMATION_SHARE = 0.6;

    /** Keeps soft bits finite when a signal has no noise at all. */
    private static final float LEAST_NOISE_SHARE = 1e-6f;

    private final CarrierMap map;
    private final double meanSymbols;

    private long symbols;
    private float usualError;
    private float latestError;
    private float latestPower;
    private double meanNoise;
    private double meanChannelPower;

    NoiseMeter(CarrierMap map, double symbolSeconds) {
        this.map = map;
        meanSymbols = Math.max(NOISE_SYMBOLS, MEAN_SECONDS / symbolSeconds);
    }

    /** Takes the next row that has the signal in it, and returns its precision. */
    float update(long symbol, Row row, float[] weights) {
        float error = pilotError(symbol, row, weights);
        float power = channelPower(row.channel, weights);
        error = Math.max(error, Math.max(LEAST_NOISE_SHARE * power, Float.MIN_NORMAL / LEAST_NOISE_SHARE));
        latestError = error;
        latestPower = power;
        symbols++;
        if (error < DROP * usualError) {
            usualError = 2 * error;
        }
        usualError = symbols == 1 ? error : usualError;
        usualError += (Math.min(error, 2 * BURST * usualError) - usualError) / Math.min(symbols, NOISE_SYMBOLS);
        boolean burst = error > BURST * usualError;
        double rate = 1 / Math.min(symbols, meanSymbols);
        meanChannelPower += rate * (power - meanChannelPower);

        // A pilot is boosted, and so is the estimation error that it shows.
        double estimation =
                Math.min(row.errorToSignal * meanChannelPower, MOST_ESTIMATION_SHARE * usualError / PILOT_POWER);
        meanNoise += rate * (usualError - PILOT_POWER * estimation - meanNoise);
        return (float) (1 / (burst ? error : usualError - (PILOT_POWER - 1) * estimation));
    }

    /** The noise on a cell over the channel's mean power; 0 before the first row. */
    double noiseToSignal() {
        return symbols == 0 ? 0 : meanNoise / meanChannelPower;
    }

    /** The precision of a row whose noise is its own. {@code noise} is the front end's measure of it. It trains nothing. */
    float precisionOfDisturbed(long symbol, Row row, float[] weights, float noise) {
        return 1 / Math.max(Math.max(usualError, Float.MIN_NORMAL), (pilotError(symbol, row, weights) + noise) / 2);
    }

    /** Adds what the latest {@link #update} saw. */
    void measure(Meter meter) {
        meter.add(Quantity.CHANNEL_POWER, latestPower);
        meter.add(Quantity.PILOT_ERROR, latestError);
    }

    private float pilotError(long symbol, Row row, float[] weights) {
        int scattered = CarrierMap.firstScattered(symbol);
        float sum = 0;
        float count = 0;
        for (int k : map.continual()) {
            // A noisy carrier is all but left out, so that its weight and this mean cannot lead each other astray.
            float weight = k % CarrierMap.SCATTERED_SPACING == scattered ? 0 : weights[k] * weights[k];
            sum += weight * CarrierNoise.error(map, row.received, row.channel, k);
            count += weight;
        }
        return count > 0 ? sum / count : usualError;
    }

    private float channelPower(Cells channel, float[] weights) {
        int stride = map.carriers() / 100 | 1;
        float sum = 0;
        float count = 0;
        for (int k = (int) (symbols % stride); k < map.carriers(); k += stride) {
            sum += weights[k] * channel.power(k);
            count += weights[k];
        }
        return count > 0 ? sum / count : 0;
    }
}
