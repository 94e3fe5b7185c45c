package dev.layercast.tools.radio;

import dev.layercast.io.radio.GainRequest;
import dev.layercast.tools.cli.Spellings;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The gains of a receiving radio. */
public final class ReceiveGainOptions {
    @Option(
            names = "--rx-gain",
            paramLabel = "DB",
            converter = Spellings.Plain.class,
            description = "The receive gain in all, within the radio's range. Default: automatic.")
    private @Nullable Double totalDb;

    @Option(
            names = "--lna-gain",
            paramLabel = "DB",
            description = "A HackRF's first gain: 0 to 40 in steps of 8. Default: automatic.")
    private @Nullable Integer lnaDb;

    @Option(
            names = "--vga-gain",
            paramLabel = "DB",
            description = "A HackRF's baseband gain: 0 to 62 in steps of 2. Default: automatic.")
    private @Nullable Integer vgaDb;

    public boolean isGiven() {
        return totalDb != null || lnaDb != null || vgaDb != null;
    }

    /** Giving any gain fixes all. */
    public GainRequest request() {
        return new GainRequest(optional(lnaDb), optional(vgaDb), Tunings.optional(totalDb));
    }

    private static OptionalInt optional(@Nullable Integer db) {
        return db == null ? OptionalInt.empty() : OptionalInt.of(db);
    }
}
