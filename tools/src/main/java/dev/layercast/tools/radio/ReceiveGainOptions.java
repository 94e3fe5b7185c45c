package dev.layercast.tools.radio;

import dev.layercast.io.hackrf.ReceiveGain;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The gains of a receiving board. */
public final class ReceiveGainOptions {
    @Option(
            names = "--lna-gain",
            paramLabel = "DB",
            description = "The receive gain: 0 to 40 in steps of 8. Default: automatic.")
    private @Nullable Integer lnaDb;

    @Option(
            names = "--vga-gain",
            paramLabel = "DB",
            description = "The baseband gain: 0 to 62 in steps of 2. Default: automatic.")
    private @Nullable Integer vgaDb;

    public boolean isGiven() {
        return lnaDb != null || vgaDb != null;
    }

    /** Empty for automatic gain. Giving one gain fixes both. */
    public Optional<ReceiveGain> fixedGain() {
        if (!isGiven()) {
            return Optional.empty();
        }
        return Optional.of(new ReceiveGain(
                lnaDb == null ? ReceiveGain.START.lnaDb() : lnaDb, vgaDb == null ? ReceiveGain.START.vgaDb() : vgaDb));
    }
}
