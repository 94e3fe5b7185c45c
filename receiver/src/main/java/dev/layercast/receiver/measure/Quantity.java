package dev.layercast.receiver.measure;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.links.Priority;

/**
 * What the stages measure. Each is a sum, so that those of any stretch of time add up to that stretch's own figures,
 * which {@link Sums} works out. Each has one stage that writes it.
 */
public enum Quantity {
    // From the samples. ENERGY is the sum of their powers.
    SAMPLES,
    ENERGY,
    VARYING_SAMPLES,
    NOT_FINITE_SAMPLES,
    DROPPED_SAMPLES,
    DROPPED_IN_OVERLOAD,

    // A few of their I and Q values, by size: below half scale, up to full scale, at it, and past it.
    SMALL_VALUES,
    LARGE_VALUES,
    FULL_SCALE_VALUES,
    OVERRANGE_VALUES,
    I_ENERGY,
    Q_ENERGY,

    // From the symbols in which the tracker sees the signal. All but the first are weighted by the symbol's length.
    TRACKED_SECONDS,
    CFO_HZ,
    CLOCK_PPM,
    BURST_SECONDS,
    ECHO_INTERFERENCE,

    // How many impulses and bursts began.
    BURSTS,

    // From the tracker and the search: how long a narrow interferer was there, and its frequency, weighted alike.
    INTERFERER_SECONDS,
    INTERFERER_HZ,

    // From some symbols' continual pilots: their power and noise, and the power of their change over 1 to 32 symbols.
    PILOT_POWER,
    PILOT_NOISE,
    PILOT_CHANGE_1,
    PILOT_CHANGE_2,
    PILOT_CHANGE_4,
    PILOT_CHANGE_8,
    PILOT_CHANGE_16,
    PILOT_CHANGE_32,

    // The same symbols' lengths, each weighted by PILOT_POWER.
    PILOT_SYMBOL_SECONDS,
    PILOT_USEFUL_SECONDS,

    // The moments of some symbols' impulse responses, in microseconds.
    DELAY_POWER,
    DELAY_MOMENT_1,
    DELAY_MOMENT_2,

    // From the symbols without a burst: the mean power of a cell, and its noise, measured in two ways.
    CELL_POWER,
    NOISE_BETWEEN_PATHS,
    NOISE_AFTER_ESTIMATE,

    // For the MER: the channel's power, and the error on the continual pilots.
    CHANNEL_POWER,
    PILOT_ERROR,

    // With several antennas, for each: its linear C/N weighted by the time that it had the signal, and that time.
    ANTENNA_CN_1,
    ANTENNA_CN_2,
    ANTENNA_CN_3,
    ANTENNA_CN_4,
    ANTENNA_SECONDS_1,
    ANTENNA_SECONDS_2,
    ANTENNA_SECONDS_3,
    ANTENNA_SECONDS_4,

    // From the rows.
    LOCKED_SECONDS,
    OUTAGE_SECONDS,

    // From the blocks that were due. RAW_BITS were compared with a block that was encoded again.
    HP_EXPECTED,
    HP_GOOD,
    HP_RESCUED,
    HP_RAW_BITS,
    HP_RAW_ERRORS,
    MP_EXPECTED,
    MP_GOOD,
    MP_RESCUED,
    MP_RAW_BITS,
    MP_RAW_ERRORS,
    LP_EXPECTED,
    LP_GOOD,
    LP_RESCUED,
    LP_RAW_BITS,
    LP_RAW_ERRORS,
    SHED_PACKETS;

    /** The lags of PILOT_CHANGE are the powers of two below 2 to this. */
    public static final int LAGS = 6;

    public static final int MOST_ANTENNAS = 4;

    private static final Quantity[] ALL = values();
    static final int COUNT = ALL.length;

    /** For one of HP's: the same of this layer. */
    public Quantity of(Priority layer) {
        return ALL[ordinal() + layer.ordinal() * (MP_EXPECTED.ordinal() - HP_EXPECTED.ordinal())];
    }

    public Quantity of(Layer layer) {
        return of(Priority.of(layer));
    }

    /** Antennas count from 0. */
    public static Quantity antennaCn(int antenna) {
        return ALL[ANTENNA_CN_1.ordinal() + antenna];
    }

    public static Quantity antennaSeconds(int antenna) {
        return ALL[ANTENNA_SECONDS_1.ordinal() + antenna];
    }

    /** The change over 2 to the {@code exponent} symbols. */
    public static Quantity pilotChange(int exponent) {
        return ALL[PILOT_CHANGE_1.ordinal() + exponent];
    }
}
