package dev.layercast.receiver.frontend;

import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.ReceiverSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides from the spectrum where an attempt looks for a signal, and in what order. */
final class SearchPlan {
    /** The narrowest signal then has 25 bins. */
    private static final double WIDEST_BIN_HZ = 2.5e3;

    /** The spectrum is averaged over this long, or over {@link #LEAST_PERIODOGRAMS} if that is longer. */
    private static final double SPECTRUM_SECONDS = 0.008;

    private static final int LEAST_PERIODOGRAMS = 16;
    /** An attempt follows up only the clearest blocks of the spectrum, which bounds its cost. */
    private static final int MOST_STANDARD_BANDS = 3;

    private static final int MOST_AMATEUR_BANDS = 2;

    /** Where the spectrum shows no edges, an amateur signal is looked for this far around the expected frequency. */
    private static final double AMATEUR_RANGE_HZ = 25e3;

    /** The filters for a signal that is narrower against the sample rate than this would take too much memory. */
    private static final double MOST_OVERSAMPLING = 1000;

    /** For this long after a start or a loss, every attempt looks everywhere. Later, one in so long does. */
    private static final double THOROUGH_SECONDS = 0.6;

    /** The attempts between look where the power has changed by this factor. A signal at -3 dB changes it by 1.5. */
    private static final double CHANGE = 1.05;

    /** The first look may catch only the beginning of a signal. */
    private static final int LOOKS_AFTER_CHANGE = 2;

    private final ReceiverSettings settings;
    private final Spectrum spectrum;
    private final List<Bandwidth> standard;
    private final List<Bandwidth> amateur;

    /** By bandwidth: the power at the expected frequency when it was last looked at. */
    private final double[] levels = new double[Bandwidth.values().length];

    private final int[] looksLeft = new int[levels.length];
    /** The standard widths that the latest spectrum shows away from the expected frequency. */
    private List<Band> offCentre = List.of();

    private double lastThoroughSeconds;
    private int blindTurn;

    SearchPlan(SampleHistory history, ReceiverSettings settings) {
        this.settings = settings;
        spectrum = new Spectrum(history, WIDEST_BIN_HZ);
        double roomHz = history.rateHz() - 2 * Math.abs(settings.offsetHz());
        List<Bandwidth> fitting = settings.bandwidth().map(List::of).orElse(List.of(Bandwidth.values())).stream()
                .filter(each ->
                        each.occupiedHz() <= roomHz && history.rateHz() <= MOST_OVERSAMPLING * each.sampleRateHz())
                .toList();
        standard = fitting.stream().filter(each -> !each.isAmateur()).toList();
        amateur = fitting.stream().filter(Bandwidth::isAmateur).toList();
    }

    /** Those that the settings allow and the sample rate holds. */
    List<Bandwidth> bandwidths() {
        return Stream.concat(standard.stream(), amateur.stream()).toList();
    }

    /** As of the latest plan. */
    Spectrum spectrum() {
        return spectrum;
    }

    /**
     * Measures the spectrum before {@code end}, and returns the groups of bands that overlap the expected frequency. Those of
     * a group compete, and only the best of them are confirmed.
     *
     * @param searchSeconds how long the search has gone on
     */
    List<List<Band>> at(long end, float gain, double searchSeconds) {
        spectrum.measure(end, Math.max(LEAST_PERIODOGRAMS, (int) (SPECTRUM_SECONDS * spectrum.binHz()) + 1), gain);
        boolean thorough = searchSeconds < THOROUGH_SECONDS || searchSeconds - lastThoroughSeconds >= THOROUGH_SECONDS;
        lastThoroughSeconds = thorough ? searchSeconds : lastThoroughSeconds;
        List<Band> seen = Band.inSpectrum(spectrum, standard);
        offCentre = settings.offsetHz() != 0
                ? List.of()
                : nearestFirst(seen.stream().filter(band -> !isAtOffset(band)).limit(MOST_STANDARD_BANDS));
        Optional<Bandwidth> clearest =
                seen.stream().filter(this::isAtOffset).map(Band::bandwidth).findFirst();
        List<Band> likely = new ArrayList<>();
        List<Band> others = new ArrayList<>();
        for (Bandwidth bandwidth : standard) {
            if (hasChanged(expected(bandwidth)) || thorough) {
                (clearest.equals(Optional.of(bandwidth)) ? likely : others).add(expected(bandwidth));
            }
        }
        // The pilots of 4K and 8K repeat along the band, so a signal over the centre could pass for one at the centre.
        return List.of(offCentre.stream().filter(Band::overlapsCentre).toList(), likely, others);
    }

    /** The groups to go on with if those of {@link #at} hold no signal: standard widths further off, and amateur ones. */
    List<List<Band>> rest() {
        List<Band> narrow = nearestFirst(Band.inSpectrum(spectrum, amateur).stream()
                .filter(this::isNearOffset)
                .limit(MOST_AMATEUR_BANDS));
        List<List<Band>> groups = new ArrayList<>();
        nearestFirst(Stream.concat(offCentre.stream().filter(band -> !band.overlapsCentre()), narrow.stream()))
                .forEach(band -> groups.add(List.of(band)));
        if (narrow.isEmpty()) {
            groups.add(blindAmateurBands());
        }
        return groups;
    }

    private boolean isAtOffset(Band band) {
        return Math.abs(band.centreHz() - settings.offsetHz()) <= PilotSearch.mostOffsetHz(band.bandwidth()) / 2;
    }

    private Band expected(Bandwidth bandwidth) {
        return new Band(bandwidth, settings.offsetHz(), 0);
    }

    private boolean hasChanged(Band band) {
        int index = band.bandwidth().ordinal();
        double before = levels[index];
        double now = band.level(spectrum);
        if (now > CHANGE * before || before > CHANGE * now) {
            levels[index] = now;
            looksLeft[index] = LOOKS_AFTER_CHANGE;
        }
        boolean isRecent = looksLeft[index] > 0;
        looksLeft[index] = Math.max(0, looksLeft[index] - 1);
        return isRecent;
    }

    private boolean isNearOffset(Band band) {
        return settings.offsetHz() == 0
                || Math.abs(band.centreHz() - settings.offsetHz())
                        <= Math.max(
                                AMATEUR_RANGE_HZ + spectrum.binHz(),
                                Math.min(
                                        PilotSearch.MOST_OFFSET_HZ,
                                        band.bandwidth().occupiedHz() / 2));
    }

    private List<Band> nearestFirst(Stream<Band> bands) {
        return bands.sorted(Comparator.comparingDouble(band -> Math.abs(band.centreHz() - settings.offsetHz())))
                .toList();
    }

    /** An echo or a neighbour can hide an edge. Each attempt then takes one width that the spectrum allows, in turn. */
    private List<Band> blindAmateurBands() {
        List<Band> possible = new ArrayList<>();
        for (Bandwidth bandwidth : amateur) {
            boolean fillsRate = bandwidth.occupiedHz() + 2 * AMATEUR_RANGE_HZ > 0.8 * spectrum.rateHz();
            if (settings.bandwidth().isPresent()
                    || fillsRate
                    || expected(bandwidth).standsOut(spectrum, AMATEUR_RANGE_HZ)) {
                double strideHz = 2 * PilotSearch.mostOffsetHz(bandwidth);
                long steps = Math.round(AMATEUR_RANGE_HZ / strideHz);
                for (long step = -steps; step <= steps; step++) {
                    possible.add(new Band(bandwidth, settings.offsetHz() + step * strideHz, 0));
                }
            }
        }
        return possible.isEmpty() ? List.of() : List.of(possible.get(Math.floorMod(blindTurn++, possible.size())));
    }
}
