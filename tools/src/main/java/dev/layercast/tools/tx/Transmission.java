package dev.layercast.tools.tx;

import dev.layercast.io.PacketSource;
import dev.layercast.io.SampleSource;
import dev.layercast.io.flow.Prefetched;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.io.radio.Tuning;
import dev.layercast.io.ts.TestPackets;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Transmitter;
import dev.layercast.receiver.channel.ChannelInput;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.Retuned;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.ofdm.SymbolModulator;
import dev.layercast.tools.channel.Channels;
import dev.layercast.tools.channel.SendingChannel;
import dev.layercast.tools.cli.SampleOptions;
import java.io.IOException;
import java.util.Map;
import java.util.OptionalInt;

/** A signal and the packets of its layers. A layer that has none carries null packets. */
public record Transmission(Signal signal, Map<Layer, ? extends PacketSource> packets, OptionalInt cellId) {
    /** How long test packets are sent unless the user says otherwise. */
    public static final double USUAL_TEST_SECONDS = 2;

    /** Without a cell identifier. */
    public Transmission(Signal signal, Map<Layer, ? extends PacketSource> packets) {
        this(signal, packets, OptionalInt.empty());
    }

    /** The samples, at the rate and the offset that the options ask for. */
    public SampleSource samples(SampleOptions options) {
        return retuned(transmitter(), options);
    }

    /** The same, modulated on a thread of their own while the caller resamples and writes. They must be closed. */
    SampleSource prefetchedSamples(SampleOptions options) {
        return retuned(new Prefetched(transmitter()), options);
    }

    /** The samples, at the rate and the offset of a radio. */
    public SampleSource samples(Tuning tuning) {
        return retuned(transmitter(), tuning.sampleRateHz(), tuning.offsetHz());
    }

    /** The same through a channel, at a level that the radio does not clip. They must be closed. */
    public SampleSource samples(Tuning tuning, ChannelSettings settings) throws IOException {
        // Echoes cost less at the native rate, and the channel resamples anyway.
        double rateHz = tuning.offsetHz() == 0 ? signal.bandwidth().sampleRateHz() : tuning.sampleRateHz();
        SimulatedChannel channel =
                through(SendingChannel.endingAt(tuning.sampleRateHz(), settings), rateHz, tuning.offsetHz());
        return Channels.digitised(channel, SampleFormat.CS16);
    }

    /** The samples at a rate and an offset, and then through a channel. It must be closed. */
    SimulatedChannel through(ChannelSettings settings, double rateHz, double offsetHz) throws IOException {
        Bandwidth bandwidth = signal.bandwidth();
        var known = new ChannelInput(
                SymbolModulator.RMS * SymbolModulator.RMS,
                bandwidth.occupiedHz(),
                offsetHz,
                Mode.of(signal).guardSamples() / bandwidth.sampleRateHz(),
                0);
        return SendingChannel.of(
                retuned(new Prefetched(transmitter()), rateHz, offsetHz),
                settings,
                known,
                () -> retuned(new Transmitter(signal, new TestPackets(0)), rateHz, offsetHz));
    }

    private Transmitter transmitter() {
        PacketSource given = packets.get(Layer.HP);
        PacketSource hp = given == null ? packet -> false : given;
        PacketSource lp = packets.get(Layer.LP);
        Transmitter transmitter = lp == null ? new Transmitter(signal, hp) : new Transmitter(signal, hp, lp);
        cellId.ifPresent(transmitter::setCellId);
        return transmitter;
    }

    private SampleSource retuned(SampleSource sent, SampleOptions options) {
        return retuned(sent, options.rateOrNativeHz(signal.bandwidth()), options.offsetOrZeroHz());
    }

    private SampleSource retuned(SampleSource sent, double rateHz, double offsetHz) {
        boolean isNative = Math.abs(rateHz / sent.sampleRateHz() - 1) < 1e-12 && offsetHz == 0;
        return isNative ? sent : new Retuned(sent, rateHz, signal.bandwidth().occupiedHz(), offsetHz);
    }
}
