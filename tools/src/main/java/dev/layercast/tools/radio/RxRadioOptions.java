package dev.layercast.tools.radio;

import dev.layercast.io.radio.RadioSource;
import dev.layercast.io.radio.TuningRequest;
import dev.layercast.io.soapy.SoapyReceiver;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.ArgGroup;

/** The radio options of {@code rx} and {@code scan}. */
public final class RxRadioOptions {
    public static final String HEADING = "%nRadio (needs --frequency):%n";

    @ArgGroup(validate = false)
    private ReceiveGainOptions gain = new ReceiveGainOptions();

    @ArgGroup(validate = false)
    private PortOptions port = new PortOptions();

    /** The radio that {@code input} names, if any. These options are refused for any other input. */
    public Optional<RadioAddress> named(String input) {
        Optional<RadioAddress> address = RadioAddress.parse(input);
        if (address.isEmpty() && (gain.isGiven() || port.isGiven())) {
            throw new IllegalArgumentException(
                    "gains, --amp and --bias-tee are for a radio; leave them out, or give hackrf or soapy as the input");
        }
        return address;
    }

    public RadioSource open(RadioAddress address, TuningRequest request) throws IOException {
        return address.receiver(request, gain.request(), port.port());
    }

    /** The radio's first so many channels. */
    public List<RadioSource> open(RadioAddress address, int channels, TuningRequest request) throws IOException {
        if (channels == 1) {
            return List.of(open(address, request));
        } else if (address instanceof RadioAddress.Soapy soapy) {
            return SoapyReceiver.open(soapy.arguments(), channels, request, gain.request(), port.port());
        }
        throw new IllegalArgumentException("a HackRF has one channel; add another board with --combine hackrf:SERIAL");
    }
}
