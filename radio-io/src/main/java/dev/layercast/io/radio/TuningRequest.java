package dev.layercast.io.radio;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * The signal that a radio is to hold. Each driver makes a {@link Tuning} of it.
 *
 * @param widthsHz the bandwidths that it may occupy; room is made for the widest that the rate holds
 * @param sampleRateHz empty for the radio's usual rate
 * @param offsetHz how far below the signal to tune; empty to put the DC spike just below it if the rate has room
 */
public record TuningRequest(
        double frequencyHz, List<Double> widthsHz, OptionalDouble sampleRateHz, OptionalDouble offsetHz) {
    /** Two crystals of 20 ppm can be this far apart at 2.5 GHz. */
    public static final double DRIFT_HZ = 100e3;

    /** The share of the sampled band that a planned offset may use; aliases get past the filter in the rest. */
    private static final double CLEAN_SHARE = 0.9;

    private static final double OFFSET_STEP_HZ = 50e3;

    /** The band around the radio's centre that the widest signal takes, at the offset that was asked for. */
    public double widestSpanHz() {
        return Collections.max(widthsHz) + 2 * Math.abs(offsetHz.orElse(0));
    }

    /** How far below the signal a radio at this rate is tuned. */
    public double offsetAt(double rateHz) {
        double clearHz = Math.ceil((occupiedAt(rateHz) / 2 + DRIFT_HZ) / OFFSET_STEP_HZ) * OFFSET_STEP_HZ;
        return offsetHz.orElse(4 * clearHz <= CLEAN_SHARE * rateHz ? clearHz : 0);
    }

    /**
     * The band around the radio's centre that holds the signal.
     *
     * @throws IllegalArgumentException if the rate is too low for it
     */
    public double spanAt(double rateHz) {
        double spanHz = occupiedAt(rateHz) + 2 * Math.abs(offsetAt(rateHz));
        if (!(spanHz <= rateHz)) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "the signal needs %.0f samples a second at this offset; raise the radio's rate or reduce --offset",
                    Math.ceil(spanHz)));
        }
        return spanHz;
    }

    private double occupiedAt(double rateHz) {
        double roomHz = rateHz - 2 * Math.abs(offsetHz.orElse(0));
        return widthsHz.stream().filter(hz -> hz <= roomHz).max(Double::compare).orElse(Collections.min(widthsHz));
    }
}
