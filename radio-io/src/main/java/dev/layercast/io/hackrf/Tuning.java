package dev.layercast.io.hackrf;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * How a board is set to hold a signal.
 *
 * @param centreHz where the board is tuned, which is where its DC spike lies
 * @param offsetHz how far above that the signal's centre lies
 * @param filterHz the two-sided width of the baseband filter
 */
public record Tuning(long centreHz, double sampleRateHz, double offsetHz, int filterHz) {
    /** Holds an 8 MHz channel. The converter and its filter are not made for rates below 8 Msps. */
    public static final double DEFAULT_RATE_HZ = 10e6;

    /** Two crystals of 20 ppm can be this far apart at 2.5 GHz. */
    private static final double DRIFT_HZ = 100e3;

    /** The share of the sampled band that a planned offset may use; aliases get past the filter in the rest. */
    private static final double CLEAN_SHARE = 0.9;

    /** The filter is already 3 dB down at its nominal edges. */
    private static final double FILTER_MARGIN = 1.2;

    private static final int[] FILTERS_KHZ = {
        1750, 2500, 3500, 5000, 5500, 6000, 7000, 8000, 9000, 10_000, 12_000, 14_000, 15_000, 20_000, 24_000, 28_000
    };

    private static final int LARGEST_DIVIDER = 31;

    /**
     * Plans for a signal that occupies {@code occupiedHz} around {@code frequencyHz}. Unless it is given, the offset
     * puts the DC spike just below the signal if the rate has room for that, and is 0 otherwise.
     *
     * @throws IllegalArgumentException if the board cannot do it
     */
    public static Tuning plan(double frequencyHz, double occupiedHz, double sampleRateHz, OptionalDouble offsetHz) {
        require(
                sampleRateHz >= 2e6 && sampleRateHz <= 20e6,
                "a HackRF takes 2 to 20 million samples a second, not %.0f; use --sample-rate 10M or leave it out",
                sampleRateHz);
        double clearHz = Math.ceil((occupiedHz / 2 + DRIFT_HZ) / 50e3) * 50e3;
        double offset = offsetHz.orElse(4 * clearHz <= CLEAN_SHARE * sampleRateHz ? clearHz : 0);
        double spanHz = occupiedHz + 2 * Math.abs(offset);
        require(
                spanHz <= sampleRateHz,
                "the signal needs %.0f samples a second at this offset; raise --sample-rate or reduce --offset",
                Math.ceil(spanHz));
        require(
                frequencyHz >= 1e6 && frequencyHz <= 6e9 && frequencyHz - offset > 0,
                "a HackRF tunes from 1 MHz to 6 GHz, not to %.0f Hz; write --frequency as 506M or 2.19G",
                frequencyHz);
        int widestHz = Math.max(filterCovering(spanHz), widestUpTo(sampleRateHz));
        int filterHz = Math.min(widestHz, filterCovering(FILTER_MARGIN * (spanHz + 2 * DRIFT_HZ)));
        int exactDivider = divider(sampleRateHz);
        double exactRateHz = Math.rint(sampleRateHz * exactDivider) / exactDivider;
        return new Tuning(Math.round(frequencyHz - offset), exactRateHz, offset, filterHz);
    }

    /** The board takes its rate as a fraction, so that 64/7 Msps is exact. */
    int rateDivider() {
        return divider(sampleRateHz);
    }

    int rateNumerator() {
        return (int) Math.rint(sampleRateHz * rateDivider());
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "at %.3f MHz: tuned to %.3f MHz, %.3f Msps, filter %.2f MHz",
                (centreHz + offsetHz) / 1e6,
                centreHz / 1e6,
                sampleRateHz / 1e6,
                filterHz / 1e6);
    }

    private static int divider(double rateHz) {
        for (int divider = 1; divider <= LARGEST_DIVIDER; divider++) {
            if (Math.abs(rateHz * divider - Math.rint(rateHz * divider)) < 1e-4) {
                return divider;
            }
        }
        return 1;
    }

    private static int filterCovering(double widthHz) {
        return Arrays.stream(FILTERS_KHZ)
                .map(khz -> 1000 * khz)
                .filter(hz -> hz >= widthHz)
                .min()
                .orElseThrow();
    }

    private static int widestUpTo(double widthHz) {
        return Arrays.stream(FILTERS_KHZ)
                .map(khz -> 1000 * khz)
                .filter(hz -> hz <= widthHz)
                .max()
                .orElseThrow();
    }

    private static void require(boolean holds, String complaint, double value) {
        if (!holds) {
            throw new IllegalArgumentException(String.format(Locale.ROOT, complaint, value));
        }
    }
}
