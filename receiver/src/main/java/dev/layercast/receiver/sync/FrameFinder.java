package dev.layercast.receiver.sync;

import dev.layercast.dsp.Kernel;
import dev.layercast.io.bytes.Numbers;
import dev.layercast.receiver.UnsupportedSignalException;
import dev.layercast.receiver.frame.Capture;
import dev.layercast.receiver.frame.FrameFormat;
import dev.layercast.receiver.frame.FrameHeader;
import dev.layercast.receiver.frontend.SampleHistory;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives the frames at antennas that share a clock, one after the other. Without a signal it searches now and then. Once it has
 * found one it trains its loops, and follows the signal back through the samples that it skipped, so no whole frame is lost.
 */
public final class FrameFinder {
    /** Attempts begin a frame apart, and slow down to this. Every other one takes the spectrum as inverted. */
    private static final double LONGEST_PAUSE_SECONDS = 0.08;

    /** How far back from an attempt a frame may still be given out. The history holds that much. */
    private static final double REWIND_SECONDS = 0.2;

    /** Before it goes back. With the way back, they give the first frame its clock, frequency and paths. */
    private static final int TRAINING_FRAMES = 8;

    /** A beacon without a header for so many frames is not this signal, or too weak for any layer. */
    private static final int MOST_WITHOUT_HEADER = 128;

    /** The matched filter would otherwise grow past 10000 taps. */
    private static final double MOST_SAMPLES_PER_SYMBOL = 500;

    private final FrameFormat format;
    private final List<SampleHistory> histories;
    private final SampleHistory history;
    private final MatchedFilter filter;
    private final BeaconSearch search;
    private final BeaconCorrelator correlator;
    private final float[] scratch;

    private @Nullable FrameTracker tracker;

    // Positions in the history: no frame that is still to come starts before the first.
    private double earliest;
    private long nextAttempt;
    private int attempts;
    private boolean ended;

    /**
     * @param expectedHz where in the samples the signal should lie
     * @throws UnsupportedSignalException if the sample rate does not suit the format
     */
    public FrameFinder(FrameFormat format, List<SampleHistory> histories, double expectedHz, Kernel kernel)
            throws UnsupportedSignalException {
        this.format = format;
        this.histories = List.copyOf(histories);
        history = histories.get(0);
        double samplesPerSymbol = history.rateHz() / format.symbolRateHz();
        if (history.rateHz() < format.occupiedHz() || samplesPerSymbol > MOST_SAMPLES_PER_SYMBOL) {
            throw new UnsupportedSignalException(
                    "this waveform needs " + Numbers.format(format.occupiedHz(), "sps") + " to "
                            + Numbers.format(MOST_SAMPLES_PER_SYMBOL * format.symbolRateHz(), "sps") + ", not "
                            + Numbers.format(history.rateHz(), "sps") + "; correct --sample-rate, or record at "
                            + Numbers.format(format.nativeRateHz(), "sps"));
        }
        filter = new MatchedFilter(samplesPerSymbol, kernel);
        search = new BeaconSearch(format, this.histories, filter, expectedHz, kernel);
        correlator = new BeaconCorrelator(format, histories.size(), kernel);
        scratch = new float[2 * (format.symbols() + 2 * Capture.MARGIN)];
        earliest = -2 * samplesPerSymbol;
    }

    /** Moves on to the next frame or, without a signal, makes one attempt to find it. */
    public void advance() {
        FrameTracker current = tracker;
        if (current == null) {
            attempt();
        } else if (!current.step(1) || current.framesWithoutHeader() > MOST_WITHOUT_HEADER) {
            // After a cut, the next whole frame may begin inside this one.
            earliest = current.position() + Capture.MARGIN * current.frameLength() / format.symbols();
            nextAttempt = (long) (current.position() + current.frameLength());
            attempts = 0;
            tracker = null;
        }
    }

    /** That of the present frame; null if there is none. */
    public @Nullable FrameHeader header() {
        return tracker == null ? null : tracker.header();
    }

    public boolean hasEnded() {
        return ended;
    }

    /** When the present frame starts or, without one, where the search has got to. */
    public double seconds() {
        return history.secondsAt(
                ended ? (double) history.end() : tracker == null ? (double) nextAttempt : tracker.position());
    }

    /** No frame that is still to come starts before this time. */
    public double settledSeconds() {
        return tracker == null && !ended ? history.secondsAt(rewindLimit()) : seconds();
    }

    /** Where the present frame lies in the samples. */
    public double frequencyHz() {
        return Objects.requireNonNull(tracker).frequencyHz();
    }

    public double clockPpm() {
        return Objects.requireNonNull(tracker).clockPpm();
    }

    /** Fills in the present frame at each antenna. */
    public void capture(List<Capture> captures) {
        Objects.requireNonNull(tracker).capture(captures, scratch);
    }

    private double rewindLimit() {
        return Math.max(earliest, nextAttempt - REWIND_SECONDS * history.rateHz());
    }

    private void attempt() {
        long frameLength = (long) (format.seconds() * history.rateHz());
        long needed = search.length() + frameLength;
        boolean isLast = !histories.stream().allMatch(each -> each.reaches(nextAttempt + needed));
        long from = isLast ? Math.max((long) rewindLimit(), history.end() - needed) : nextAttempt;
        BeaconSearch.Candidate found = search.find(from, attempts % 2 == 1 && !isLast);
        tracker = found == null ? null : lockTo(found);
        if (tracker == null) {
            ended = isLast;
            long pause = (long)
                    Math.min(LONGEST_PAUSE_SECONDS * history.rateHz(), frameLength * Math.pow(2, attempts / 2.0));
            attempts++;
            nextAttempt = Math.max(nextAttempt + pause, history.nextHeld(nextAttempt));
        }
    }

    /** A tracker on the first frame that has not been given out, if the candidate has a header. */
    private @Nullable FrameTracker lockTo(BeaconSearch.Candidate found) {
        var trained = new FrameTracker(format, histories, filter, correlator, found);
        boolean isPresent = trained.step(0);
        for (int i = 1; i < TRAINING_FRAMES && isPresent; i++) {
            isPresent = trained.step(1);
        }
        if (trained.header() == null) {
            return null;
        }
        do {
            isPresent = trained.position() - trained.frameLength() >= rewindLimit() && trained.step(-1);
        } while (isPresent);
        while (trained.framesWithoutHeader() > 0 || trained.position() < rewindLimit()) {
            if (trained.framesWithoutHeader() > MOST_WITHOUT_HEADER || !trained.step(1)) {
                return null;
            }
        }
        return trained;
    }
}
