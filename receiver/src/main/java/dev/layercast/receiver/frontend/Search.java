package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.UnsupportedSignalException;
import dev.layercast.receiver.ofdm.Mode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Looks for a signal of any mode in the latest samples: first where it is expected, then where the spectrum has one. */
final class Search {
    /** Native samples in one attempt: twelve symbols of the longest kind. */
    private static final int SNAPSHOT = 1 << 17;

    private static final int LEAST_SYMBOLS = 6;
    private static final double LEAST_GUARD_SCORE = 15;
    /** Noise never scores this much. */
    private static final double SURE_GUARD_SCORE = 40;

    private static final int MOST_TRIES = 2;
    private static final int MOST_BANDS = 3;
    private static final int SPECTRUM_STRETCHES = 48;

    private final SampleHistory history;
    private final ReceiverSettings settings;
    private final Kernel kernel;
    private final List<Bandwidth> bandwidths;
    private final List<FftSize> sizes;
    private final List<Guard> guards;
    private final Spectrum spectrum;
    private final float[] snapshot = new float[2 * SNAPSHOT];
    private final Map<Filter, Resampler> resamplers = new HashMap<>();
    private final GuardSearch guardSearch = new GuardSearch(SNAPSHOT);
    private @Nullable Mode withoutPilots;

    /** A bandwidth at a frequency. */
    private record Slot(Bandwidth bandwidth, double centreHz) {
        boolean overlapsCentre() {
            return Math.abs(centreHz) < 0.8 * bandwidth.occupiedHz();
        }
    }

    private record Filter(Bandwidth bandwidth, boolean sharp) {}

    private record Candidate(Mode mode, Resampler resampler, Tuning tuning, int symbols, double score) {}

    Search(SampleHistory history, ReceiverSettings settings, Kernel kernel) {
        this.history = history;
        this.settings = settings;
        this.kernel = kernel;
        List<Bandwidth> wanted = settings.bandwidth().map(List::of).orElse(List.of(Bandwidth.values()));
        double roomHz = history.rateHz() - 2 * Math.abs(settings.offsetHz());
        bandwidths = wanted.stream().filter(each -> each.occupiedHz() <= roomHz).toList();
        sizes = settings.fft().map(List::of).orElse(List.of(FftSize.values()));
        guards = settings.guard().map(List::of).orElse(List.of(Guard.values()));
        spectrum = new Spectrum(history);
    }

    void requireRoom() throws UnsupportedSignalException {
        Bandwidth narrowest = settings.bandwidth().orElse(Bandwidth.MHZ_1_7);
        if (bandwidths.isEmpty()) {
            throw new UnsupportedSignalException(String.format(
                    Locale.ROOT,
                    "a sample rate of %.4g Msps is too low for a %s MHz signal%s; sample at %.3g Msps or more",
                    history.rateHz() / 1e6,
                    narrowest,
                    settings.offsetHz() == 0 ? "" : " at that offset",
                    Math.ceil((narrowest.occupiedHz() + 2 * Math.abs(settings.offsetHz())) / 1e5) / 10));
        }
    }

    /** A mode whose guard interval has shown clearly, but not its pilots. */
    @Nullable
    Mode withoutPilots() {
        return withoutPilots;
    }

    /** Looks at the samples before {@code end}, and returns a trained tracker that stands somewhere in them. */
    @Nullable
    Tracker find(long end) {
        double level = history.level(end - SNAPSHOT, end);
        if (level == 0) {
            return null;
        }
        float gain = (float) (1 / level);
        spectrum.measure(end, SPECTRUM_STRETCHES, gain);
        for (List<Slot> group : slots()) {
            List<Candidate> candidates = new ArrayList<>();
            group.forEach(slot -> correlateGuards(slot, end, gain, candidates));
            Tracker found = confirm(candidates);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** Where to look, in order. The slots of one group compete, and only the best of them are confirmed. */
    private List<List<Slot>> slots() {
        List<Slot> expected = bandwidths.stream()
                .map(each -> new Slot(each, settings.offsetHz()))
                .toList();
        if (settings.offsetHz() != 0) {
            return List.of(expected);
        }
        List<Slot> bands = spectrum.bands(bandwidths).stream()
                .map(band -> new Slot(band.bandwidth(), band.centreHz()))
                .filter(slot -> Math.abs(slot.centreHz()) > PilotSearch.MOST_OFFSET_HZ / 2)
                .limit(MOST_BANDS)
                .sorted(Comparator.comparingDouble(slot -> Math.abs(slot.centreHz())))
                .toList();
        List<List<Slot>> groups = new ArrayList<>();
        // The pilots of 4K and 8K repeat along the band, so a signal over the centre could pass for one at the centre.
        groups.add(bands.stream().filter(Slot::overlapsCentre).toList());
        groups.add(expected);
        bands.stream().filter(slot -> !slot.overlapsCentre()).forEach(slot -> groups.add(List.of(slot)));
        return groups;
    }

    private void correlateGuards(Slot slot, long end, float gain, List<Candidate> candidates) {
        Bandwidth bandwidth = slot.bandwidth();
        double centreHz = slot.centreHz();
        Resampler resampler = resamplers.computeIfAbsent(
                new Filter(bandwidth, spectrum.isCrowded(bandwidth, centreHz)),
                filter -> new Resampler(history, bandwidth, filter.sharp(), kernel));
        var tuning = new Tuning();
        tuning.step = history.rateHz() / bandwidth.sampleRateHz();
        tuning.frequency = centreHz / history.rateHz();
        tuning.gain = gain;
        int count = (int) Math.min(SNAPSHOT, end / tuning.step);
        tuning.position = end - count * tuning.step;
        resampler.read(tuning, 0, count, snapshot, 0);
        for (FftSize size : sizes) {
            GuardSearch.Fit fit = guardSearch.find(snapshot, count, size, guards);
            var mode = new Mode(bandwidth, size, fit.guard());
            int symbols = (count - fit.start()) / mode.symbolSamples();
            if (fit.score() > LEAST_GUARD_SCORE && symbols >= LEAST_SYMBOLS) {
                Tuning start = tuning.copy();
                start.frequency += fit.carrierFraction() / (start.step * mode.points());
                start.advance(fit.start());
                candidates.add(new Candidate(mode, resampler, start, symbols, fit.score()));
            }
        }
    }

    private @Nullable Tracker confirm(List<Candidate> candidates) {
        candidates.sort(Comparator.comparingDouble(Candidate::score).reversed());
        for (Candidate each : candidates.subList(0, Math.min(MOST_TRIES, candidates.size()))) {
            if (new PilotSearch(each.mode(), each.resampler(), each.symbols()).refine(each.tuning())) {
                var tracker = new Tracker(each.mode(), each.resampler(), each.tuning(), history.rateHz());
                while (tracker.position() < 0) {
                    tracker.skip(1);
                }
                tracker.train(each.symbols());
                return tracker;
            }
        }
        if (!candidates.isEmpty() && candidates.get(0).score() > SURE_GUARD_SCORE) {
            withoutPilots = candidates.get(0).mode();
        }
        return null;
    }
}
