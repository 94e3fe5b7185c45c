package dev.layercast.tools.cli;

import dev.layercast.io.iq.SampleFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How samples are stored and where the signal lies in them. Null stands for an option that was not given. */
public final class SampleOptions {
    public static final String HEADING = "%nSamples (numbers as 10e6, 10M, 2.19G or 64e6/7):%n";

    @Option(
            names = "--format",
            paramLabel = "TYPE",
            completionCandidates = Spellings.Formats.class,
            description =
                    "cf32, cf64, cs8, cu8, cs16, cu16, cs24, cs24in32, cs32, cu32 or cs64, with be after it if big-endian."
                            + " Default: what the file or its name says.")
    private @Nullable SampleFormat format;

    @Option(
            names = "--sample-rate",
            paramLabel = "HZ",
            converter = Spellings.Rate.class,
            description = "Default: what the file or its name says, or else the bandwidth's native rate.")
    private @Nullable Double rateHz;

    @Option(
            names = "--frequency",
            paramLabel = "HZ",
            converter = Spellings.Hertz.class,
            description = "The radio frequency of the signal's centre.")
    private @Nullable Double frequencyHz;

    @Option(
            names = "--offset",
            paramLabel = "HZ",
            converter = Spellings.Hertz.class,
            description = "How far above the centre of the samples the signal lies.")
    private @Nullable Double offsetHz;

    @Option(names = "--variable", paramLabel = "NAME", description = "The samples in a MATLAB file that has several.")
    private @Nullable String variable;

    /** These options as they describe a recording that is to go out at {@code --frequency}. */
    public SampleOptions withoutFrequency() {
        var copy = new SampleOptions();
        copy.format = format;
        copy.rateHz = rateHz;
        copy.offsetHz = offsetHz;
        copy.variable = variable;
        return copy;
    }

    /** For a command that reads no samples. */
    public void refuseVariable() {
        if (variable != null) {
            throw new IllegalArgumentException("--variable chooses what to read from a MATLAB file; leave it out here");
        }
    }

    public @Nullable String variable() {
        return variable;
    }

    public @Nullable SampleFormat format() {
        return format;
    }

    public @Nullable Double rateHz() {
        return rateHz;
    }

    public @Nullable Double frequencyHz() {
        return frequencyHz;
    }

    public @Nullable Double offsetHz() {
        return offsetHz;
    }

    public double offsetOrZeroHz() {
        return offsetHz == null ? 0 : offsetHz;
    }

    /** The rate of samples that are being made. */
    public double rateOrNativeHz(Width width) {
        return rateHz == null ? width.nativeRateHz() : rateHz;
    }

    /** The radio frequency at the centre of samples that are being made. */
    public @Nullable Double centreHz() {
        return frequencyHz == null ? null : Double.valueOf(frequencyHz - offsetOrZeroHz());
    }
}
