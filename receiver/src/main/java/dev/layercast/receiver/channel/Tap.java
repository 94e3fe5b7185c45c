package dev.layercast.receiver.channel;

import static dev.layercast.receiver.channel.ChannelSettings.require;
import static dev.layercast.receiver.channel.ChannelSettings.requireLevel;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One path of a user's own channel. It is steady and in phase where its Doppler shift is 0, and otherwise fades as
 * Rayleigh with the Jakes spectrum.
 *
 * @param powerDb relative to the other taps
 * @param dopplerHz its largest Doppler shift, or null for the channel's
 */
public record Tap(double delayUs, double powerDb, @Nullable Double dopplerHz) implements Serializable {
    /** Each tap keeps two spectra as long as all the taps together may need; so many stay within 70 MB. */
    public static final int MOST = 64;

    /** Beyond the longest guard interval of the narrowest channel. */
    private static final int LONGEST_DELAY_US = 100_000;

    public Tap {
        require(
                delayUs >= 0 && delayUs <= LONGEST_DELAY_US,
                "a delay must be 0 to " + LONGEST_DELAY_US + " microseconds",
                delayUs);
        requireLevel("a tap's power", powerDb);
        if (dopplerHz != null) {
            ChannelSettings.requireDoppler(dopplerHz);
        }
    }
}
