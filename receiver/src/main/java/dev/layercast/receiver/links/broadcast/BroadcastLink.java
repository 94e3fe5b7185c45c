package dev.layercast.receiver.links.broadcast;

import dev.layercast.io.PacketSink;
import dev.layercast.io.PacketSource;
import dev.layercast.io.SampleSource;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Receiver;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Transmitter;
import dev.layercast.receiver.channel.ChannelInput;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.dvb.DvbWaveform;
import dev.layercast.receiver.links.Link;
import dev.layercast.receiver.links.LinkEstimator;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.Tally;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.ofdm.SymbolModulator;
import dev.layercast.receiver.standards.Codings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The whole product: the {@link Transmitter}, a {@link SimulatedChannel} and a {@link Receiver} that is told nothing of
 * the signal. SNR is C/N and a block is a packet. Each batch is a transmission of its own, so the receiver must lock
 * anew; packets are counted once it has had time to.
 *
 * @param channel its C/N and seed are replaced
 * @param iterations null for the receiver's own choice
 * @param antennas null for one
 */
public record BroadcastLink(
        Signal signal,
        ChannelSettings channel,
        Decoder decoder,
        LinkEstimator estimator,
        @Nullable Integer iterations,
        @Nullable Integer antennas)
        implements Link {
    /** On top of the transmitter's own lead. */
    private static final double SETTLING_SECONDS = 0.3;

    private static final double LEAST_BATCH_SECONDS = 1;

    public BroadcastLink {
        channelInput(signal).requireFits(channel, signal.bandwidth().sampleRateHz());
        ReceiverSettings settings = settings(decoder, estimator, iterations);
        Optional<String> refusal = Codings.refusal(signal.standard(), decoder, settings.estimator());
        if (refusal.isPresent()) {
            throw new IllegalArgumentException(refusal.get() + ", or give it a run of its own");
        }
    }

    @Override
    public List<Priority> layers() {
        return Priority.of(signal.layers().size());
    }

    /** Lasts at least as long as the time interleaver, which every batch has to flush. */
    @Override
    public int blocksPerBatch() {
        double seconds = Math.max(
                LEAST_BATCH_SECONDS, Codings.of(signal.standard()).interleaverSymbols(signal) * mode().symbolSeconds());
        double slowest = signal.layers().stream()
                .mapToDouble(this::packetsPerSecond)
                .min()
                .orElseThrow();
        return (int) (seconds * slowest / 1000 + 1) * 1000;
    }

    @Override
    public void run(double snrDb, long seed, Tally tally) {
        var traffic = new EnumMap<Layer, Traffic>(Layer.class);
        var random = new SplittableRandom(seed);
        int packets = layers().stream().mapToInt(tally::lacking).max().orElseThrow();
        for (Layer layer : signal.layers()) {
            traffic.put(
                    layer, new Traffic((int) (SETTLING_SECONDS * packetsPerSecond(layer)), packets, random.split()));
        }
        try {
            receive(traffic, snrDb, random.nextLong());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        traffic.forEach((layer, sent) -> {
            for (int errors : sent.bitErrors()) {
                tally.count(layers().get(layer.ordinal()), Traffic.BITS, errors);
            }
        });
    }

    private void receive(Map<Layer, Traffic> traffic, double cnDb, long seed) throws IOException {
        ReceiverSettings settings = settings(decoder, estimator, iterations);
        Map<Layer, PacketSink> sinks = Map.copyOf(traffic);
        ChannelSettings air = channel.withCnDb(cnDb).withSeed(seed);
        List<ChannelSettings> each = IntStream.range(0, antennas == null ? 1 : antennas)
                .mapToObj(air::forAntenna)
                .toList();
        if (estimator != LinkEstimator.PERFECT) {
            new Receiver(each.stream().map(own -> through(own, traffic)).toList(), settings, sinks).run();
            return;
        }
        List<TrueRows> rows = each.stream().map(own -> trueRows(own, traffic)).toList();
        DvbWaveform.pipeline(
                        signal,
                        rows.size() == 1 ? rows.get(0) : new CombinedRows(rows, mode().carriers()),
                        settings,
                        sinks)
                .run();
    }

    private TrueRows trueRows(ChannelSettings air, Map<Layer, Traffic> traffic) {
        ChannelSettings gains = air.synchronised()
                .withCnDb(Double.POSITIVE_INFINITY)
                .with(air.impairments().gainsAlone());
        SampleSource noisy = through(air.synchronised(), traffic);
        return new TrueRows(mode(), transmitter(traffic), through(gains, traffic), noisy, air.cnDb());
    }

    private SampleSource through(ChannelSettings settings, Map<Layer, Traffic> traffic) {
        return new SimulatedChannel(transmitter(traffic), settings, channelInput(signal));
    }

    private static ChannelInput channelInput(Signal signal) {
        Bandwidth bandwidth = signal.bandwidth();
        double guardSeconds =
                new Mode(bandwidth, signal.fft(), signal.guard()).guardSamples() / bandwidth.sampleRateHz();
        return new ChannelInput(SymbolModulator.RMS * SymbolModulator.RMS, bandwidth.occupiedHz(), 0, guardSeconds, 0);
    }

    private Transmitter transmitter(Map<Layer, Traffic> traffic) {
        List<PacketSource> sources =
                traffic.values().stream().map(Traffic::source).toList();
        return sources.size() == 1
                ? new Transmitter(signal, sources.get(0))
                : new Transmitter(signal, sources.get(0), sources.get(1));
    }

    private double packetsPerSecond(Layer layer) {
        return Transmitter.bitRate(signal, layer) / (Byte.SIZE * PacketSource.PACKET_BYTES);
    }

    private Mode mode() {
        return new Mode(signal.bandwidth(), signal.fft(), signal.guard());
    }

    /** With the true channel, the receiver is told to use pilots alone so that it refines nothing. */
    private static ReceiverSettings settings(Decoder decoder, LinkEstimator estimator, @Nullable Integer iterations) {
        ReceiverSettings settings = ReceiverSettings.defaults()
                .withThreads(1)
                .withDecoder(decoder)
                .withEstimator(
                        estimator == LinkEstimator.PERFECT ? Estimator.WIENER : Estimator.valueOf(estimator.name()));
        return iterations == null ? settings : settings.withIterations(iterations);
    }
}
