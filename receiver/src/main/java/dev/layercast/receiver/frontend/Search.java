package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.UnsupportedSignalException;
import dev.layercast.receiver.measure.FrontEndReadings;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.ofdm.Mode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Looks for a signal of any mode in the latest samples: by its guard interval first, and then by its pilots. */
final class Search {
    /** Native samples in one attempt: twelve symbols of the longest kind. */
    private static final int SNAPSHOT = 1 << 17;

    /** A guard interval is followed up only if the snapshot holds so many whole symbols. */
    private static final int LEAST_SYMBOLS = 6;

    /** No signal is found in fewer samples. */
    static final int LEAST_SAMPLES = LEAST_SYMBOLS * 1024;

    /** The {@link GuardSearch.Fit#score} from which the pilots are looked for. They reject what noise lets through. */
    private static final double LEAST_GUARD_SCORE = 15;

    /** Noise never scores this much. */
    private static final double SURE_GUARD_SCORE = 40;

    /** The pilots are looked for in so many of the best fits, which bounds the cost of an attempt. */
    private static final int MOST_TRIES = 2;

    /** Each holds 8 MB. */
    private static final int MOST_DECIMATED = 3;

    /** A guard interval that showed without its pilots is forgotten after so many attempts without it. */
    private static final int REMEMBERED_ATTEMPTS = 8;

    private final SampleHistory source;
    private final ReceiverSettings settings;
    private final Kernel kernel;
    private final FrontEndReadings readings;
    private final SearchPlan plan;
    private final List<FftSize> sizes;
    private final GuardSearch guardSearch = new GuardSearch(SNAPSHOT);
    private final InterfererFinder finder;
    private final float[] snapshot = new float[2 * SNAPSHOT];
    private final float[] scratch = new float[1024];
    private final List<Resampler> resamplers = new ArrayList<>();

    /** The one used last comes last. */
    private final List<DecimatedHistory> decimated = new ArrayList<>();

    /** By bandwidth: where in the source the latest snapshot ended. */
    private final long[] lastEnds = new long[Bandwidth.values().length];

    private int attemptsSinceGuard;
    private double interfererHz = Double.NaN;

    private record Candidate(
            Mode mode, Resampler resampler, Tuning tuning, int symbols, float samplePower, double score) {}

    Search(SampleHistory source, ReceiverSettings settings, Measurements measurements) {
        this.source = source;
        this.settings = settings;
        kernel = measurements.kernel;
        finder = new InterfererFinder(kernel);
        readings = measurements.frontEnd;
        plan = new SearchPlan(source, settings);
        sizes = settings.fft().map(List::of).orElse(List.of(FftSize.values()));
        readings.bandwidths = plan.bandwidths();
        readings.isSearchNarrowed =
                settings.bandwidth().isPresent() || settings.fft().isPresent();
    }

    void requireRoom() throws UnsupportedSignalException {
        if (plan.bandwidths().isEmpty()) {
            Bandwidth narrowest = settings.bandwidth().orElse(Bandwidth.KHZ_66);
            double neededHz = narrowest.occupiedHz() + 2 * Math.abs(settings.offsetHz());
            throw new UnsupportedSignalException(
                    source.rateHz() >= neededHz
                            ? String.format(
                                    Locale.ROOT,
                                    "a sample rate of %.4g Msps is too high for a %s signal; decimate the samples",
                                    source.rateHz() / 1e6,
                                    narrowest.title())
                            : String.format(
                                    Locale.ROOT,
                                    "a sample rate of %.4g Msps is too low for a %s signal%s; sample at %.3g Msps or more",
                                    source.rateHz() / 1e6,
                                    narrowest.title(),
                                    settings.offsetHz() == 0 ? "" : " at that offset",
                                    Math.ceil(neededHz / 1e5) / 10));
        }
    }

    /** How far back, in samples of the source, the histories that it has in hand reach. */
    long longestSpan() {
        long longest = source.span();
        for (int i = 0; i < decimated.size(); i++) {
            longest =
                    Math.max(longest, decimated.get(i).span() * decimated.get(i).decimation());
        }
        return longest;
    }

    /** The frequency of a narrow interferer that the latest attempt notched; NaN if there was none. */
    double interfererHz() {
        return interfererHz;
    }

    /**
     * Looks at the samples before {@code end}, and returns a trained tracker that stands somewhere in them.
     *
     * @param searchSeconds how long the search has gone on
     * @param isLast whether the samples end there, for good or for a long gap
     */
    @Nullable
    Tracker find(long end, double searchSeconds, boolean isLast) {
        interfererHz = Double.NaN;
        double level = source.level(end - SNAPSHOT, end);
        if (level == 0) {
            return null;
        }
        if (++attemptsSinceGuard > REMEMBERED_ATTEMPTS) {
            readings.withoutPilots = null;
            readings.withOtherGuard = null;
        }
        float gain = (float) (1 / level);
        Tracker found = findIn(plan.at(end, gain, isLast ? 0 : searchSeconds), end, isLast, gain);
        return found != null ? found : findIn(plan.rest(), end, isLast, gain);
    }

    private @Nullable Tracker findIn(List<List<Band>> groups, long end, boolean isLast, float gain) {
        for (List<Band> group : groups) {
            List<Candidate> candidates = new ArrayList<>();
            group.forEach(band -> correlateGuards(band, end, isLast, gain, candidates));
            Tracker found = confirm(candidates);
            if (found != null) {
                readings.withoutPilots = null;
                readings.withOtherGuard = null;
                return found;
            }
        }
        return null;
    }

    private void correlateGuards(Band band, long sourceEnd, boolean isLast, float gain, List<Candidate> candidates) {
        Bandwidth bandwidth = band.bandwidth();
        SampleHistory history = historyOf(band);
        long end = sourceEnd;
        if (history instanceof DecimatedHistory narrow) {
            end = isLast ? sourceEnd / narrow.decimation() : narrow.madeBy(sourceEnd);
            narrow.reaches(end);
        }
        var tuning = new Tuning();
        tuning.step = history.rateHz() / bandwidth.sampleRateHz();
        // Attempts come every few symbols of a narrow signal, which would leave the tracker too few to train on.
        double fresh = (end - Math.max(history.nextHeld(0), lastEnds[bandwidth.ordinal()] / history.decimation()))
                / tuning.step;
        if (bandwidth.isAmateur() && fresh < SNAPSHOT / 2.0 && !isLast) {
            return;
        }
        lastEnds[bandwidth.ordinal()] = sourceEnd;
        Resampler resampler = resamplerOf(history, bandwidth, band.isCrowded(plan.spectrum()));
        tuning.frequency = (band.centreHz() - history.centreHz()) / history.rateHz();
        tuning.gain = gain;
        int count = (int) Math.max(
                0,
                Math.min(SNAPSHOT, (end - history.nextHeld(end - (long) (SNAPSHOT * tuning.step) - 1)) / tuning.step));
        tuning.position = end - count * tuning.step;
        if ((bandwidth.isAmateur() || band.hasPeak(plan.spectrum()))
                && count >= InterfererFinder.SAMPLES
                && finder.update(resampler, tuning, count - InterfererFinder.SAMPLES)) {
            interfererHz = history.centreHz() + (tuning.notches.low(0) + tuning.notches.high(0)) / 2 * history.rateHz();
        }
        resampler.read(tuning, 0, count, snapshot, 0);
        float samplePower = Blanker.typicalPower(snapshot, count, scratch);
        Blanker.blank(snapshot, count, samplePower);
        for (FftSize size : sizes) {
            GuardSearch.Fit fit = guardSearch.find(snapshot, count, size);
            var mode = new Mode(bandwidth, size, fit.guard());
            int symbols = (count - fit.start()) / mode.symbolSamples();
            if (settings.guard().orElse(fit.guard()) != fit.guard()) {
                if (fit.score() > SURE_GUARD_SCORE) {
                    readings.withOtherGuard = mode;
                    attemptsSinceGuard = 0;
                }
            } else if (fit.score() > LEAST_GUARD_SCORE && symbols >= LEAST_SYMBOLS) {
                Tuning start = tuning.copy();
                start.frequency += fit.carrierFraction() / (start.step * mode.points());
                start.advance(fit.start());
                candidates.add(new Candidate(mode, resampler, start, symbols, samplePower, fit.score()));
            }
        }
    }

    private Resampler resamplerOf(SampleHistory history, Bandwidth bandwidth, boolean sharp) {
        for (Resampler known : resamplers) {
            if (known.isFor(history, bandwidth, sharp)) {
                return known;
            }
        }
        var resampler = new Resampler(history, bandwidth, sharp, kernel);
        resamplers.add(resampler);
        return resampler;
    }

    private SampleHistory historyOf(Band band) {
        if (!band.bandwidth().isAmateur() || DecimatedHistory.factor(source.rateHz(), band.bandwidth()) < 2) {
            return source;
        }
        DecimatedHistory history = decimated.stream()
                .filter(known -> known.holds(band.bandwidth(), band.centreHz()))
                .findFirst()
                .orElseGet(() -> new DecimatedHistory(source, band.bandwidth(), band.centreHz(), kernel));
        decimated.remove(history);
        decimated.add(history);
        if (decimated.size() > MOST_DECIMATED) {
            DecimatedHistory oldest = decimated.remove(0);
            resamplers.removeIf(resampler -> resampler.history() == oldest);
        }
        return history;
    }

    private @Nullable Tracker confirm(List<Candidate> candidates) {
        candidates.sort(Comparator.comparingDouble(Candidate::score).reversed());
        for (Candidate each : candidates.subList(0, Math.min(MOST_TRIES, candidates.size()))) {
            if (new PilotSearch(each.mode(), each.resampler(), each.symbols(), each.samplePower())
                    .refine(each.tuning())) {
                var tracker = new Tracker(each.mode(), each.resampler(), each.tuning(), finder, each.samplePower());
                while (tracker.position() < 0) {
                    tracker.skip(1);
                }
                tracker.train(each.symbols());
                return tracker;
            }
        }
        if (!candidates.isEmpty() && candidates.get(0).score() > SURE_GUARD_SCORE) {
            readings.withoutPilots = candidates.get(0).mode();
            attemptsSinceGuard = 0;
        }
        return null;
    }
}
