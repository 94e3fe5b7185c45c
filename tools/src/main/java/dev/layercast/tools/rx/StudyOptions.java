package dev.layercast.tools.rx;

import dev.layercast.tools.cli.Spellings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code rx} for looking into a recording. */
final class StudyOptions {
    static final String HEADING = "%nStudy:%n";

    @Option(
            names = "--start",
            paramLabel = "S",
            converter = Spellings.SecondsOrZero.class,
            description = "Give exactly the packets that are due from this time on; --seconds then counts from there.")
    @Nullable
    Double start;

    @Option(
            names = "--dump",
            paramLabel = "DIR",
            description = "Write the cells, the channel, what was sent, the noise and the LLRs as NumPy files.")
    @Nullable
    String dump;

    @Option(
            names = "--channel-estimate",
            paramLabel = "FILE.npy",
            description = "Decode with your own estimate, in the shape of channel.npy of a dump of the same command.")
    @Nullable
    String channelEstimate;
}
