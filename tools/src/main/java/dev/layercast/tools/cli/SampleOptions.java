package dev.layercast.tools.cli;

import dev.layercast.io.SampleSource;
import dev.layercast.io.hackrf.Tuning;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.channel.Retuned;
import dev.layercast.tools.radio.Tunings;
import java.util.Optional;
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

    /** How to set a HackRF for these options. */
    Tuning tuning(Optional<Bandwidth> bandwidth) {
        if (format != null && !format.equals(SampleFormat.CS8)) {
            throw new IllegalArgumentException("a HackRF's samples are cs8; leave out --format");
        }
        return Tunings.plan(frequencyHz, rateHz, offsetHz, bandwidth);
    }

    /** Takes a transmitter's samples to the rate and the offset of a HackRF. */
    static SampleSource retune(SampleSource transmitter, Bandwidth bandwidth, Tuning tuning) {
        return retune(transmitter, bandwidth, tuning.sampleRateHz(), tuning.offsetHz());
    }

    /** Takes a transmitter's samples to the rate and the offset that were asked for. */
    SampleSource retune(SampleSource transmitter, Bandwidth bandwidth) {
        return retune(transmitter, bandwidth, rateHz == null ? transmitter.sampleRateHz() : rateHz, offsetOrZeroHz());
    }

    private static SampleSource retune(SampleSource transmitter, Bandwidth bandwidth, double rateHz, double offsetHz) {
        boolean unchanged = Math.abs(rateHz / transmitter.sampleRateHz() - 1) < 1e-12 && offsetHz == 0;
        return unchanged ? transmitter : new Retuned(transmitter, rateHz, bandwidth.occupiedHz(), offsetHz);
    }
}
