package dev.layercast.receiver.waveform;

import dev.layercast.io.PacketSource;
import dev.layercast.io.SampleSource;
import dev.layercast.io.ts.Packets;
import dev.layercast.io.ts.TestPacketChecker;
import dev.layercast.io.ts.TestPackets;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.channel.ChannelInput;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.Impairments;
import dev.layercast.receiver.channel.Mixed;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.channel.Tap;
import dev.layercast.receiver.frame.Modem;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.measure.LinkSignal;
import dev.layercast.receiver.pipeline.Pipeline;
import dev.layercast.receiver.status.Status;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The samples of each antenna after a channel.
 *
 * @param sent test packets in each layer
 */
record Air(LinkKind kind, List<Priority> layers, long sent, List<float[]> antennas, double rateHz) {
    static final double CONDITION = 3.5;

    static final List<Tap> ECHO = List.of(new Tap(0, 0, null), new Tap(0.9, -6, null));

    /** ITU-R M.1225. */
    static final List<Tap> VEHICULAR_A = List.of(
            new Tap(0, 0, null),
            new Tap(0.31, -1, null),
            new Tap(0.71, -9, null),
            new Tap(1.09, -10, null),
            new Tap(1.73, -15, null),
            new Tap(2.51, -20, null));

    /** What a receiver made of them. */
    record Outcome(
            Status status, Map<Priority, TestPacketChecker> checkers, Map<Priority, ByteArrayOutputStream> bytes) {
        long correct(Priority layer) {
            return checkers.get(layer).correct();
        }

        long wrongOrRepeated() {
            return checkers.values().stream()
                    .mapToLong(checker -> checker.wrongUnflagged() + checker.repeated())
                    .sum();
        }
    }

    static ChannelSettings channel(double cnDb, List<Tap> taps, double dopplerHz, double cfoHz, double ppm, long seed) {
        return new ChannelSettings(
                cnDb,
                ChannelProfile.AWGN,
                dopplerHz,
                cfoHz,
                ppm,
                seed,
                new Impairments(null, taps, null, 0, 0, List.of(), List.of(), List.of()));
    }

    /** MIMO also goes through a matrix of the {@link #CONDITION} number. */
    static Air of(LinkKind kind, Modem modem, double seconds, ChannelSettings settings) {
        LinkSignal signal = kind.signal(modem);
        long sent = Math.round(seconds * signal.bitRate() / Packets.BITS);
        Map<Priority, PacketSource> packets = new EnumMap<>(Priority.class);
        for (Priority layer : signal.layers()) {
            var endless = new TestPackets(layer.streamNumber());
            long[] left = {sent};
            packets.put(layer, packet -> left[0]-- > 0 && endless.read(packet));
        }
        SampleSource source = new LinkTransmitter(modem, packets);
        if (modem.antennas() > 1) {
            source = new Mixed(source, Mixed.channel(modem.antennas(), CONDITION, settings.seed()));
        }
        float[] interleaved = readAll(source);
        var apart = new ArrayList<SampleSource>();
        for (int antenna = 0; antenna < modem.antennas(); antenna++) {
            float[] own = new float[interleaved.length / modem.antennas()];
            for (int i = 0; i < own.length; i++) {
                own[i] = interleaved[2 * (i / 2 * modem.antennas() + antenna) + i % 2];
            }
            apart.add(source(own, kind.format().nativeRateHz()));
        }
        var known = new ChannelInput(LinkTransmitter.RMS * LinkTransmitter.RMS, signal.occupiedHz(), 0, 0, 0);
        List<float[]> antennas = SimulatedChannel.forAntennas(apart, settings, known).stream()
                .map(Air::readAll)
                .toList();
        return new Air(
                kind,
                signal.layers(),
                sent,
                antennas,
                settings.outRateHz(kind.format().nativeRateHz()));
    }

    /** With a stretch of the samples taken out, unannounced. */
    Air cut(double fromSeconds, double seconds) {
        int from = 2 * (int) Math.round(fromSeconds * rateHz);
        int length = 2 * (int) Math.round(seconds * rateHz);
        return changed(iq -> {
            float[] rest = Arrays.copyOf(iq, iq.length - length);
            System.arraycopy(iq, from + length, rest, from, rest.length - from);
            return rest;
        });
    }

    Air changed(UnaryOperator<float[]> change) {
        return new Air(kind, layers, sent, antennas.stream().map(change).toList(), rateHz);
    }

    Air with(Air other) {
        return new Air(
                kind,
                layers,
                sent,
                Stream.concat(antennas.stream(), other.antennas.stream()).toList(),
                rateHz);
    }

    Outcome receive() throws IOException {
        return receive(ReceiverSettings.defaults());
    }

    Outcome receive(ReceiverSettings settings) throws IOException {
        Map<Priority, TestPacketChecker> checkers = new EnumMap<>(Priority.class);
        Map<Priority, ByteArrayOutputStream> bytes = new EnumMap<>(Priority.class);
        for (Priority layer : Priority.values()) {
            var kept = new ByteArrayOutputStream();
            bytes.put(layer, kept);
            checkers.put(
                    layer,
                    new TestPacketChecker(
                            layer.streamNumber(), (packets, count) -> kept.write(packets, 0, count * Packets.BYTES)));
        }
        Pipeline pipeline = LinkWaveform.pipeline(
                kind, antennas.stream().map(iq -> source(iq, rateHz)).toList(), settings, Map.copyOf(checkers));
        pipeline.run();
        return new Outcome(Status.of(pipeline.measurements()), checkers, bytes);
    }

    private static SampleSource source(float[] samples, double rateHz) {
        return new SampleSource() {
            private int at;

            @Override
            public double sampleRateHz() {
                return rateHz;
            }

            @Override
            public int read(float[] iq) {
                int count = Math.min(iq.length, samples.length - at) / 2;
                System.arraycopy(samples, at, iq, 0, 2 * count);
                at += 2 * count;
                return count == 0 ? -1 : count;
            }
        };
    }

    private static float[] readAll(SampleSource source) {
        float[] all = new float[1 << 16];
        float[] block = new float[all.length];
        int length = 0;
        try {
            for (int count = source.read(block); count >= 0; count = source.read(block)) {
                all = length + 2 * count > all.length ? Arrays.copyOf(all, 2 * all.length) : all;
                System.arraycopy(block, 0, all, length, 2 * count);
                length += 2 * count;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Arrays.copyOf(all, length);
    }
}
