package dev.layercast.tools.radio;

import dev.layercast.io.hackrf.HackRfSink;
import dev.layercast.io.hackrf.HackRfSource;
import dev.layercast.io.radio.AntennaPort;
import dev.layercast.io.radio.GainRequest;
import dev.layercast.io.radio.RadioSink;
import dev.layercast.io.radio.RadioSource;
import dev.layercast.io.radio.TuningRequest;
import dev.layercast.io.soapy.SoapyReceiver;
import dev.layercast.io.soapy.SoapySink;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** A radio as the command line names it: {@code hackrf[:SERIAL]} or {@code soapy[:ARGS]}. */
public sealed interface RadioAddress {
    /** Nothing is received before the first read. */
    RadioSource receiver(TuningRequest request, GainRequest gain, AntennaPort port) throws IOException;

    /** Nothing is sent before the first writes. Unless it is given, the gain is the radio's lowest. */
    RadioSink transmitter(TuningRequest request, OptionalDouble gainDb, AntennaPort port) throws IOException;

    /**
     * Returns nothing if {@code text} names no radio, as a path does.
     *
     * @throws IllegalArgumentException if it names one as no radio can be named
     */
    static Optional<RadioAddress> parse(String text) {
        String[] parts = text.split(":", 2);
        boolean isBare = parts.length == 1;
        String rest = isBare ? "" : parts[1];
        // An empty shell variable must not put some other radio on the air.
        if (parts[0].equals("hackrf")) {
            if (!isBare && !rest.matches("[0-9A-Za-z]{1,32}")) {
                throw new IllegalArgumentException(
                        "hackrf: must be followed by the end of a serial number, as listed by layercast devices");
            }
            return Optional.of(new HackRf(rest));
        } else if (parts[0].equals("soapy")) {
            if (!isBare
                    && !Stream.of(rest.split(",", -1)).allMatch(pair -> pair.matches(" *[\\w:.-]+ *= *[!-~][ -~]*"))) {
                throw new IllegalArgumentException(
                        "soapy: must be followed by KEY=VALUE, as in soapy:driver=rtlsdr; layercast devices lists them");
            }
            return Optional.of(new Soapy(rest));
        }
        return Optional.empty();
    }

    /**
     * A HackRF, through usb4java.
     *
     * @param serial the end of its serial number; empty for the first free board
     */
    record HackRf(String serial) implements RadioAddress {
        @Override
        public RadioSource receiver(TuningRequest request, GainRequest gain, AntennaPort port) throws IOException {
            return new HackRfSource(serial, request, gain, port);
        }

        @Override
        public RadioSink transmitter(TuningRequest request, OptionalDouble gainDb, AntennaPort port)
                throws IOException {
            return new HackRfSink(serial, request, gainDb, port);
        }

        @Override
        public String toString() {
            return serial.isEmpty() ? "hackrf" : "hackrf:" + serial;
        }
    }

    /**
     * Any radio, through SoapySDR.
     *
     * @param arguments what selects it there; empty for the first free device
     */
    record Soapy(String arguments) implements RadioAddress {
        @Override
        public RadioSource receiver(TuningRequest request, GainRequest gain, AntennaPort port) throws IOException {
            return SoapyReceiver.open(arguments, 1, request, gain, port).get(0);
        }

        @Override
        public RadioSink transmitter(TuningRequest request, OptionalDouble gainDb, AntennaPort port)
                throws IOException {
            return new SoapySink(arguments, 1, request, gainDb, port);
        }

        @Override
        public String toString() {
            return arguments.isEmpty() ? "soapy" : "soapy:" + arguments;
        }
    }
}
