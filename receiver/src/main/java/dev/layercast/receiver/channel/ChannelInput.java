package dev.layercast.receiver.channel;

import static dev.layercast.receiver.channel.ChannelSettings.require;

/**
 * What a channel must know of the samples that it is given.
 *
 * @param meanPower what the C/N and every other level refer to
 * @param occupiedHz the signal's bandwidth, inside which the noise counts towards the C/N
 * @param offsetHz how far above the centre of the samples the signal lies
 * @param guardSeconds the signal's guard interval, which sets the delay of {@link ChannelProfile#SFN}
 * @param fingerprint joins the seed in drawing noise and interference. For samples that may have been through a channel
 *     before, it is a hash of them, so that they do not get the same noise twice; otherwise 0
 */
public record ChannelInput(
        double meanPower, double occupiedHz, double offsetHz, double guardSeconds, long fingerprint) {
    /** Beyond any radio; echoes would need filters of a great length. */
    private static final double HIGHEST_RATE_HZ = 1e10;

    /** The window over the input is this long, and is moved along for every few hundred samples. */
    private static final int LONGEST_DELAY_SAMPLES = 1 << 16;

    public ChannelInput {
        require(meanPower >= 0 && Double.isFinite(meanPower), "the signal power must be finite", meanPower);
    }

    /** @throws IllegalArgumentException unless these samples, at this rate, can pass through the channel */
    public void requireFits(ChannelSettings settings, double rateHz) {
        require(
                occupiedHz > 0 && rateHz >= occupiedHz && rateHz <= HIGHEST_RATE_HZ,
                "the sample rate must lie between the signal's width of " + Math.round(occupiedHz) + " Hz and 10 GHz",
                rateHz);
        double outRateHz = settings.outRateHz(rateHz);
        if (outRateHz != rateHz) {
            Retuned.requireRoom(rateHz, outRateHz, occupiedHz, offsetHz);
        }
        require(
                Math.abs(settings.cfoHz()) <= outRateHz / 2,
                "the frequency offset must be within half the sample rate",
                settings.cfoHz());
        for (Carrier carrier : settings.impairments().carriers()) {
            require(
                    Math.abs(carrier.offsetHz()) <= outRateHz / 2,
                    "a carrier must lie within half the sample rate, " + (long) (outRateHz / 2) + " Hz, of the centre",
                    carrier.offsetHz());
        }
        double longestUs = 1e6 * LONGEST_DELAY_SAMPLES / rateHz;
        for (Tap tap : settings.impairments().taps()) {
            require(
                    tap.delayUs() <= longestUs,
                    "at this sample rate a tap's delay must be at most " + (long) longestUs + " microseconds",
                    tap.delayUs());
        }
    }

    /** The band around zero that holds the signal. */
    double spanHz() {
        return occupiedHz + 2 * Math.abs(offsetHz);
    }
}
