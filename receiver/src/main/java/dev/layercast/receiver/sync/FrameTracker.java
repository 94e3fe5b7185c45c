package dev.layercast.receiver.sync;

import dev.layercast.receiver.frame.Capture;
import dev.layercast.receiver.frame.FrameFormat;
import dev.layercast.receiver.frame.FrameHeader;
import dev.layercast.receiver.frame.PathDelay;
import dev.layercast.receiver.frontend.SampleHistory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Follows one signal from frame to frame at antennas that share a clock. The timing loop holds the whole delay profile
 * still, so it sees the clock and not the fading. Each frame is then sampled on whichever path is strongest in it.
 */
final class FrameTracker {
    /** The largest clock error that is followed. */
    private static final double MOST_CLOCK_ERROR = 300e-6;

    /** The fastest drift of the carrier, as a share of the symbol rate in each frame: 380 Hz at 3.84 Mchip/s. */
    private static final double MOST_DRIFT = 1e-4;

    /** The paths are found in so many frames, and anew after a quarter of them. */
    private static final int PATH_FRAMES = 16;

    /** The largest step of the profile from one frame to the next, in half symbols: 190 ppm in the longest frame. */
    private static final int MOST_SHIFT = 6;

    /** What each frame adds to the mean profile, unless it lies further from it than half of a step between delays. */
    private static final double PROFILE_WEIGHT = 1.0 / 16;

    /** This share of the paths' mean delay counts as a timing error, which keeps them from wandering out of reach. */
    private static final double CENTRING = 0.005;

    private final FrameFormat format;
    private final List<SampleHistory> histories;
    private final MatchedFilter filter;
    private final BeaconCorrelator correlator;
    private final boolean inverted;
    private final double nominalLength;

    /** The position in the history at which the frame starts, and the signal's centre in hertz. */
    private final LineLoop timing;

    private final LineLoop frequency;

    private final List<float[]> responses = new ArrayList<>();
    private List<PathDelay> paths = List.of();
    private int framesSincePaths;
    private double[] meanProfile = {};

    private @Nullable FrameHeader header;
    private int framesWithoutHeader;

    /** Where the frame starts on its strongest path, and where delay 0 of its responses lies. */
    private double peakPosition;

    private double measuredPosition;

    FrameTracker(
            FrameFormat format,
            List<SampleHistory> histories,
            MatchedFilter filter,
            BeaconCorrelator correlator,
            BeaconSearch.Candidate found) {
        this.format = format;
        this.histories = histories;
        this.filter = filter;
        this.correlator = correlator;
        inverted = found.oscillator().inverted();
        nominalLength = format.seconds() * histories.get(0).rateHz();
        timing = new LineLoop(found.position(), nominalLength, MOST_CLOCK_ERROR * nominalLength);
        frequency = new LineLoop(found.oscillator().frequencyHz(), 0, MOST_DRIFT * format.symbolRateHz());
    }

    /**
     * Moves to the next frame for 1, to the one before for -1, or stays for 0, and measures it. Where there is no beacon,
     * or the stream ends first, it returns false and stays as it was.
     */
    boolean step(int direction) {
        timing.move(direction);
        frequency.move(direction);
        FrameHeader expected = header == null ? null : header.plus(direction);
        if (!measure(expected)) {
            timing.move(-direction);
            frequency.move(-direction);
            return false;
        }
        Optional<FrameHeader> read = correlator.readHeader();
        header = read.orElse(expected);
        framesWithoutHeader = read.isPresent() ? 0 : framesWithoutHeader + 1;
        if (read.isPresent() && !read.get().equals(expected)) {
            correlator.measure(header);
        }
        measuredPosition = timing.value();
        peakPosition = measuredPosition + PathFinder.peakSymbols(correlator.responses()) * samplesPerSymbol();
        frequency.correct(correlator.frequencyErrorHz(), direction);
        timing.correct(timingErrorSymbols() * samplesPerSymbol(), direction);
        responses.addAll(correlator.responses());
        responses
                .subList(
                        0,
                        Math.max(
                                0,
                                responses.size()
                                        - PATH_FRAMES * correlator.responses().size()))
                .clear();
        framesSincePaths++;
        return true;
    }

    /** The frame's own, or the one that follows from those before. Null until one has been read. */
    @Nullable
    FrameHeader header() {
        return header;
    }

    /** How many frames in a row, this one included, had a header that could not be read. */
    int framesWithoutHeader() {
        return framesWithoutHeader;
    }

    /** Where the frame starts in the history. */
    double position() {
        return timing.value();
    }

    /** In samples of the history. */
    double frameLength() {
        return timing.slope();
    }

    /** The signal's centre in the samples as they came. */
    double frequencyHz() {
        return inverted ? -frequency.value() : frequency.value();
    }

    double clockPpm() {
        return 1e6 * (timing.slope() / nominalLength - 1);
    }

    /** Fills in the frame at each antenna. {@code scratch} has room for I and Q of a capture. */
    void capture(List<Capture> captures, float[] scratch) {
        if (paths.isEmpty() || framesSincePaths >= PATH_FRAMES / 4) {
            // The pilot's sidelobes are steady, while the data and the header change.
            double steadyShare =
                    format.pilotPower() * format.pilotPower() / (format.pilotPower() + format.headerPower());
            paths = PathFinder.find(responses, steadyShare);
            framesSincePaths = 0;
        }
        double peakSymbols = (peakPosition - measuredPosition) / samplesPerSymbol();
        List<PathDelay> fromPeak = paths.stream()
                .map(path -> new PathDelay(path.symbols() - peakSymbols, path.power()))
                .toList();
        float gain = MatchedFilter.gain(histories, peakPosition, peakPosition + frameLength());
        int count = format.symbols() + 2 * Capture.MARGIN;
        double first = peakPosition - Capture.MARGIN * samplesPerSymbol();
        for (int i = 0; i < histories.size(); i++) {
            filter.read(histories.get(i), oscillator(), gain, first, samplesPerSymbol(), count, scratch);
            Capture capture = captures.get(i);
            for (int t = 0; t < count; t++) {
                capture.symbols.re[t] = scratch[2 * t];
                capture.symbols.im[t] = scratch[2 * t + 1];
            }
            capture.paths = fromPeak;
            capture.snr = Double.NaN;
        }
    }

    private boolean measure(@Nullable FrameHeader expected) {
        if (!histories.stream().allMatch(history -> history.reaches((long) (position() + frameLength())))) {
            return false;
        }
        double step = samplesPerSymbol() / 2;
        double first = position() - BeaconCorrelator.REACH * step;
        float gain = MatchedFilter.gain(histories, position(), position() + frameLength());
        for (int i = 0; i < histories.size() && gain > 0; i++) {
            filter.read(histories.get(i), oscillator(), gain, first, step, correlator.length(), correlator.samples(i));
        }
        if (gain > 0) {
            correlator.measure(expected);
        }
        return gain > 0 && correlator.isPresent();
    }

    /** How much later than the mean profile this frame's lies: where they match best, refined by a parabola. */
    private double timingErrorSymbols() {
        double[] profile = correlator.clearProfile();
        meanProfile = meanProfile.length == 0 ? profile.clone() : meanProfile;
        double[] matches = new double[2 * MOST_SHIFT + 1];
        for (int shift = -MOST_SHIFT; shift <= MOST_SHIFT; shift++) {
            for (int lag = Math.max(0, -shift); lag < Math.min(profile.length, profile.length - shift); lag++) {
                matches[shift + MOST_SHIFT] += meanProfile[lag] * profile[lag + shift];
            }
        }
        int best = PathFinder.strongest(matches);
        double error = 0;
        if (best > 0 && best < matches.length - 1) {
            double bend = 2 * matches[best] - matches[best - 1] - matches[best + 1];
            error = best - MOST_SHIFT + (matches[best + 1] - matches[best - 1]) / (2 * bend);
        }
        if (Math.abs(error) < 0.5) {
            Arrays.setAll(meanProfile, lag -> meanProfile[lag] + PROFILE_WEIGHT * (profile[lag] - meanProfile[lag]));
        }
        return error / 2 + CENTRING * PathDelay.mean(paths);
    }

    private MatchedFilter.Oscillator oscillator() {
        return new MatchedFilter.Oscillator(frequency.value(), inverted);
    }

    private double samplesPerSymbol() {
        return timing.slope() / format.symbols();
    }
}
