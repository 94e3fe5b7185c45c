package dev.layercast.receiver.channel;

import static dev.layercast.receiver.channel.ChannelSettings.require;
import static dev.layercast.receiver.channel.ChannelSettings.requireLevel;

import java.io.Serializable;

/** A change of the signal's level, and not of the noise's, between two times counted from the first sample. */
public record Fade(double fromSeconds, double toSeconds, double gainDb) implements Serializable {
    public Fade {
        require(fromSeconds >= 0, "a fade must start at 0 s or later", fromSeconds);
        require(toSeconds > fromSeconds, "a fade must end after it starts", toSeconds);
        requireLevel("a fade's gain", gainDb);
    }
}
