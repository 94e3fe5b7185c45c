package dev.layercast.tools.rx;

import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.flow.MergedGaps;
import dev.layercast.io.flow.Truncated;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.measure.Window;
import dev.layercast.receiver.study.LeadIn;
import dev.layercast.tools.endpoints.Pending;
import dev.layercast.tools.endpoints.SampleInput;
import java.io.IOException;
import java.io.Serializable;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The part of a recording that {@code --start} and {@code --seconds} name. With a start, the samples run on past the
 * window until the receiver has finished with it. Without one, they are cut off.
 *
 * @param originSeconds where the receiver starts
 */
public record Excerpt(@Nullable Double start, @Nullable Double seconds, double originSeconds) implements Serializable {
    /**
     * A generated signal has blocks that end exactly on round times, and two runs that start at different places can
     * differ by a fraction of a sample on which side that is. So blocks count as due this much earlier.
     */
    private static final double EARLY_SECONDS = 3.7e-6;

    /** For an input that can be read only once, which the receiver takes from its beginning. */
    public static Excerpt of(@Nullable Double start, @Nullable Double seconds) {
        return new Excerpt(start, seconds, 0);
    }

    /** The same part, with the receiver starting as late as it can. {@code again} opens the recording anew. */
    public Excerpt sought(Pending<SampleInput> again, ReceiverSettings settings) throws IOException {
        if (start == null) {
            return this;
        }
        double rateHz;
        try (SampleInput input = again.create()) {
            rateHz = input.source().sampleRateHz();
            requireStartBefore(input.name(), input.seconds().orElse(Double.POSITIVE_INFINITY));
            settings = settings.withOffsetHz(input.offsetHz());
        }
        double origin = LeadIn.originSeconds(from -> opened(again.create(), from), settings, start);
        return new Excerpt(start, seconds, Math.round(origin * rateHz) / rateHz);
    }

    /** The same part, for a receiver that needs no more than so long to lock. It starts on a whole second. */
    Excerpt withLead(double leadSeconds, SampleInput input) {
        if (start == null || input.seconds().isEmpty()) {
            return this;
        }
        requireStartBefore(input.name(), input.seconds().getAsDouble());
        return new Excerpt(start, seconds, Math.floor(Math.max(0, start - leadSeconds)));
    }

    /** The same part, with the receiver starting so much earlier if it can. */
    Excerpt earlierBy(double leadSeconds) {
        return new Excerpt(start, seconds, Math.max(0, originSeconds - leadSeconds));
    }

    /** The part itself. Its end is rounded to a nanosecond, so that 0.1 and 0.2 end where a window from 0.3 begins. */
    public Window window() {
        if (start == null) {
            return Window.ALL;
        }
        double to = seconds == null ? Double.POSITIVE_INFINITY : Math.rint(1e9 * (start + seconds)) / 1e9;
        return new Window(originSeconds, Math.rint(1e9 * start) / 1e9, to);
    }

    /** The window for packets and measurements. */
    public Window counted() {
        Window part = window();
        return start == null ? part : new Window(originSeconds - EARLY_SECONDS, part.fromSeconds(), part.toSeconds());
    }

    /** The samples for the receiver, from an input that has not been read yet. */
    public SampleSource samples(SampleInput input) throws IOException {
        if (originSeconds > 0) {
            input.skip(originSeconds);
        }
        return start == null && seconds != null ? new Truncated(input.source(), seconds) : input.source();
    }

    /** The time in the recording at which the part ends, if that is known. */
    OptionalDouble endSeconds(SampleInput input) {
        if (seconds == null) {
            return input.seconds();
        }
        double end = start == null ? seconds : start + seconds;
        return OptionalDouble.of(Math.min(end, input.seconds().orElse(end)));
    }

    /** About how much the receiver will read. */
    OptionalDouble expectedSeconds(SampleInput input) {
        return endSeconds(input).stream().map(end -> end - originSeconds).findAny();
    }

    /** After a run that read so much to the end of an input whose length was not known. */
    public void requireReached(String name, double readSeconds) {
        requireStartBefore(name, originSeconds + readSeconds);
    }

    private void requireStartBefore(String name, double lengthSeconds) {
        if (start != null && start > 0 && start >= lengthSeconds) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "%s ends at %.3f s, before --start %s; give an earlier one",
                    name,
                    lengthSeconds,
                    Numbers.plain(window().fromSeconds())));
        }
    }

    private static SampleSource opened(SampleInput input, double fromSeconds) throws IOException {
        try {
            input.skip(fromSeconds);
            return new MergedGaps(input.source());
        } catch (IOException e) {
            input.close();
            throw e;
        }
    }
}
