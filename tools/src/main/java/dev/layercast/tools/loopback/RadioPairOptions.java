package dev.layercast.tools.loopback;

import dev.layercast.tools.cli.SampleOptions;
import dev.layercast.tools.radio.ReceiveGainOptions;
import dev.layercast.tools.radio.TransmitGainOption;
import dev.layercast.tools.tx.Emission;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The radio options of {@code loopback}.  */
final class RadioPairOptions {
    static final String HEADING = "%nTwo radios (needs --frequency and an attenuator; see docs/loopback.md):%n";

    @Option(
            names = "--radio",
            paramLabel = "TX,RX",
            description =
                    "Transmit and receive through two radios instead of the channel. It may be given once for each.")
    private @Nullable List<String> radios;

    @ArgGroup(validate = false)
    private TransmitGainOption transmitGain = new TransmitGainOption();

    @ArgGroup(validate = false)
    private ReceiveGainOptions receiveGain = new ReceiveGainOptions();

    /** The radios, if any were named. Gains are refused without them. */
    Optional<Bench> named(Emission signal, SampleOptions samples) {
        if (radios == null && (transmitGain.isGiven() || receiveGain.isGiven())) {
            throw new IllegalArgumentException("gains are for radios; leave them out, or add --radio");
        }
        return Optional.ofNullable(radios)
                .map(names -> new Bench(RadioPair.parse(names), signal, samples, receiveGain.request()));
    }

    OptionalDouble transmitGainDb() {
        return transmitGain.gainDb();
    }
}
