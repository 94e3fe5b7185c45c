package dev.layercast.receiver;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to receive. Immutable: each {@code with} method returns a changed copy. Signal parameters need not be given;
 * those that are only narrow the search.
 */
public final class ReceiverSettings {
    private Decoder decoder = Decoder.AUTO;
    private Estimator estimator = Estimator.AUTO;
    private Effort effort = Effort.LIVE;
    private OptionalInt iterations = OptionalInt.empty();
    private int threads = Math.min(4, Runtime.getRuntime().availableProcessors());
    private double offsetHz;
    private @Nullable Standard standard;
    private @Nullable Bandwidth bandwidth;
    private @Nullable FftSize fft;
    private @Nullable Guard guard;

    private @Nullable ChannelEstimator channelEstimator;
    private @Nullable Consumer<OfdmRow> tap;

    private ReceiverSettings() {}

    /** Finds everything from the samples, and decodes as well as it can. */
    public static ReceiverSettings defaults() {
        return new ReceiverSettings();
    }

    /** With one that is for DVB-SH only, a DVB-T signal ends the run in an {@link UnsupportedSignalException}. */
    public ReceiverSettings withDecoder(Decoder value) {
        ReceiverSettings copy = copy();
        copy.decoder = Objects.requireNonNull(value, "decoder");
        return copy;
    }

    /** As with {@link #withDecoder}, the signal's standard must have it. */
    public ReceiverSettings withEstimator(Estimator value) {
        ReceiverSettings copy = copy();
        copy.estimator = Objects.requireNonNull(value, "estimator");
        return copy;
    }

    /** The default is {@link Effort#LIVE}. */
    public ReceiverSettings withEffort(Effort value) {
        ReceiverSettings copy = copy();
        copy.effort = Objects.requireNonNull(value, "effort");
        return copy;
    }

    /** The most turbo iterations in one try at a block, 1 to 100. Unset, the first pass has 8 and rescue more. */
    public ReceiverSettings withIterations(int value) {
        ReceiverSettings copy = copy();
        copy.iterations = OptionalInt.of(inRange("iterations", value, 100));
        return copy;
    }

    /** Workers in the first pass, 1 to 64. The packets do not depend on it. */
    public ReceiverSettings withThreads(int value) {
        ReceiverSettings copy = copy();
        copy.threads = inRange("threads", value, 64);
        return copy;
    }

    /** How far above the centre of the samples the signal's centre is expected. At 0 the whole band is searched. */
    public ReceiverSettings withOffsetHz(double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("the offset must be a finite number of hertz, not " + value);
        }
        ReceiverSettings copy = copy();
        copy.offsetHz = value;
        return copy;
    }

    /** A signal of the other standard is not received; {@link ReceiverStatus#advice} names it. */
    public ReceiverSettings withStandard(Standard value) {
        ReceiverSettings copy = copy();
        copy.standard = Objects.requireNonNull(value, "standard");
        return copy;
    }

    public ReceiverSettings withBandwidth(Bandwidth value) {
        ReceiverSettings copy = copy();
        copy.bandwidth = Objects.requireNonNull(value, "bandwidth");
        return copy;
    }

    public ReceiverSettings withFft(FftSize value) {
        ReceiverSettings copy = copy();
        copy.fft = Objects.requireNonNull(value, "fft");
        return copy;
    }

    public ReceiverSettings withGuard(Guard value) {
        ReceiverSettings copy = copy();
        copy.guard = Objects.requireNonNull(value, "guard");
        return copy;
    }

    /** The decoders use its estimate as it is, without VB-EM or ICI cancelling. It serves one receiver at a time. */
    public ReceiverSettings withChannelEstimator(ChannelEstimator value) {
        ReceiverSettings copy = copy();
        copy.channelEstimator = Objects.requireNonNull(value, "channelEstimator");
        return copy;
    }

    /** The tap gets every row that the decoders get, in order, on one thread. The receiver waits for it. */
    public ReceiverSettings withTap(Consumer<OfdmRow> value) {
        ReceiverSettings copy = copy();
        copy.tap = Objects.requireNonNull(value, "tap");
        return copy;
    }

    public Optional<ChannelEstimator> channelEstimator() {
        return Optional.ofNullable(channelEstimator);
    }

    public Optional<Consumer<OfdmRow>> tap() {
        return Optional.ofNullable(tap);
    }

    public Decoder decoder() {
        return decoder;
    }

    public Estimator estimator() {
        return estimator;
    }

    public Effort effort() {
        return effort;
    }

    public OptionalInt iterations() {
        return iterations;
    }

    public int threads() {
        return threads;
    }

    public double offsetHz() {
        return offsetHz;
    }

    public Optional<Standard> standard() {
        return Optional.ofNullable(standard);
    }

    public Optional<Bandwidth> bandwidth() {
        return Optional.ofNullable(bandwidth);
    }

    public Optional<FftSize> fft() {
        return Optional.ofNullable(fft);
    }

    public Optional<Guard> guard() {
        return Optional.ofNullable(guard);
    }

    private static int inRange(String name, int value, int most) {
        if (value < 1 || value > most) {
            throw new IllegalArgumentException(name + " must be 1 to " + most + ", not " + value);
        }
        return value;
    }

    private ReceiverSettings copy() {
        ReceiverSettings copy = new ReceiverSettings();
        copy.decoder = decoder;
        copy.estimator = estimator;
        copy.iterations = iterations;
        copy.effort = effort;
        copy.threads = threads;
        copy.offsetHz = offsetHz;
        copy.standard = standard;
        copy.bandwidth = bandwidth;
        copy.fft = fft;
        copy.guard = guard;
        copy.channelEstimator = channelEstimator;
        copy.tap = tap;
        return copy;
    }
}
