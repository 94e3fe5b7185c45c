package dev.layercast.io.iq;

import dev.layercast.io.bytes.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What is known about samples. Null stands for what is not.
 *
 * @param centreHz the radio frequency at the centre of the samples
 */
public record Metadata(
        @Nullable SampleFormat format,
        @Nullable Double rateHz,
        @Nullable Double centreHz) {
    public static final Metadata NONE = new Metadata(null, null, null);

    /** WAV rounds 64/7 Msps to whole hertz, which is the same rate. */
    private static final double SAME_RATE = 1e-6;

    /** Writers put zero where they do not know a figure. */
    public Metadata {
        rateHz = rateHz == null || rateHz == 0 ? null : rateHz;
        centreHz = centreHz == null || centreHz == 0 ? null : centreHz;
    }

    /** Whether two sample rates differ only by rounding. */
    public static boolean isSameRate(double hz, double otherHz) {
        return Math.abs(hz / otherHz - 1) < SAME_RATE;
    }

    /** Takes from {@code weaker} only what this does not know. */
    public Metadata or(Metadata weaker) {
        return new Metadata(
                format != null ? format : weaker.format,
                rateHz != null ? rateHz : weaker.rateHz,
                centreHz != null ? centreHz : weaker.centreHz);
    }

    /** Why {@code later} cannot be a part of the same recording, as in "is cs8 and not cs16"; null if it can. */
    @Nullable
    String differenceOf(Metadata later) {
        if (format != null && later.format != null && !format.equals(later.format)) {
            return "is " + later.format + " and not " + format;
        } else if (rateHz != null && later.rateHz != null && !isSameRate(later.rateHz, rateHz)) {
            return "is at " + Numbers.format(later.rateHz, "sps") + " and not " + Numbers.format(rateHz, "sps");
        }
        return null;
    }
}
