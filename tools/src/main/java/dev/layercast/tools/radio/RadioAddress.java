package dev.layercast.tools.radio;

import java.util.Optional;

/**
 * A board as the command line names it: {@code hackrf[:SERIAL]}.
 *
 * @param serial the end of its serial number; empty for the first free board
 */
public record RadioAddress(String serial) {
    private static final String SCHEME = "hackrf";

    /**
     * Returns nothing if {@code text} names no radio, as a path does.
     *
     * @throws IllegalArgumentException if it names one with a serial number that no board can have
     */
    public static Optional<RadioAddress> parse(String text) {
        if (text.equals(SCHEME)) {
            return Optional.of(new RadioAddress(""));
        }
        if (!text.startsWith(SCHEME + ":")) {
            return Optional.empty();
        }
        String serial = text.substring(SCHEME.length() + 1);
        // An empty shell variable must not put some other board on the air.
        if (!serial.matches("[0-9A-Za-z]{1,32}")) {
            throw new IllegalArgumentException(
                    "hackrf: must be followed by the end of a serial number, as listed by layercast devices");
        }
        return Optional.of(new RadioAddress(serial));
    }
}
