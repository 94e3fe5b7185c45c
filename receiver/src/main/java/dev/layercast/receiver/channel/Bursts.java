package dev.layercast.receiver.channel;

import static dev.layercast.receiver.channel.ChannelSettings.require;
import static dev.layercast.receiver.channel.ChannelSettings.requireLevel;

import java.io.Serializable;

/**
 * Bursts of white noise, one in each period.
 *
 * @param levelDb the power during a burst, in the whole sampled band, over the signal's mean power
 */
public record Bursts(double lengthUs, double levelDb, double periodMs) implements Serializable {
    public Bursts {
        require(periodMs > 0 && Double.isFinite(periodMs), "the period of bursts must be above 0 ms", periodMs);
        require(
                lengthUs > 0 && lengthUs <= 1000 * periodMs,
                "a burst's length in microseconds must be above 0 and within its period",
                lengthUs);
        requireLevel("the level of bursts", levelDb);
    }
}
