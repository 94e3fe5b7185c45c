package dev.layercast.tools.loopback;

import dev.layercast.tools.radio.RadioAddress;
import java.util.List;
import java.util.Locale;

/** The two radios of a hardware loopback. */
record RadioPair(RadioAddress transmitter, RadioAddress receiver) {
    /** Reads what {@code --radio} was given: {@code TX,RX} once, or each by itself. */
    static RadioPair parse(List<String> given) {
        List<String> names =
                given.size() == 1 ? List.of(given.get(0).split(",(?= *(hackrf|soapy)(:|,|$))", -1)) : given;
        if (names.size() != 2) {
            throw misspelt();
        }
        var pair = new RadioPair(named(names.get(0)), named(names.get(1)));
        if (pair.transmitter instanceof RadioAddress.HackRf sender
                && pair.receiver instanceof RadioAddress.HackRf listener) {
            String first = sender.serial().toLowerCase(Locale.ROOT);
            String second = listener.serial().toLowerCase(Locale.ROOT);
            if (first.endsWith(second) || second.endsWith(first)) {
                throw new IllegalArgumentException(
                        "a HackRF cannot transmit and receive at once; give --radio the serial numbers of two boards");
            }
        }
        return pair;
    }

    @Override
    public String toString() {
        return "loopback from " + transmitter + " to " + receiver;
    }

    /** The one with a serial number is opened first, so that "the first free radio" cannot take its place. */
    boolean isReceiverNamedMoreClosely() {
        return hasSerial(receiver) && !hasSerial(transmitter);
    }

    private static boolean hasSerial(RadioAddress address) {
        return address.toString().startsWith("hackrf:") || address.toString().contains("serial");
    }

    private static RadioAddress named(String text) {
        return RadioAddress.parse(text.strip()).orElseThrow(RadioPair::misspelt);
    }

    private static IllegalArgumentException misspelt() {
        return new IllegalArgumentException("write --radio as TX,RX, as in hackrf:9251,hackrf:9252 or"
                + " hackrf,soapy:driver=rtlsdr; layercast devices lists the radios");
    }
}
