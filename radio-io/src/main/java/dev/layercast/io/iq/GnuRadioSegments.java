package dev.layercast.io.iq;

import dev.layercast.io.bytes.ByteInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The runs of a file from GNU Radio's File Meta Sink, whose headers lie inline or in a {@code .hdr} file. A jump forward
 * in {@code rx_time} is lost samples, and {@code rx_freq} is the centre.
 */
final class GnuRadioSegments implements Layout.Runs {
    /** The segments of a {@code .hdr} file, which are all held in memory. */
    static final int MOST_DETACHED = 1_000_000;

    /** A longer jump is a clock being set. */
    private static final double LONGEST_GAP_SECONDS = 3600;

    private static final long MOST_LOST_SAMPLES = 1L << 60;

    /** The sink's default. */
    private static final long USUAL_SEGMENT_SAMPLES = 1_000_000;

    /** Of a relative rate, as a fraction. */
    private static final int LARGEST_DIVISOR = 1000;

    /** What rounding may leave of a difference between two ratios. */
    private static final double RATIO_TOLERANCE = 1e-9;

    private final ByteInput headers;
    private final boolean isInline;
    private final GnuRadioHeader first;
    private final double rateHz;
    private long headerAt;
    private long dataAt;
    private long samplesLost;

    /** The latest header whose time was new. The sink repeats the old time when another tag starts a segment. */
    private GnuRadioHeader timed;

    private long bytesSinceTimed;

    private GnuRadioSegments(ByteInput headers, boolean isInline, GnuRadioHeader first, double rateHz) {
        this.headers = headers;
        this.isInline = isInline;
        this.first = first;
        this.rateHz = rateHz;
        timed = first;
    }

    static Layout inline(ByteInput in, Metadata given, Consumer<String> notes) throws IOException {
        GnuRadioHeader first = first(in, given);
        double rateHz = rateHz(in, true, first, notes);
        return new Layout(
                new Metadata(null, rateHz, null).or(first.metadata()),
                sampleBytes -> new GnuRadioSegments(in, true, first, rateHz));
    }

    /** Reads all of a {@code .hdr} file. */
    static Layout detached(ByteInput headers, Metadata given, Consumer<String> notes) throws IOException {
        GnuRadioHeader first = first(headers, given);
        double rateHz = rateHz(headers, false, first, notes);
        var segments = new GnuRadioSegments(headers, false, first, rateHz);
        List<Layout.Run> runs = new ArrayList<>();
        for (Layout.Run run = segments.next(0); run != null; run = segments.next(0)) {
            if (runs.size() == MOST_DETACHED) {
                throw headers.refusal(
                        "has more than the limit of " + MOST_DETACHED + " segments; move it away to read the data raw");
            }
            runs.add(run);
        }
        return new Layout(
                new Metadata(null, rateHz, null).or(first.metadata()), sampleBytes -> new Layout.Listed(runs));
    }

    @Override
    public Layout.@Nullable Run next(long bytesToSkip) throws IOException {
        GnuRadioHeader header = headerAt == Layout.TO_THE_END ? null : GnuRadioHeader.read(headers, headerAt);
        if (header == null) {
            return null;
        }
        String difference = first.metadata().differenceOf(header.metadata());
        if (difference != null && header.dataBytes() > 0) {
            throw headers.refusal("has a segment at byte " + headerAt + " that " + difference
                    + " as the first; record each setting in a file of its own");
        }
        headerAt += header.lengthBytes();
        long start = isInline ? headerAt : dataAt;
        // The size of a segment is filled in when it ends, so the last one may have none.
        boolean isLast = (!isInline || header.dataBytes() == 0) && !GnuRadioHeader.isAt(headers, headerAt);
        dataAt = isLast ? Layout.TO_THE_END : Math.min(start + header.dataBytes(), Layout.TO_THE_END / 2);
        headerAt = isLast || isInline ? dataAt : headerAt;
        return new Layout.Run(
                start, dataAt, lostBefore(header), header.metadata().centreHz());
    }

    private long lostBefore(GnuRadioHeader header) {
        double samples = secondsBetween(timed, header) * rateHz - (double) bytesSinceTimed / sampleBytes(first);
        long lost = 0;
        if (samples > -0.5) {
            boolean isGap = samples < LONGEST_GAP_SECONDS * rateHz;
            lost = isGap ? Math.min(Math.round(samples), MOST_LOST_SAMPLES - samplesLost) : 0;
            timed = header;
            bytesSinceTimed = 0;
        }
        samplesLost += lost;
        bytesSinceTimed += header.dataBytes();
        return lost;
    }

    private static GnuRadioHeader first(ByteInput in, Metadata given) throws IOException {
        GnuRadioHeader header = GnuRadioHeader.read(in, 0);
        if (header == null) {
            throw in.refusal("ends inside its GNU Radio header; check the program that wrote it");
        } else if (header.isReal() && given.format() == null) {
            throw in.refusal("is marked as real-valued; record complex samples or, if it holds I, Q, I, Q, give"
                    + " --format " + header.metadata().format());
        }
        return header;
    }

    /**
     * A sink that is given a relative rate leaves it out of {@code rx_rate}, but counts its times by it. That shows
     * where a full first segment starts at time zero, and the ratio is one of small whole numbers.
     */
    private static double rateHz(ByteInput in, boolean isInline, GnuRadioHeader first, Consumer<String> notes)
            throws IOException {
        double statedHz = Objects.requireNonNullElse(first.metadata().rateHz(), 0.0);
        long step = first.lengthBytes() + (isInline ? first.dataBytes() : 0);
        GnuRadioHeader second = first.seconds() + first.fraction() == 0 ? peek(in, step) : null;
        long samples = first.dataBytes() / sampleBytes(first);
        if (second == null || (samples != USUAL_SEGMENT_SAMPLES && second.dataBytes() != first.dataBytes())) {
            return statedHz;
        }
        double seconds = secondsBetween(first, second);
        double ratio = samples / seconds / statedHz;
        GnuRadioHeader third = second.dataBytes() == first.dataBytes() ? peek(in, 2 * step) : null;
        // With only two headers to go by, a ratio a little under 1 is more likely a gap.
        boolean isSteady = third != null
                ? Math.abs(secondsBetween(second, third) / seconds - 1) < RATIO_TOLERANCE
                : ratio < 0.5 + RATIO_TOLERANCE || ratio > 1;
        for (int below = 1; isSteady && Math.abs(ratio - 1) > RATIO_TOLERANCE && below <= LARGEST_DIVISOR; below++) {
            if (Math.abs(ratio * below / Math.rint(ratio * below) - 1) < RATIO_TOLERANCE) {
                notes.accept("the times in the headers show a relative rate of " + Math.round(ratio * below) + "/"
                        + below + ", which rx_rate leaves out (--sample-rate overrides)");
                return ratio * statedHz;
            }
        }
        return statedHz;
    }

    /** Null if there is no header, or it lies too far ahead in a stream. */
    private static @Nullable GnuRadioHeader peek(ByteInput in, long at) throws IOException {
        boolean isInReach =
                in.sizeBytes().isPresent() || at < ByteInput.LOOK_AHEAD_LIMIT_BYTES - 2 * GnuRadioHeader.LONGEST_BYTES;
        return isInReach && GnuRadioHeader.isAt(in, at) ? GnuRadioHeader.read(in, at) : null;
    }

    private static double secondsBetween(GnuRadioHeader earlier, GnuRadioHeader later) {
        return (later.seconds() - earlier.seconds()) + (later.fraction() - earlier.fraction());
    }

    private static int sampleBytes(GnuRadioHeader header) {
        return Objects.requireNonNull(header.metadata().format()).sampleBytes();
    }
}
