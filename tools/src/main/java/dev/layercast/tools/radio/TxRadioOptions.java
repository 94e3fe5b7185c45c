package dev.layercast.tools.radio;

import dev.layercast.io.radio.RadioSink;
import dev.layercast.io.radio.TuningRequest;
import dev.layercast.io.soapy.SoapySink;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.ArgGroup;

/** The radio options of {@code tx} and {@code replay}. */
public final class TxRadioOptions {
    public static final String HEADING = "%nRadio (needs --frequency, and a licence or a cable; see docs/radios.md):%n";

    @ArgGroup(validate = false)
    private TransmitGainOption gain = new TransmitGainOption();

    @ArgGroup(validate = false)
    private PortOptions port = new PortOptions();

    /** The radio that {@code output} names, if any. These options are refused for any other output. */
    public Optional<RadioAddress> named(String output) {
        Optional<RadioAddress> address = RadioAddress.parse(output);
        if (address.isEmpty() && (gain.isGiven() || port.isGiven())) {
            throw new IllegalArgumentException(
                    "--tx-gain, --amp and --bias-tee are for a radio; leave them out, or use -o hackrf or -o soapy");
        }
        return address;
    }

    /** Gives {@code notes} the settings that the radio applies. */
    public RadioSink open(RadioAddress address, TuningRequest request, Consumer<String> notes) throws IOException {
        return open(address, 1, request, notes);
    }

    /** The same for the radio's first so many channels, which are written interleaved. */
    public RadioSink open(RadioAddress address, int channels, TuningRequest request, Consumer<String> notes)
            throws IOException {
        RadioSink sink;
        if (channels == 1) {
            sink = address.transmitter(request, gain.gainDb(), port.port());
        } else if (address instanceof RadioAddress.Soapy soapy) {
            sink = new SoapySink(soapy.arguments(), channels, request, gain.gainDb(), port.port());
        } else {
            throw new IllegalArgumentException("a HackRF has one channel, not " + channels
                    + "; name a SoapySDR device that has so many, or a file");
        }
        RadioNotes.cappedGain(sink, gain.gainDb()).ifPresent(notes);
        notes.accept("transmitting " + sink.tuning());
        return sink;
    }
}
