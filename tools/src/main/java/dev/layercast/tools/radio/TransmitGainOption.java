package dev.layercast.tools.radio;

import dev.layercast.tools.cli.Spellings;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The gain of a transmitting radio. */
public final class TransmitGainOption {
    @Option(
            names = "--tx-gain",
            paramLabel = "DB",
            converter = Spellings.Plain.class,
            description = "The transmit gain: 0 to 47 on a HackRF. Default: the radio's lowest.")
    private @Nullable Double gainDb;

    public boolean isGiven() {
        return gainDb != null;
    }

    public OptionalDouble gainDb() {
        return Tunings.optional(gainDb);
    }
}
