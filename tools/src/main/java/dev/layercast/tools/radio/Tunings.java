package dev.layercast.tools.radio;

import dev.layercast.io.hackrf.Tuning;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.tools.cli.SampleOptions;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/** Turns the sample options into a board's settings. */
public final class Tunings {
    private Tunings() {}

    /** Without a bandwidth, it makes room for the widest channel that fits. */
    public static Tuning plan(SampleOptions samples, Optional<Bandwidth> bandwidth) {
        SampleFormat format = samples.format();
        Double frequencyHz = samples.frequencyHz();
        Double offsetHz = samples.offsetHz();
        if (format != null && !format.equals(SampleFormat.CS8)) {
            throw new IllegalArgumentException("a HackRF's samples are cs8; leave out --format");
        }
        if (frequencyHz == null) {
            throw new IllegalArgumentException("a HackRF needs the signal's centre; give it as in --frequency 2.19G");
        }
        double rateHz = Objects.requireNonNullElse(samples.rateHz(), Tuning.DEFAULT_RATE_HZ);
        OptionalDouble offset = offsetHz == null ? OptionalDouble.empty() : OptionalDouble.of(offsetHz);
        double roomHz = rateHz - 2 * Math.abs(offset.orElse(0));
        double occupiedHz = bandwidth
                .map(Bandwidth::occupiedHz)
                .orElseGet(() -> Arrays.stream(Bandwidth.values())
                        .mapToDouble(Bandwidth::occupiedHz)
                        .filter(hz -> hz <= roomHz)
                        .max()
                        .orElse(Bandwidth.MHZ_1_7.occupiedHz()));
        return Tuning.plan(frequencyHz, occupiedHz, rateHz, offset);
    }
}
