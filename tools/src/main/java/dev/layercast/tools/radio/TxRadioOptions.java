package dev.layercast.tools.radio;

import dev.layercast.io.hackrf.HackRfException;
import dev.layercast.io.hackrf.HackRfSink;
import dev.layercast.io.hackrf.Tuning;
import java.util.Optional;
import picocli.CommandLine.ArgGroup;

/** The radio options of {@code tx}. */
public final class TxRadioOptions {
    public static final String HEADING =
            "%nHackRF (needs --frequency, and a licence or a cable; see docs/hackrf.md):%n";

    @ArgGroup(validate = false)
    private TransmitGainOption gain = new TransmitGainOption();

    @ArgGroup(validate = false)
    private PortOptions port = new PortOptions();

    /** The radio that {@code output} names, if any. These options are refused for any other output. */
    public Optional<RadioAddress> named(String output) {
        Optional<RadioAddress> address = RadioAddress.parse(output);
        if (address.isEmpty() && (gain.isGiven() || port.isGiven())) {
            throw new IllegalArgumentException(
                    "--tx-gain, --amp and --bias-tee are for a radio; leave them out, or use -o hackrf");
        }
        return address;
    }

    public HackRfSink open(RadioAddress address, Tuning tuning) throws HackRfException {
        return new HackRfSink(address.serial(), tuning, gain.gainDb(), port.port());
    }
}
