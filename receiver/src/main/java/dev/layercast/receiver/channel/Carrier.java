package dev.layercast.receiver.channel;

import static dev.layercast.receiver.channel.ChannelSettings.require;
import static dev.layercast.receiver.channel.ChannelSettings.requireLevel;

import java.io.Serializable;

/**
 * A narrow interferer.
 *
 * @param offsetHz above the centre of the samples
 * @param levelDb its power over the signal's mean power
 * @param deviationHz the RMS deviation of its voice-like FM, or 0 for a steady carrier
 */
public record Carrier(double offsetHz, double levelDb, double deviationHz) implements Serializable {
    private static final int LARGEST_DEVIATION_HZ = 1_000_000;

    public Carrier {
        require(Double.isFinite(offsetHz), "a carrier's frequency must be finite", offsetHz);
        requireLevel("a carrier's level", levelDb);
        require(
                deviationHz >= 0 && deviationHz <= LARGEST_DEVIATION_HZ,
                "a carrier's deviation must be 0 to " + LARGEST_DEVIATION_HZ + " Hz",
                deviationHz);
    }
}
