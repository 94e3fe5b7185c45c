package dev.layercast.tools.tx;

import dev.layercast.io.PacketSource;
import dev.layercast.io.SampleSource;
import dev.layercast.io.flow.Prefetched;
import dev.layercast.io.iq.Interleaved;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.io.radio.Tuning;
import dev.layercast.io.ts.TestPackets;
import dev.layercast.receiver.channel.ChannelInput;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.Mixed;
import dev.layercast.receiver.channel.Retuned;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.links.Priority;
import dev.layercast.tools.channel.Channels;
import dev.layercast.tools.channel.SendingChannel;
import dev.layercast.tools.cli.SampleOptions;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A signal and the packets of its layers. A layer that has none carries null packets. */
public record Transmission(Emission emission, Map<Priority, ? extends PacketSource> packets) {
    /** How long test packets are sent unless the user says otherwise. */
    public static final double USUAL_TEST_SECONDS = 2;

    /** Of the matrix that a simulated channel puts between several antennas: a usual one for a room full of echoes. */
    private static final double CONDITION_NUMBER = 3.5;

    /** What so many antennas hear before their channels, at the rate and the offset that the options ask for. */
    public List<SampleSource> atAntennas(SampleOptions options, int antennas, long seed) {
        double rateHz = options.rateOrNativeHz(emission.width());
        return emission.antennas() > 1
                ? retunedApart(mixed(seed), rateHz, options.offsetOrZeroHz())
                : Interleaved.copies(retuned(transmitter(), rateHz, options.offsetOrZeroHz()), antennas);
    }

    /** What each antenna sends, modulated on a thread of its own while the caller resamples and writes. They must be closed. */
    List<SampleSource> prefetchedSamples(SampleOptions options) {
        return retunedApart(
                new Prefetched(transmitter()), options.rateOrNativeHz(emission.width()), options.offsetOrZeroHz());
    }

    /** The samples at the rate and the offset of a radio, with the antennas interleaved. */
    public SampleSource samples(Tuning tuning) {
        return Interleaved.of(retunedApart(transmitter(), tuning.sampleRateHz(), tuning.offsetHz()));
    }

    /** The same through a channel, at a level that the radio does not clip. They must be closed. */
    public SampleSource samples(Tuning tuning, ChannelSettings settings) throws IOException {
        // Echoes cost less at the native rate, and the channel resamples anyway.
        double rateHz = tuning.offsetHz() == 0 ? emission.width().nativeRateHz() : tuning.sampleRateHz();
        List<SimulatedChannel> channels =
                through(SendingChannel.endingAt(tuning.sampleRateHz(), settings), rateHz, tuning.offsetHz());
        return Interleaved.of(Channels.digitised(channels, SampleFormat.CS16));
    }

    /** What a channel must know of the samples. */
    public ChannelInput asInput(double offsetHz) {
        return new ChannelInput(
                emission.rms() * emission.rms(), emission.width().occupiedHz(), offsetHz, emission.guardSeconds(), 0);
    }

    /** The samples at a rate and an offset, and then through a channel to as many antennas as send. They must be closed. */
    List<SimulatedChannel> through(ChannelSettings settings, double rateHz, double offsetHz) throws IOException {
        if (emission.antennas() > 1) {
            return SimulatedChannel.forAntennas(
                    retunedApart(mixed(settings.seed()), rateHz, offsetHz), settings, asInput(offsetHz));
        }
        return List.of(SendingChannel.of(
                retuned(new Prefetched(transmitter()), rateHz, offsetHz),
                settings,
                asInput(offsetHz),
                () -> retuned(emission.transmitter(Map.of(Priority.HP, new TestPackets(0))), rateHz, offsetHz)));
    }

    private SampleSource transmitter() {
        return emission.transmitter(packets);
    }

    private SampleSource mixed(long seed) {
        return new Mixed(transmitter(), Mixed.channel(emission.antennas(), CONDITION_NUMBER, seed));
    }

    private List<SampleSource> retunedApart(SampleSource interleaved, double rateHz, double offsetHz) {
        return Interleaved.split(interleaved, emission.antennas()).stream()
                .map(antenna -> retuned(antenna, rateHz, offsetHz))
                .toList();
    }

    private SampleSource retuned(SampleSource sent, double rateHz, double offsetHz) {
        boolean isNative = Math.abs(rateHz / sent.sampleRateHz() - 1) < 1e-12 && offsetHz == 0;
        return isNative ? sent : new Retuned(sent, rateHz, emission.width().occupiedHz(), offsetHz);
    }
}
