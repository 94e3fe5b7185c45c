package dev.layercast.tools.scan;

import dev.layercast.io.flow.Spool;
import dev.layercast.io.radio.RadioSource;
import dev.layercast.io.radio.TuningRequest;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.scan.Findings;
import dev.layercast.receiver.scan.Glimpse;
import dev.layercast.receiver.scan.Scanner;
import dev.layercast.receiver.scan.Span;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Steps a radio across a band. It stays at a tuning only where the spectrum shows something new. */
final class BandScan {
    /** A radio's filters pass this share of its rate. */
    private static final double USABLE_SHARE = 0.85;

    /** What the radio is asked to hold, which takes 20 Msps. A slower one gives what it can. */
    private static final double WANTED_WIDTH_HZ = 16e6;

    /** The automatic gain has crossed its whole range by then. */
    private static final double SETTLING_SECONDS = 0.4;

    /** A channel is inside a tuning if this share of it is, since its edges are measured only roughly. */
    private static final double INSIDE_SHARE = 0.98;

    /** Tunings overlap by the widest channel. One wider than this share of a tuning would leave next to no step. */
    private static final double WIDEST_SHARE = 0.9;

    private final RadioSource radio;
    private final double seconds;
    private final Findings findings;

    /** It listens for {@code seconds} wherever there may be a multiplex. */
    BandScan(RadioSource radio, double seconds, Findings findings) {
        this.radio = radio;
        this.seconds = seconds;
        this.findings = findings;
    }

    static TuningRequest request(Span band, OptionalDouble rateHz) {
        double widthHz = rateHz.isPresent() ? USABLE_SHARE * rateHz.getAsDouble() : WANTED_WIDTH_HZ;
        // The narrower widths make a slow radio open its filter all the same.
        List<Double> widthsHz = DoubleStream.iterate(widthHz, hz -> hz > widthHz / 100, hz -> 0.9 * hz)
                .boxed()
                .toList();
        return new TuningRequest(band.centreHz(), widthsHz, rateHz, OptionalDouble.of(0));
    }

    /** Every channel that the rate can hold, and whose centre is in the band, lies wholly inside one of these tunings. */
    static List<Long> centresHz(Span band, double rateHz) {
        double usableHz = USABLE_SHARE * rateHz;
        double widestHz = Stream.of(Bandwidth.values())
                .mapToDouble(Bandwidth::occupiedHz)
                .filter(hz -> hz <= WIDEST_SHARE * usableHz)
                .max()
                .orElse(0);
        int count = Math.max(1, (int) Math.ceil(band.widthHz() / (usableHz - widestHz)));
        return IntStream.range(0, count)
                .mapToObj(step -> Math.round(band.fromHz() + (step + 0.5) * band.widthHz() / count))
                .toList();
    }

    /** Adds what it finds in {@code kept} at this tuning. */
    void listenAt(long centreHz, Span kept) throws IOException {
        radio.retune(centreHz);
        float[] iq = new float[1 << 15];
        for (double left = SETTLING_SECONDS * radio.sampleRateHz(); left > 0; ) {
            int count = radio.read(iq);
            left = count < 0 ? 0 : left - count;
        }
        Span usable = Span.around(0, USABLE_SHARE * radio.sampleRateHz());
        // One that the filter cuts is received better at the next tuning. At a single tuning there is no next.
        Predicate<Span> isInside = span -> kept.widthHz() == Double.POSITIVE_INFINITY
                || span.within(usable).widthHz() > INSIDE_SHARE * span.widthHz();
        var scanner = new Scanner(
                USABLE_SHARE,
                span -> isInside.test(span)
                        && span.shifted(centreHz).within(kept).widthHz() > 0
                        && !findings.accountsFor(span.shifted(centreHz)));
        if (scanner.isWorthScanning(Glimpse.of(radio))) {
            try (var spool = new Spool(radio.format(), radio.sampleRateHz())) {
                spool.fill(radio, seconds);
                scanner.scan(spool::from, Math.min(1, spool.seconds()));
            }
        }
        findings.addAll(scanner.findings(), centreHz, kept);
    }
}
