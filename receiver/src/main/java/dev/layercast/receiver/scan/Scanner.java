package dev.layercast.receiver.scan;

import dev.layercast.io.SampleSource;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.frontend.SpectrumSurvey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the multiplexes in one tuning's samples: it runs the receiver wherever the spectrum suggests one, and at the
 * centre. Frequencies count from the centre of the samples.
 */
public final class Scanner {
    /** The spectrum is measured anew this often, for signals that start late. */
    private static final double WINDOW_SECONDS = 2;

    /** Fading can hide a multiplex's edges, so anything this wide is tried at every bandwidth. */
    private static final double WIDE_HZ = 1e6;

    /** In one window, beyond those that succeed. */
    private static final int MOST_FAILURES = 24;

    private final double usableShare;
    private final Predicate<Span> isWanted;
    private final Findings findings = new Findings();

    /** Samples that can be read again and again. */
    public interface Samples {
        /** The caller closes it. */
        SampleSource from(double seconds) throws IOException;
    }

    private record Place(Optional<Bandwidth> bandwidth, Span span) {}

    /**
     * @param usableShare how much of the sampled band lies inside the radio's filters
     * @param isWanted whether to look for a multiplex that would fill a span
     */
    public Scanner(double usableShare, Predicate<Span> isWanted) {
        this.usableShare = usableShare;
        this.isWanted = isWanted;
    }

    public Findings findings() {
        return findings;
    }

    /** Notes what is occupied, and returns whether there is any place at which to try the receiver. */
    public boolean isWorthScanning(Glimpse glimpse) {
        return !places(glimpse).isEmpty();
    }

    /** Looks for signals in the first {@code seconds}, and follows each for as long as it takes to read its tables. */
    public void scan(Samples samples, double seconds) throws IOException {
        for (double start = 0; start < seconds; start += WINDOW_SECONDS) {
            var places = new ArrayList<>(places(spread(samples, start, Math.min(WINDOW_SECONDS, seconds - start))));
            // A signal below the noise shows no edges.
            places.add(new Place(Optional.empty(), Span.around(0, 1)));
            int failures = 0;
            for (Place place : places) {
                if (!findings.accountsFor(place.span) && isWanted.test(place.span) && failures < MOST_FAILURES) {
                    try (SampleSource source = samples.from(start)) {
                        Optional<Multiplex> found = new Attempt(source, place.bandwidth, place.span.centreHz()).run();
                        found.ifPresent(findings::add);
                        failures += found.isEmpty() ? 1 : 0;
                    }
                }
            }
        }
    }

    private List<Place> places(Glimpse glimpse) {
        if (glimpse.isEmpty()) {
            return List.of();
        }
        SpectrumSurvey survey = glimpse.survey();
        List<Occupied> parts = Occupancy.of(survey.decibels(), survey.binHz(), usableShare);
        parts.forEach(findings::add);
        Stream<Place> byEdges = survey.blocks().stream()
                .map(block -> new Place(
                        Optional.of(block.bandwidth()),
                        Span.around(block.offsetHz(), block.bandwidth().occupiedHz())));
        Stream<Place> byLevel = parts.stream()
                .filter(part -> part.span().widthHz() >= WIDE_HZ)
                .map(part -> new Place(Optional.empty(), part.span()));
        return Stream.concat(byEdges, byLevel)
                .filter(place -> isWanted.test(place.span))
                .toList();
    }

    /** Stretches from all over a window, end to end. */
    private static Glimpse spread(Samples samples, double start, double seconds) throws IOException {
        try (SampleSource source = samples.from(start)) {
            var glimpse = new Glimpse(source.sampleRateHz());
            int stretch = SpectrumSurvey.STRETCH_SAMPLES;
            long period = stretch * Math.max(1, (long) (seconds * source.sampleRateHz() / SpectrumSurvey.MOST_SAMPLES));
            float[] block = new float[2 * stretch];
            long position = 0;
            for (int count = 0; count >= 0 && !glimpse.isFull() && position < seconds * source.sampleRateHz(); ) {
                count = source.read(block);
                for (int at = 0; at < count; ) {
                    int run = (int) Math.min(count - at, stretch - position % stretch);
                    if (position % period < stretch) {
                        glimpse.add(block, at, run);
                    }
                    at += run;
                    position += run;
                }
            }
            return glimpse;
        }
    }
}
