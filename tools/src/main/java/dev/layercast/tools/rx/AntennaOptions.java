package dev.layercast.tools.rx;

import dev.layercast.tools.cli.AntennaCount;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code rx} that add antennas. */
final class AntennaOptions {
    static final String HEADING = "%nAntennas (up to " + AntennaCount.MOST + "; they may begin a second apart):%n";

    @Option(names = "--combine", paramLabel = "IN", description = "Another antenna's recording or radio. Repeatable.")
    List<String> others = List.of();

    @Option(
            names = "--channels",
            paramLabel = "N",
            converter = AntennaCount.class,
            description = "Each raw recording or SoapySDR device has so many, one an antenna. SigMF states its own.")
    @Nullable
    Integer channels;
}
