package dev.layercast.io.radio;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/** The receive gains that the user has fixed, in dB: the two stages of a HackRF, or any radio's total. */
public record GainRequest(OptionalInt lnaDb, OptionalInt vgaDb, OptionalDouble totalDb) {
    public static final GainRequest AUTOMATIC =
            new GainRequest(OptionalInt.empty(), OptionalInt.empty(), OptionalDouble.empty());

    public GainRequest {
        if (totalDb.isPresent() && (lnaDb.isPresent() || vgaDb.isPresent())) {
            throw new IllegalArgumentException("--rx-gain sets every stage; leave out --lna-gain and --vga-gain");
        }
    }

    public boolean isAutomatic() {
        return equals(AUTOMATIC);
    }
}
