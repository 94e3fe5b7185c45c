package dev.layercast.tools.radio;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The gain of a transmitting board. */
final class TransmitGainOption {
    @Option(names = "--tx-gain", paramLabel = "DB", description = "The transmit gain: 0 (the default) to 47.")
    private @Nullable Integer gainDb;

    boolean isGiven() {
        return gainDb != null;
    }

    int gainDb() {
        return gainDb == null ? 0 : gainDb;
    }
}
