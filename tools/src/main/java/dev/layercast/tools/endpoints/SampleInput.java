package dev.layercast.tools.endpoints;

import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.iq.Metadata;
import dev.layercast.io.iq.RecordedSamples;
import dev.layercast.io.iq.Recording;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.Signal;
import dev.layercast.tools.cli.SampleOptions;
import dev.layercast.tools.cli.Width;
import java.io.Closeable;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Samples that are open for reading, and what is known about them.
 *
 * @param centreHz the radio frequency at the centre of the samples
 * @param offsetHz how far above that the signal is expected
 * @param seconds empty for a pipe or a radio
 * @param isRateAssumed whether nothing gave the sample rate
 * @param statedRateHz the rate in the recording's header, which an option may have overruled
 */
public record SampleInput(
        String name,
        SampleSource source,
        SampleFormat format,
        @Nullable Double centreHz,
        double offsetHz,
        OptionalDouble seconds,
        boolean isRateAssumed,
        @Nullable Double statedRateHz)
        implements Closeable {
    /** Samples that have no header. */
    public SampleInput(
            String name,
            SampleSource source,
            SampleFormat format,
            @Nullable Double centreHz,
            double offsetHz,
            OptionalDouble seconds,
            boolean isRateAssumed) {
        this(name, source, format, centreHz, offsetHz, seconds, isRateAssumed, null);
    }

    /** Settles the rate and the offset from the recording and the options, and notes what was assumed. Each channel is an input. */
    static List<SampleInput> of(
            Recording recording, SampleOptions options, Optional<Width> bandwidth, Consumer<String> notes)
            throws IOException {
        Metadata known = recording.metadata();
        Width assumed = bandwidth.orElse(Width.of(Signal.DEFAULT.bandwidth()));
        double rateHz = known.rateHz() != null ? known.rateHz() : assumed.nativeRateHz();
        Width least = bandwidth.orElse(Width.of(Bandwidth.KHZ_66));
        if (rateHz < least.occupiedHz()) {
            throw new RefusedException(
                    recording.name(),
                    Numbers.format(rateHz, "sps") + " is too low a rate for " + (bandwidth.isEmpty() ? "even " : "")
                            + "a bandwidth of " + least.title() + "; record at "
                            + Numbers.format(least.nativeRateHz(), "sps")
                            + " or more, or correct --sample-rate");
        }
        Double frequencyHz = options.frequencyHz();
        List<Double> centresHz = recording.centresHz();
        // Of a recording that retunes, the centre nearest to the signal serves for all of it.
        Double centreHz = centresHz.stream()
                .min(Comparator.comparingDouble(hz -> frequencyHz == null ? 0 : Math.abs(hz - frequencyHz)))
                .orElse(known.centreHz() != null ? known.centreHz() : options.centreHz());
        double offsetHz = options.offsetHz() == null && frequencyHz != null && centreHz != null
                ? frequencyHz - centreHz
                : options.offsetOrZeroHz();
        if (Math.abs(offsetHz) > rateHz / 2) {
            throw new RefusedException(
                    recording.name(),
                    "spans " + Numbers.format(rateHz, "Hz") + " and cannot hold a signal "
                            + Numbers.format(offsetHz, "Hz")
                            + " from its centre; correct --frequency, --offset or --sample-rate");
        }
        recording.notes().forEach(notes);
        if (known.rateHz() == null) {
            notes.accept("no sample rate is known; assuming " + Numbers.format(rateHz, "sps") + ", the native rate of "
                    + assumed.title() + " (--sample-rate overrides)");
        }
        if (centresHz.size() > 1) {
            notes.accept(retuneNote(centresHz, frequencyHz, rateHz));
        }
        var target = new Recording.Target(centreHz == null ? 0 : centreHz, offsetHz, frequencyHz != null);
        OptionalLong count = recording.sampleCount();
        return recording.channels(rateHz, target).stream()
                .map(channel -> new SampleInput(
                        recording.name(),
                        channel,
                        recording.format(),
                        centreHz,
                        offsetHz,
                        count.isPresent() ? OptionalDouble.of(count.getAsLong() / rateHz) : OptionalDouble.empty(),
                        known.rateHz() == null,
                        recording.statedRateHz()))
                .toList();
    }

    /**
     * Passes over the next {@code seconds} of a recording, cheaply if it is a plain file, before {@link #source} is read.
     * Returns how many seconds that was, which is fewer only at the end.
     *
     * @throws IllegalArgumentException for a radio
     */
    public double skip(double seconds) throws IOException {
        if (!(source instanceof RecordedSamples recorded)) {
            throw new IllegalArgumentException(name + " is live, so nothing can be skipped; name a recording");
        }
        return recorded.skip(Math.round(seconds * source.sampleRateHz())) / source.sampleRateHz();
    }

    private static String retuneNote(List<Double> centresHz, @Nullable Double frequencyHz, double rateHz) {
        String tuned = "the recording retunes among " + centresHz.size() + " centres from "
                + Numbers.format(Collections.min(centresHz), "Hz") + " to "
                + Numbers.format(Collections.max(centresHz), "Hz");
        if (frequencyHz == null) {
            return tuned + "; following the signal at the first, or the radio where it moves to another"
                    + " (--frequency names one)";
        }
        long missing = centresHz.stream()
                .filter(hz -> Math.abs(hz - frequencyHz) >= rateHz / 2)
                .count();
        return tuned + "; following " + Numbers.format(frequencyHz, "Hz")
                + (missing == 0 ? "" : ", with silence for the " + missing + " that cannot hold it");
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
