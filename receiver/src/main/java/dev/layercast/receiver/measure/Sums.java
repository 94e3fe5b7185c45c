package dev.layercast.receiver.measure;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.LockState;
import dev.layercast.receiver.links.Priority;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Every {@link Quantity} of a stretch of time, and the figures that follow. One that was not measured is NaN. */
public final class Sums {
    /** A stretch counts as having the signal if it has for this share of its time. */
    private static final double LEAST_PRESENCE = 0.25;

    private final double[] values = new double[Quantity.COUNT];

    public double get(Quantity quantity) {
        return values[quantity.ordinal()];
    }

    public void add(Quantity quantity, double value) {
        values[quantity.ordinal()] += value;
    }

    void add(Sums other, double share) {
        for (int i = 0; i < values.length; i++) {
            values[i] += share * other.values[i];
        }
    }

    public Sums copy() {
        var copy = new Sums();
        copy.add(this, 1);
        return copy;
    }

    public void copyFrom(Sums other) {
        System.arraycopy(other.values, 0, values, 0, values.length);
    }

    void clear() {
        Arrays.fill(values, 0);
    }

    /** One sum over another; NaN if that is 0. */
    public double ratio(Quantity above, Quantity below) {
        return get(below) > 0 ? get(above) / get(below) : Double.NaN;
    }

    /** How far the receiver got in a stretch of this length. */
    public LockState lock(double seconds) {
        if (get(Quantity.LOCKED_SECONDS) > LEAST_PRESENCE * seconds) {
            return LockState.LOCKED;
        }
        if (get(Quantity.TRACKED_SECONDS) > LEAST_PRESENCE * seconds) {
            return LockState.NO_TPS;
        }
        return get(Quantity.VARYING_SAMPLES) > 0 ? LockState.NO_OFDM : LockState.NO_POWER;
    }

    /** Whether the signal was there long enough for its figures to describe a stretch of this length. */
    public boolean hasSignal(double seconds) {
        return lock(seconds).compareTo(LockState.NO_TPS) >= 0;
    }

    /** Where a sample of magnitude 1 has 0. */
    public double powerDbfs() {
        return decibels(ratio(Quantity.ENERGY, Quantity.SAMPLES));
    }

    /**
     * Each way to measure the noise can only err upwards: a notch or a spur raises the floor between the paths, and a
     * step in level spoils the channel estimate.
     */
    public double cnDb() {
        return decibels(get(Quantity.CELL_POWER)
                / Math.min(get(Quantity.NOISE_BETWEEN_PATHS), get(Quantity.NOISE_AFTER_ESTIMATE)));
    }

    /** For each of so many antennas; NaN where it had the signal for too little of a stretch of this length. */
    public List<Double> cnDbByAntenna(int antennas, double seconds) {
        if (antennas == 1) {
            return List.of(seconds == 0 || hasSignal(seconds) ? cnDb() : Double.NaN);
        }
        return IntStream.range(0, antennas)
                .mapToObj(i -> get(Quantity.antennaSeconds(i)) > LEAST_PRESENCE * seconds
                        ? decibels(ratio(Quantity.antennaCn(i), Quantity.antennaSeconds(i)))
                        : Double.NaN)
                .toList();
    }

    public double merDb() {
        return decibels(ratio(Quantity.CHANNEL_POWER, Quantity.PILOT_ERROR));
    }

    public double cfoHz() {
        return ratio(Quantity.CFO_HZ, Quantity.TRACKED_SECONDS);
    }

    public double clockPpm() {
        return ratio(Quantity.CLOCK_PPM, Quantity.TRACKED_SECONDS);
    }

    public Doppler doppler() {
        return Doppler.of(this);
    }

    /** The root mean square. */
    public double delaySpreadUs() {
        double mean = ratio(Quantity.DELAY_MOMENT_1, Quantity.DELAY_POWER);
        return Math.sqrt(Math.max(0, ratio(Quantity.DELAY_MOMENT_2, Quantity.DELAY_POWER) - mean * mean));
    }

    public long expected(Priority layer) {
        return Math.round(get(Quantity.HP_EXPECTED.of(layer)));
    }

    /** Of the expected packets. */
    public long good(Priority layer) {
        return Math.round(get(Quantity.HP_GOOD.of(layer)));
    }

    public long lost(Priority layer) {
        return Math.max(0, expected(layer) - good(layer));
    }

    public long rescued(Priority layer) {
        return Math.round(get(Quantity.HP_RESCUED.of(layer)));
    }

    public double rawBer(Priority layer) {
        return ratio(Quantity.HP_RAW_ERRORS.of(layer), Quantity.HP_RAW_BITS.of(layer));
    }

    public long expected(Layer layer) {
        return expected(Priority.of(layer));
    }

    public long good(Layer layer) {
        return good(Priority.of(layer));
    }

    public long lost(Layer layer) {
        return lost(Priority.of(layer));
    }

    public long rescued(Layer layer) {
        return rescued(Priority.of(layer));
    }

    public double rawBer(Layer layer) {
        return rawBer(Priority.of(layer));
    }

    private static double decibels(double ratio) {
        return ratio > 0 && Double.isFinite(ratio) ? 10 * Math.log10(ratio) : Double.NaN;
    }
}
