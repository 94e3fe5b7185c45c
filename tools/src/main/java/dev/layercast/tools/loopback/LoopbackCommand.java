package dev.layercast.tools.loopback;

import dev.layercast.io.SampleSource;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.io.radio.Tuning;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.channel.ChannelInput;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.ofdm.SymbolModulator;
import dev.layercast.receiver.transmit.LayerFeed;
import dev.layercast.tools.channel.ChannelOptions;
import dev.layercast.tools.channel.Channels;
import dev.layercast.tools.cli.ExitStatus;
import dev.layercast.tools.cli.SampleOptions;
import dev.layercast.tools.cli.SignalOptions;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.cli.Terminal;
import dev.layercast.tools.dashboard.Dashboard;
import dev.layercast.tools.endpoints.Endpoints;
import dev.layercast.tools.rx.Figures;
import dev.layercast.tools.rx.Figures.LayerFigures;
import dev.layercast.tools.rx.ReceiverOptions;
import dev.layercast.tools.rx.ReceiverRun;
import dev.layercast.tools.tx.Payload;
import dev.layercast.tools.tx.Transmission;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code layercast loopback}. */
@Command(
        name = "loopback",
        customSynopsis = "layercast loopback [OPTIONS]",
        description = {
            "Sends test packets through a simulated channel, or two radios, and the whole receiver.",
            "The receiver is told nothing of the signal. Without --cn the noise is such that every layer decodes. It"
                    + " fails if a wrong packet is not flagged or, with no channel options, if one is lost. With --radio"
                    + " it fails if more than 1 in 1000 is lost."
        },
        footer = {
            "  layercast loopback",
            "  layercast loopback --cn 4                # HP gets through and LP does not",
            "  layercast loopback --profile tu6 --doppler 100 --cn 15 --seconds 10",
            "  layercast loopback --ui                  # watch it in a browser",
            "  layercast loopback --radio hackrf:9251,hackrf:9252 --frequency 2.19G",
            "  layercast loopback --standard t --bandwidth 8 --fft 8k --modulation 64qam --report -"
        })
public final class LoopbackCommand implements Callable<Integer> {
    /** A real link may lose this share of its packets and pass. */
    private static final double RADIO_LOSS = 0.001;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            converter = Spellings.Seconds.class,
            description = "How much to send. Default: 2, or until Ctrl-C for a simulated channel with --ui.")
    private @Nullable Double seconds;

    @ArgGroup(validate = false, heading = SignalOptions.HEADING)
    private SignalOptions signalOptions = new SignalOptions();

    @ArgGroup(validate = false, heading = ChannelOptions.HEADING)
    private ChannelOptions channel = new ChannelOptions();

    @ArgGroup(validate = false, heading = ReceiverOptions.HEADING)
    private ReceiverOptions receiver = new ReceiverOptions();

    @ArgGroup(validate = false, heading = SampleOptions.HEADING)
    private SampleOptions samples = new SampleOptions();

    @ArgGroup(validate = false, heading = RadioPairOptions.HEADING)
    private RadioPairOptions radios = new RadioPairOptions();

    @Override
    public Integer call() throws IOException {
        Signal signal = signalOptions.signal();
        Optional<RadioPair> boards = radios.named();
        try (var terminal = new Terminal(spec.commandLine().getErr(), false);
                var run = new ReceiverRun(terminal, new Endpoints(false, terminal::note), receiver)) {
            return boards.isPresent()
                    ? throughRadios(boards.get(), signal, run, terminal)
                    : throughChannel(signal, run, terminal);
        }
    }

    private int throughChannel(Signal signal, ReceiverRun run, Terminal terminal) throws IOException {
        boolean isWatched = receiver.ui() != null;
        double length =
                seconds != null ? seconds : isWatched ? Double.POSITIVE_INFINITY : Transmission.USUAL_TEST_SECONDS;
        ReceiverSettings settings = receiver.settings().withOffsetHz(samples.offsetOrZeroHz());
        ChannelSettings air = channel.settings(channel.comfortableCnDb(signal), terminal::note);
        SampleSource sent = new Transmission(signal, testPackets(signal, length, run)).samples(samples);
        var known = new ChannelInput(
                SymbolModulator.RMS * SymbolModulator.RMS,
                signal.bandwidth().occupiedHz(),
                samples.offsetOrZeroHz(),
                signalOptions.guardSeconds(signal.bandwidth()),
                0);
        // A channel can be slowed down but not sped up, so the dashboard's is built at its slider's end. That would
        // make a user's steady taps fade.
        boolean hasSlider = isWatched && air.impairments().taps().isEmpty();
        double mostDopplerHz = Math.max(air.dopplerHz(), hasSlider ? Dashboard.MOST_DOPPLER_HZ : 0);
        var simulated = new SimulatedChannel(sent, air.withDopplerHz(mostDopplerHz), known);
        simulated.adjust(air.cnDb(), air.dopplerHz());
        run.describe("simulated loopback, " + Channels.echoes(air), simulated);
        SampleFormat format = Objects.requireNonNullElse(samples.format(), SampleFormat.CF32);
        try (SampleSource source = Channels.digitised(simulated, format)) {
            table(terminal).accept("channel: " + Channels.describe(air));
            OptionalDouble expected = Double.isFinite(length)
                    ? OptionalDouble.of(length + LayerFeed.paddingSeconds(signal))
                    : OptionalDouble.empty();
            Figures last = run.receive(source, settings, expected, table(terminal));
            boolean mustBeWhole = !channel.isGiven() && !isWatched && !run.wasInterrupted();
            return verdict(last, mustBeWhole ? 0 : 1, terminal);
        }
    }

    private int throughRadios(RadioPair boards, Signal signal, ReceiverRun run, Terminal terminal) throws IOException {
        if (channel.isGiven()) {
            throw new IllegalArgumentException("--radio takes the simulated channel's place; leave out its options");
        }
        Map<Layer, Payload> payloads =
                testPackets(signal, seconds == null ? Transmission.USUAL_TEST_SECONDS : seconds, run);
        try (RadioLoop loop = radios.open(boards, samples, signal, payloads)) {
            Tuning tuning = loop.tuning();
            ReceiverSettings settings = receiver.settings().withOffsetHz(tuning.offsetHz());
            run.describe("loopback through two radios", null);
            run.warmUp();
            terminal.note("transmitting and receiving " + tuning);
            Figures last = run.receive(loop, settings, OptionalDouble.empty(), table(terminal));
            loop.finish().forEach(terminal::note);
            if (run.wasInterrupted()) {
                return ExitStatus.FAILED;
            }
            int status = verdict(last, RADIO_LOSS, terminal);
            if (status == ExitStatus.DONE) {
                table(terminal).accept("the link passed");
            }
            return status;
        }
    }

    private static Map<Layer, Payload> testPackets(Signal signal, double seconds, ReceiverRun run) {
        Map<Layer, Payload> payloads = new EnumMap<>(Layer.class);
        signal.layers().forEach(layer -> payloads.put(layer, Payload.ofTestPackets(signal, layer, seconds)));
        payloads.forEach((layer, payload) -> run.expect(layer, payload::packets));
        return payloads;
    }

    /** The table is this command's data, unless the report takes its place. */
    private Consumer<String> table(Terminal terminal) {
        PrintWriter out = spec.commandLine().getOut();
        return Endpoints.STANDARD_STREAM.equals(receiver.report()) ? terminal::note : out::println;
    }

    private static int verdict(Figures last, double allowedLoss, Terminal terminal) {
        if (last.status().signal().isEmpty()) {
            return ExitStatus.NO_SIGNAL;
        }
        for (LayerFigures layer : last.layers()) {
            long sent = layer.sent().orElse(0);
            long lost = sent - layer.correct();
            if (layer.wrongUnflagged() > 0 || Math.abs(lost) > allowedLoss * sent) {
                terminal.note("layercast: the loopback failed: " + layer.layer().name() + " lost " + lost
                        + " packets and let " + layer.wrongUnflagged() + " wrong ones pass unflagged");
                return ExitStatus.FAILED;
            }
        }
        return ExitStatus.DONE;
    }
}
