package dev.layercast.tools.radio;

import dev.layercast.io.hackrf.Tuning;
import dev.layercast.receiver.Bandwidth;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Turns the sample options into a board's settings. Null stands for an option that was not given. */
public final class Tunings {
    private Tunings() {}

    /** Without a bandwidth, it makes room for the widest channel that fits. */
    public static Tuning plan(
            @Nullable Double frequencyHz,
            @Nullable Double sampleRateHz,
            @Nullable Double offsetHz,
            Optional<Bandwidth> bandwidth) {
        if (frequencyHz == null) {
            throw new IllegalArgumentException("a HackRF needs the signal's centre; give it as in --frequency 2.19G");
        }
        double rateHz = sampleRateHz == null ? Tuning.DEFAULT_RATE_HZ : sampleRateHz;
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
