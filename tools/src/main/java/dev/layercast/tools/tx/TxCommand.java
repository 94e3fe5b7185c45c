package dev.layercast.tools.tx;

import dev.layercast.io.PacketSource;
import dev.layercast.io.SampleSource;
import dev.layercast.io.iq.SigmfContext;
import dev.layercast.io.radio.RadioSink;
import dev.layercast.io.radio.TuningRequest;
import dev.layercast.io.ts.TooFastException;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.waveform.LinkKind;
import dev.layercast.tools.channel.ChannelOptions;
import dev.layercast.tools.channel.Channels;
import dev.layercast.tools.cli.AntennaCount;
import dev.layercast.tools.cli.ExitStatus;
import dev.layercast.tools.cli.SampleOptions;
import dev.layercast.tools.cli.SignalOptions;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.cli.Terminal;
import dev.layercast.tools.cli.WaveformOption;
import dev.layercast.tools.endpoints.Endpoints;
import dev.layercast.tools.endpoints.Pump;
import dev.layercast.tools.endpoints.Resources;
import dev.layercast.tools.endpoints.SampleOutput;
import dev.layercast.tools.radio.RadioAddress;
import dev.layercast.tools.radio.RadioNotes;
import dev.layercast.tools.radio.Tunings;
import dev.layercast.tools.radio.TxRadioOptions;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code layercast tx}. */
@Command(
        name = "tx",
        customSynopsis = "layercast tx -o OUT [--hp IN] [--lp IN] [OPTIONS]",
        description = {
            "Makes the samples of a signal from transport streams or test packets.",
            "Null packets go before and after them, so that every packet can be received."
        },
        footer = {
            "  layercast tx -o test.sigmf --seconds 5",
            "  layercast tx -o both.cs8 --hp news.ts --lp film.ts --sample-rate 10M",
            "  layercast tx -o t.wav --hp film.ts --standard t --bandwidth 8 --fft 8k --alpha none",
            "  layercast tx -o w.sigmf --waveform wcdma --hp news.ts --lp film.ts",
            "  layercast tx -o hackrf --frequency 2.19G --tx-gain 10 --loop",
            "  layercast tx -o - --hp udp://127.0.0.1:1234 | layercast rx - --hp out.ts"
        })
public final class TxCommand implements Callable<Integer> {
    private static final int LONGEST_LEAD_SECONDS = 3600;

    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT",
            description = "A .sigmf, .sigmf-data, .wav or raw file (.cf32, .cs16, .cs8, .cu8), - for a pipe, or"
                    + " hackrf[:SERIAL] or soapy[:ARGS] to transmit.")
    private String out = "";

    @Option(
            names = "--hp",
            paramLabel = "IN",
            description =
                    "The high-priority stream: a file, -, udp://HOST:PORT or rtp://HOST:PORT. Without any stream, both layers"
                            + " carry test packets, which rx checks.")
    private @Nullable String hp;

    @Option(names = "--lp", paramLabel = "IN", description = "The low-priority stream.")
    private @Nullable String lp;

    @Option(
            names = "--mp",
            paramLabel = "IN",
            description = "The middle stream of --waveform wcdma, which then sends 64qam.")
    private @Nullable String mp;

    @Option(
            names = "--antennas",
            paramLabel = "N",
            converter = AntennaCount.class,
            description = "How many send --waveform mimo, each as a channel of OUT: 2, or 4 (the default).")
    private @Nullable Integer antennas;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            converter = Spellings.Seconds.class,
            description = "How much to send. Default: all of the streams, or 2 s of test packets.")
    private @Nullable Double seconds;

    @Option(
            names = "--lead",
            paramLabel = "S",
            converter = Spellings.SecondsOrZero.class,
            description =
                    "More null packets first, for a receiver that is slow to start. Default: none into a file, and"
                            + " about 1 s into a radio.")
    private @Nullable Double lead;

    @Option(
            names = "--cell-id",
            paramLabel = "N",
            converter = CellId.class,
            description = "A cell identifier to send in the TPS: 0 to 65535. Default: none.")
    private @Nullable Integer cellId;

    @Option(names = "--loop", description = "Repeat the files, or go on with test packets or UDP, until stopped.")
    private boolean loop;

    @Option(names = "--force", description = "Replace an existing recording.")
    private boolean force;

    @ArgGroup(validate = false, heading = SignalOptions.HEADING)
    private SignalOptions signalOptions = new SignalOptions();

    @ArgGroup(validate = false, heading = WaveformOption.HEADING)
    private WaveformOption waveform = new WaveformOption();

    @ArgGroup(validate = false, heading = ChannelOptions.HEADING)
    private ChannelOptions channel = new ChannelOptions();

    @ArgGroup(validate = false, heading = SampleOptions.HEADING)
    private SampleOptions samples = new SampleOptions();

    @ArgGroup(validate = false, heading = TxRadioOptions.HEADING)
    private TxRadioOptions radio = new TxRadioOptions();

    @Override
    public Integer call() throws IOException {
        samples.refuseVariable();
        Emission signal = emission();
        Optional<RadioAddress> board = radio.named(out);

        double length = lengthSeconds(board.isPresent());
        double leadSeconds = leadSeconds(signal, board.isPresent());
        if (lp != null && !signal.layers().contains(Priority.LP)) {
            throw new IllegalArgumentException("--lp needs two layers; use 16qam with --alpha 1, 2 or 4, or use --hp");
        }
        try (var terminal = new Terminal(spec.commandLine().getErr(), out.equals(Endpoints.STANDARD_STREAM));
                var resources = new Resources()) {
            ChannelSettings air = channel.settings(Double.POSITIVE_INFINITY, terminal::note);
            var endpoints = new Endpoints(force, terminal::note);
            Map<Priority, Payload> payloads = new EnumMap<>(Priority.class);
            for (Priority layer : signal.layers()) {
                String name = stream(layer);
                if (name != null) {
                    PacketSource stream = open(endpoints, name, signal, layer, length);
                    payloads.put(layer, resources.add(new Payload(stream, signal, layer, length)));
                } else if (sendsTestPackets()) {
                    payloads.put(layer, Payload.ofTestPackets(signal, layer, length));
                }
            }
            Map<Priority, PacketSource> led = new EnumMap<>(Priority.class);
            for (Map.Entry<Priority, Payload> layer : payloads.entrySet()) {
                layer.getValue().awaitFirst();
                led.put(layer.getKey(), new Lead(layer.getValue(), signal, layer.getKey(), leadSeconds));
            }
            var transmission = new Transmission(signal, led);
            try (var pump = new Pump(terminal, expectedSeconds(signal, length, leadSeconds))) {
                String outcome = board.isPresent()
                        ? transmit(transmission, air, board.get(), pump, terminal)
                        : write(transmission, air, endpoints, pump);
                terminal.note("sent " + signal);
                if (channel.isGiven()) {
                    terminal.note("channel: " + Channels.describe(air));
                }
                for (Priority layer : signal.layers()) {
                    terminal.note(describe(signal, layer, payloads.get(layer)));
                }
                terminal.note(outcome);
            }
        }
        return ExitStatus.DONE;
    }

    private Emission emission() {
        Optional<LinkKind> kind = waveform.checked(spec);
        if (antennas != null && kind.orElse(null) != LinkKind.MIMO) {
            throw new IllegalArgumentException(
                    "only --waveform mimo is sent from several antennas; leave --antennas out, and give it to loopback or channel");
        }
        return kind.isPresent()
                ? LinkEmission.of(kind.get(), signalOptions.modulation(), mp != null, antennas)
                : new DvbEmission(
                        signalOptions.signal(), cellId == null ? OptionalInt.empty() : OptionalInt.of(cellId));
    }

    private String write(Transmission transmission, ChannelSettings air, Endpoints endpoints, Pump pump)
            throws IOException {
        try (var resources = new Resources()) {
            if (channel.isGiven()) {
                double rateHz = samples.rateOrNativeHz(transmission.emission().width());
                List<SimulatedChannel> sources = transmission.through(air, rateHz, samples.offsetOrZeroHz());
                sources.forEach(resources::add);
                SampleOutput output = output(endpoints, sources);
                return output.write(Channels.digitised(sources, output.format()), pump);
            }
            List<SampleSource> sources = transmission.prefetchedSamples(samples);
            sources.forEach(resources::add);
            return output(endpoints, sources).write(sources, pump);
        }
    }

    private SampleOutput output(Endpoints endpoints, List<? extends SampleSource> channels) throws IOException {
        return endpoints.samplesOut(
                out,
                samples.format(),
                channels.get(0).sampleRateHz(),
                samples.centreHz(),
                SigmfContext.NONE.withChannels(channels.size()));
    }

    private String transmit(
            Transmission transmission, ChannelSettings air, RadioAddress board, Pump pump, Terminal terminal)
            throws IOException {
        TuningRequest request = Tunings.request(
                board, samples, Optional.of(transmission.emission().width()));
        RadioSink sink =
                radio.open(board, transmission.emission().antennas(), Tunings.resampled(request, air), terminal::note);
        try (sink;
                SampleSource source = channel.isGiven()
                        ? transmission.samples(sink.tuning(), air)
                        : transmission.samples(sink.tuning())) {
            pump.run(source, sink);
        }
        return RadioNotes.closing(sink);
    }

    private boolean sendsTestPackets() {
        return hp == null && mp == null && lp == null;
    }

    private @Nullable String stream(Priority layer) {
        return switch (layer) {
            case HP -> hp;
            case MP -> mp;
            case LP -> lp;
        };
    }

    private double leadSeconds(Emission signal, boolean isToRadio) {
        if (lead == null) {
            return isToRadio ? signal.radioLeadSeconds() : 0;
        } else if (lead > LONGEST_LEAD_SECONDS) {
            throw new IllegalArgumentException(
                    "--lead is out of range; give 0 to " + LONGEST_LEAD_SECONDS + " seconds");
        }
        return lead;
    }

    private double lengthSeconds(boolean isToRadio) {
        if (seconds != null) {
            return seconds;
        } else if (loop && !isToRadio && Endpoints.isFile(out)) {
            throw new IllegalArgumentException("--loop into a file would fill the disk; add --seconds");
        }
        return sendsTestPackets() && !loop ? Transmission.USUAL_TEST_SECONDS : Double.POSITIVE_INFINITY;
    }

    /** It is not known if a stream that is not a file may end first. */
    private OptionalDouble expectedSeconds(Emission signal, double length, double leadSeconds) throws IOException {
        double longest = sendsTestPackets() || loop ? length : 0;
        for (Priority layer : signal.layers()) {
            String name = stream(layer);
            if (name != null) {
                longest = Math.max(longest, Endpoints.streamSeconds(name, signal.bitRate(layer)));
            }
        }
        double expected = leadSeconds + Math.min(length, longest) + signal.paddingSeconds();
        return Double.isFinite(expected) ? OptionalDouble.of(expected) : OptionalDouble.empty();
    }

    /** A stream may prove too fast when it is opened, or later. */
    private PacketSource open(Endpoints endpoints, String name, Emission signal, Priority layer, double length)
            throws IOException {
        PacketSource stream;
        try {
            stream = endpoints.packetsIn(name, signal.bitRate(layer), loop, length);
        } catch (TooFastException e) {
            throw withCure(e, signal, layer);
        }
        return new PacketSource() {
            @Override
            public boolean read(byte[] packet) throws IOException {
                try {
                    return stream.read(packet);
                } catch (TooFastException e) {
                    throw withCure(e, signal, layer);
                }
            }

            @Override
            public void close() throws IOException {
                stream.close();
            }
        };
    }

    private IOException withCure(TooFastException cause, Emission signal, Priority layer) {
        String cure = signal.adviceForFaster(layer, cause.streamBitRate(), lp != null);
        return new IOException(cause.getMessage() + "; " + cure, cause);
    }

    private String describe(Emission signal, Priority layer, @Nullable Payload payload) {
        String carried = payload == null
                ? "null packets"
                : payload.packets() + (sendsTestPackets() ? " test packets" : " packets for " + stream(layer));
        return String.format(Locale.ROOT, "%s at %.3f Mbit/s: %s", layer.name(), signal.bitRate(layer) / 1e6, carried);
    }
}
