package dev.layercast.tools.tx;

import dev.layercast.io.PacketSource;
import dev.layercast.io.SampleSource;
import dev.layercast.io.flow.Prefetched;
import dev.layercast.io.radio.Tuning;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Transmitter;
import dev.layercast.receiver.channel.Retuned;
import dev.layercast.tools.cli.SampleOptions;
import java.util.Map;

/** A signal and the packets of its layers. A layer that has none carries null packets. */
public record Transmission(Signal signal, Map<Layer, ? extends PacketSource> packets) {
    /** How long test packets are sent unless the user says otherwise. */
    public static final double USUAL_TEST_SECONDS = 2;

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

    private Transmitter transmitter() {
        PacketSource given = packets.get(Layer.HP);
        PacketSource hp = given == null ? packet -> false : given;
        PacketSource lp = packets.get(Layer.LP);
        return lp == null ? new Transmitter(signal, hp) : new Transmitter(signal, hp, lp);
    }

    private SampleSource retuned(SampleSource sent, SampleOptions options) {
        return retuned(sent, options.rateOrNativeHz(signal.bandwidth()), options.offsetOrZeroHz());
    }

    private SampleSource retuned(SampleSource sent, double rateHz, double offsetHz) {
        boolean isNative = Math.abs(rateHz / sent.sampleRateHz() - 1) < 1e-12 && offsetHz == 0;
        return isNative ? sent : new Retuned(sent, rateHz, signal.bandwidth().occupiedHz(), offsetHz);
    }
}
