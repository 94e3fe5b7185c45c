package dev.layercast.tools.radio;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The gain of a transmitting board. */
public final class TransmitGainOption {
    @Option(names = "--tx-gain", paramLabel = "DB", description = "The transmit gain: 0 (the default) to 47.")
    private @Nullable Integer gainDb;

    public boolean isGiven() {
        return gainDb != null;
    }

    public int gainDb() {
        return gainDb == null ? 0 : gainDb;
    }
}
