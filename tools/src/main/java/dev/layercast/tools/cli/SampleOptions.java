package dev.layercast.tools.cli;

import dev.layercast.io.SampleSource;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.channel.Retuned;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How samples are stored and where the signal lies in them. Null stands for an option that was not given. */
final class SampleOptions {
    static final String HEADING = "%nSamples (numbers as 10e6, 10M, 2.19G or 64e6/7):%n";

    @Option(
            names = "--format",
            paramLabel = "TYPE",
            description = "cf32, cs16, cs8 or cu8. Default: what the file or its name says.")
    @Nullable
    SampleFormat format;

    @Option(
            names = "--sample-rate",
            paramLabel = "HZ",
            converter = Spellings.Rate.class,
            description = "Default: what the file or its name says, or else the bandwidth's native rate.")
    @Nullable
    Double rateHz;

    @Option(
            names = "--frequency",
            paramLabel = "HZ",
            converter = Spellings.Hertz.class,
            description = "The radio frequency of the signal's centre.")
    @Nullable
    Double frequencyHz;

    @Option(
            names = "--offset",
            paramLabel = "HZ",
            converter = Spellings.Hertz.class,
            description = "How far above the centre of the samples the signal lies.")
    @Nullable
    Double offsetHz;

    double offsetOrZeroHz() {
        return offsetHz == null ? 0 : offsetHz;
    }

    /** The radio frequency at the centre of samples that are being made. */
    @Nullable
    Double centreHz() {
        return frequencyHz == null ? null : Double.valueOf(frequencyHz - offsetOrZeroHz());
    }

    /** Takes a transmitter's samples to the rate and the offset that were asked for. */
    SampleSource retune(SampleSource transmitter, Bandwidth bandwidth) {
        double wantedHz = rateHz == null ? transmitter.sampleRateHz() : rateHz;
        boolean unchanged = Math.abs(wantedHz / transmitter.sampleRateHz() - 1) < 1e-12 && offsetOrZeroHz() == 0;
        return unchanged ? transmitter : new Retuned(transmitter, wantedHz, bandwidth.occupiedHz(), offsetOrZeroHz());
    }
}
