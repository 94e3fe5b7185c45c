package dev.layercast.tools.channel;

import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.iq.Metadata;
import dev.layercast.io.iq.Recording;
import dev.layercast.io.iq.Recordings;
import dev.layercast.io.iq.SigmfContext;
import dev.layercast.tools.cli.SampleOptions;
import dev.layercast.tools.endpoints.Endpoints;
import dev.layercast.tools.endpoints.SampleInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a file says of itself, whatever the options make of it. A pipe cannot be opened again, and tells only its rate.
 *
 * @param rateHz null if it states none, or none that can be read
 */
record StatedFacts(@Nullable Double rateHz, SigmfContext context) {
    /**
     * {@code input} is the file {@code name}, as it was opened with the options. It is opened again without a rate, since
     * a rate that is given keeps the file's own from being read.
     */
    static StatedFacts of(String name, SampleInput input, SampleOptions options) throws IOException {
        if (!Endpoints.isFile(name)) {
            return new StatedFacts(input.statedRateHz(), SigmfContext.NONE);
        }
        try (Recording recording = open(name, input, options, null)) {
            return new StatedFacts(recording.metadata().rateHz(), SigmfContext.of(recording));
        } catch (RefusedException rateIsBroken) {
            try (Recording recording = open(name, input, options, input.source().sampleRateHz())) {
                return new StatedFacts(null, SigmfContext.of(recording));
            }
        }
    }

    /** A warning, if the samples are taken to have another rate. */
    Optional<String> contradictionOf(double takenHz) {
        if (rateHz == null || Metadata.isSameRate(takenHz, rateHz)) {
            return Optional.empty();
        }
        return Optional.of("warning: the input states " + Numbers.format(rateHz, "sps")
                + ", and --sample-rate only relabels it as " + Numbers.format(takenHz, "sps")
                + "; to change the rate, give --resample instead");
    }

    private static Recording open(String name, SampleInput input, SampleOptions options, @Nullable Double rateHz)
            throws IOException {
        var given = new Metadata(input.format(), rateHz, input.centreHz());
        return Recordings.open(
                List.of(Path.of(name)), new Recordings.Request(given, Metadata.NONE, options.variable()));
    }
}
