package dev.layercast.tools.loopback;

import dev.layercast.io.PacketSource;
import dev.layercast.io.SampleSource;
import dev.layercast.io.radio.AntennaPort;
import dev.layercast.io.radio.GainRequest;
import dev.layercast.io.radio.RadioSink;
import dev.layercast.io.radio.RadioSource;
import dev.layercast.io.radio.Tuning;
import dev.layercast.io.radio.TuningRequest;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.links.Priority;
import dev.layercast.tools.cli.SampleOptions;
import dev.layercast.tools.cli.Width;
import dev.layercast.tools.endpoints.Resources;
import dev.layercast.tools.radio.Tunings;
import dev.layercast.tools.tx.DvbEmission;
import dev.layercast.tools.tx.Emission;
import dev.layercast.tools.tx.Payload;
import dev.layercast.tools.tx.Transmission;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Two radios and the signal between them. Amplifiers and bias tees stay off: on a cable they can only do harm. */
record Bench(RadioPair radios, Emission emission, SampleOptions samples, GainRequest receiveGain) {
    /** The receiver's automatic gain has settled once the signal has been on for this long. */
    static final double SETTLING_SECONDS = 1;

    /**
     * Opens both radios. Nothing is sent before the first read.
     *
     * @param channel what is added to the signal before it is sent, if anything
     * @param leadSeconds of null packets
     */
    RadioLoop open(
            Map<Priority, Payload> payloads,
            Optional<ChannelSettings> channel,
            OptionalDouble gainDb,
            double leadSeconds)
            throws IOException {
        Optional<Width> bandwidth = Optional.of(emission.width());
        TuningRequest plain = Tunings.request(radios.transmitter(), samples, bandwidth);
        TuningRequest sending =
                channel.map(air -> Tunings.resampled(plain, air)).orElse(plain);
        TuningRequest listening = Tunings.request(radios.receiver(), samples, bandwidth);
        var opened = new Resources();
        try {
            RadioSource first = radios.isReceiverNamedMoreClosely() ? opened.add(listener(listening)) : null;
            RadioSink sender = opened.add(radios.transmitter().transmitter(sending, gainDb, AntennaPort.PASSIVE));
            RadioSource listener = first != null ? first : opened.add(listener(listening));
            Tuning tuning = sender.tuning();
            double tailSeconds =
                    sender.queueSamples() / tuning.sampleRateHz() + listener.queueSamples() / listener.sampleRateHz();
            Map<Priority, PacketSource> framed = new EnumMap<>(Priority.class);
            payloads.forEach((layer, payload) ->
                    framed.put(layer, new NullFramed(payload, emission, layer, leadSeconds, tailSeconds)));
            var transmission = new Transmission(emission, framed);
            SampleSource sent =
                    channel.isPresent() ? transmission.samples(tuning, channel.get()) : transmission.samples(tuning);
            return new RadioLoop(sent, sender, listener);
        } catch (IOException | RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    /** For a sweep, which is of DVB alone. */
    Signal signal() {
        return ((DvbEmission) emission).signal();
    }

    /** So many seconds of test packets for each layer. */
    static Map<Priority, Payload> testPackets(Emission emission, double seconds) {
        Map<Priority, Payload> payloads = new EnumMap<>(Priority.class);
        emission.layers().forEach(layer -> payloads.put(layer, Payload.ofTestPackets(emission, layer, seconds)));
        return payloads;
    }

    private RadioSource listener(TuningRequest request) throws IOException {
        return radios.receiver().receiver(request, receiveGain, AntennaPort.PASSIVE);
    }
}
