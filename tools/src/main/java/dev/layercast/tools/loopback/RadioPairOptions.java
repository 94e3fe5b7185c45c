package dev.layercast.tools.loopback;

import dev.layercast.io.SampleSource;
import dev.layercast.io.hackrf.AntennaPort;
import dev.layercast.io.hackrf.HackRfException;
import dev.layercast.io.hackrf.HackRfSink;
import dev.layercast.io.hackrf.HackRfSource;
import dev.layercast.io.hackrf.Tuning;
import dev.layercast.tools.radio.ReceiveGainOptions;
import dev.layercast.tools.radio.TransmitGainOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The radio options of {@code loopback}. Amplifiers and bias tees stay off: on a cable they can only do harm. */
final class RadioPairOptions {
    static final String HEADING = "%nTwo HackRFs (needs --frequency and an attenuator; see docs/hackrf.md):%n";

    @Option(
            names = "--radio",
            paramLabel = "TX,RX",
            description = "Transmit and receive through hackrf:TX_SERIAL,hackrf:RX_SERIAL instead of the channel.")
    private @Nullable String radios;

    @ArgGroup(validate = false)
    private TransmitGainOption transmitGain = new TransmitGainOption();

    @ArgGroup(validate = false)
    private ReceiveGainOptions receiveGain = new ReceiveGainOptions();

    /** The boards, if any were named. Gains are refused without them. */
    Optional<RadioPair> named() {
        if (radios == null && (transmitGain.isGiven() || receiveGain.isGiven())) {
            throw new IllegalArgumentException("gains are for radios; leave them out, or add --radio");
        }
        return Optional.ofNullable(radios).map(RadioPair::parse);
    }

    /** {@code signal} must be at the rate and the offset of {@code tuning}. Nothing is sent before the first read. */
    RadioLoop open(RadioPair pair, Tuning tuning, SampleSource signal) throws HackRfException {
        var listener = new HackRfSource(pair.receiver().serial(), tuning, receiveGain.fixedGain(), AntennaPort.PASSIVE);
        try {
            var sender =
                    new HackRfSink(pair.transmitter().serial(), tuning, transmitGain.gainDb(), AntennaPort.PASSIVE);
            return new RadioLoop(signal, sender, listener);
        } catch (HackRfException | RuntimeException e) {
            listener.close();
            throw e;
        }
    }
}
