package dev.layercast.tools.radio;

import dev.layercast.io.hackrf.HackRfException;
import dev.layercast.io.hackrf.HackRfSource;
import dev.layercast.io.hackrf.Tuning;
import java.util.Optional;
import picocli.CommandLine.ArgGroup;

/** The radio options of {@code rx}. */
public final class RxRadioOptions {
    public static final String HEADING = "%nHackRF (needs --frequency):%n";

    @ArgGroup(validate = false)
    private ReceiveGainOptions gain = new ReceiveGainOptions();

    @ArgGroup(validate = false)
    private PortOptions port = new PortOptions();

    /** The radio that {@code input} names, if any. These options are refused for any other input. */
    public Optional<RadioAddress> named(String input) {
        Optional<RadioAddress> address = RadioAddress.parse(input);
        if (address.isEmpty() && (gain.isGiven() || port.isGiven())) {
            throw new IllegalArgumentException(
                    "gains, --amp and --bias-tee are for a radio; leave them out, or give hackrf as the input");
        }
        return address;
    }

    public HackRfSource open(RadioAddress address, Tuning tuning) throws HackRfException {
        return new HackRfSource(address.serial(), tuning, gain.fixedGain(), port.port());
    }
}
