package dev.layercast.tools.loopback;

import dev.layercast.io.PacketSource;
import dev.layercast.io.radio.AntennaPort;
import dev.layercast.io.radio.RadioSink;
import dev.layercast.io.radio.RadioSource;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.tools.cli.SampleOptions;
import dev.layercast.tools.radio.ReceiveGainOptions;
import dev.layercast.tools.radio.TransmitGainOption;
import dev.layercast.tools.radio.Tunings;
import dev.layercast.tools.tx.Payload;
import dev.layercast.tools.tx.Transmission;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The radio options of {@code loopback}. Amplifiers and bias tees stay off: on a cable they can only do harm. */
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

    /** The boards, if any were named. Gains are refused without them. */
    Optional<RadioPair> named() {
        if (radios == null && (transmitGain.isGiven() || receiveGain.isGiven())) {
            throw new IllegalArgumentException("gains are for radios; leave them out, or add --radio");
        }
        return Optional.ofNullable(radios).map(RadioPair::parse);
    }

    /** Nothing is sent before the first read. */
    RadioLoop open(RadioPair pair, SampleOptions samples, Signal signal, Map<Layer, Payload> payloads)
            throws IOException {
        Optional<Bandwidth> bandwidth = Optional.of(signal.bandwidth());
        RadioSink sender = pair.transmitter()
                .transmitter(
                        Tunings.request(pair.transmitter(), samples, bandwidth),
                        transmitGain.gainDb(),
                        AntennaPort.PASSIVE);
        try {
            RadioSource listener = pair.receiver()
                    .receiver(
                            Tunings.request(pair.receiver(), samples, bandwidth),
                            receiveGain.request(),
                            AntennaPort.PASSIVE);
            double tailSeconds = sender.queueSamples() / sender.tuning().sampleRateHz()
                    + listener.queueSamples() / listener.sampleRateHz();
            Map<Layer, PacketSource> framed = new EnumMap<>(Layer.class);
            payloads.forEach(
                    (layer, payload) -> framed.put(layer, new NullFramed(payload, signal, layer, tailSeconds)));
            return new RadioLoop(new Transmission(signal, framed).samples(sender.tuning()), sender, listener);
        } catch (IOException | RuntimeException e) {
            sender.close();
            throw e;
        }
    }
}
