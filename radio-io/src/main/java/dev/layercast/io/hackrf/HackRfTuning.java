package dev.layercast.io.hackrf;

import dev.layercast.io.radio.Tuning;
import dev.layercast.io.radio.TuningRequest;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;

/** The rates, frequencies and filters of a HackRF. */
public final class HackRfTuning {
    /** Holds an 8 MHz channel. The converter and its filter are not made for rates below 8 Msps. */
    public static final double DEFAULT_RATE_HZ = 10e6;

    private static final double HIGHEST_RATE_HZ = 20e6;

    /** The filter is already 3 dB down at its nominal edges. */
    private static final double FILTER_MARGIN = 1.2;

    private static final int[] FILTERS_KHZ = {
        1750, 2500, 3500, 5000, 5500, 6000, 7000, 8000, 9000, 10_000, 12_000, 14_000, 15_000, 20_000, 24_000, 28_000
    };

    private static final int LARGEST_DIVIDER = 31;

    private HackRfTuning() {}

    /** @throws IllegalArgumentException if the board cannot do it */
    public static Tuning plan(TuningRequest request) {
        double sampleRateHz = request.sampleRateHz()
                .orElse(Collections.max(request.widthsHz()) > DEFAULT_RATE_HZ ? HIGHEST_RATE_HZ : DEFAULT_RATE_HZ);
        double frequencyHz = request.frequencyHz();
        require(
                sampleRateHz >= 2e6 && sampleRateHz <= HIGHEST_RATE_HZ,
                "a HackRF takes 2 to 20 million samples a second, not %.0f; use 10M, or leave the rate out",
                sampleRateHz);
        double offset = request.offsetAt(sampleRateHz);
        double spanHz = request.spanAt(sampleRateHz);
        requireInRange(frequencyHz, frequencyHz - offset);
        int widestHz = Math.max(filterCovering(spanHz), widestUpTo(sampleRateHz));
        int filterHz = Math.min(widestHz, filterCovering(FILTER_MARGIN * (spanHz + 2 * TuningRequest.DRIFT_HZ)));
        int exactDivider = divider(sampleRateHz);
        double exactRateHz = Math.rint(sampleRateHz * exactDivider) / exactDivider;
        return new Tuning(Math.round(frequencyHz - offset), exactRateHz, offset, filterHz);
    }

    static void requireInRange(double signalHz, double centreHz) {
        require(
                signalHz >= 1e6 && signalHz <= 6e9 && centreHz > 0,
                "a HackRF tunes from 1 MHz to 6 GHz, not to %.0f Hz; write a frequency as 506M or 2.19G",
                signalHz);
    }

    /** The board takes its rate as a fraction, so that 64/7 Msps is exact. */
    static int divider(double rateHz) {
        for (int divider = 1; divider <= LARGEST_DIVIDER; divider++) {
            if (Math.abs(rateHz * divider - Math.rint(rateHz * divider)) < 1e-4) {
                return divider;
            }
        }
        return 1;
    }

    static int numerator(double rateHz) {
        return (int) Math.rint(rateHz * divider(rateHz));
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
