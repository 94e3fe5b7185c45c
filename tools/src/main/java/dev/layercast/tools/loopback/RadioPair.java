package dev.layercast.tools.loopback;

import dev.layercast.tools.radio.RadioAddress;
import java.util.Locale;

/** The two boards of a hardware loopback. */
record RadioPair(RadioAddress transmitter, RadioAddress receiver) {
    /** Reads {@code hackrf:TX_SERIAL,hackrf:RX_SERIAL}. */
    static RadioPair parse(String text) {
        String[] names = text.split(",", -1);
        if (names.length != 2) {
            throw misspelt();
        }
        var pair = new RadioPair(named(names[0]), named(names[1]));
        String first = pair.transmitter.serial().toLowerCase(Locale.ROOT);
        String second = pair.receiver.serial().toLowerCase(Locale.ROOT);
        if (first.endsWith(second) || second.endsWith(first)) {
            throw new IllegalArgumentException(
                    "a HackRF cannot transmit and receive at once; give --radio the serial numbers of two boards");
        }
        return pair;
    }

    private static RadioAddress named(String text) {
        return RadioAddress.parse(text.strip())
                .filter(address -> !address.serial().isEmpty())
                .orElseThrow(RadioPair::misspelt);
    }

    private static IllegalArgumentException misspelt() {
        return new IllegalArgumentException(
                "write --radio as hackrf:TX_SERIAL,hackrf:RX_SERIAL; layercast devices lists the serial numbers");
    }
}
