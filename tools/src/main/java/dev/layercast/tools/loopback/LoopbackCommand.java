package dev.layercast.tools.loopback;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.ByteOutput;
import dev.layercast.io.hackrf.Model;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.io.radio.Tuning;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.channel.ChannelInput;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.waveform.LinkKind;
import dev.layercast.tools.channel.ChannelOptions;
import dev.layercast.tools.channel.Channels;
import dev.layercast.tools.cli.AntennaCount;
import dev.layercast.tools.cli.ExitStatus;
import dev.layercast.tools.cli.Interruption;
import dev.layercast.tools.cli.SampleOptions;
import dev.layercast.tools.cli.SignalOptions;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.cli.Terminal;
import dev.layercast.tools.cli.WaveformOption;
import dev.layercast.tools.dashboard.Dashboard;
import dev.layercast.tools.endpoints.Endpoints;
import dev.layercast.tools.endpoints.Pending;
import dev.layercast.tools.endpoints.Resources;
import dev.layercast.tools.endpoints.SampleInput;
import dev.layercast.tools.radio.RadioNotes;
import dev.layercast.tools.rx.Figures;
import dev.layercast.tools.rx.ReceiverOptions;
import dev.layercast.tools.rx.ReceiverRun;
import dev.layercast.tools.sim.engine.SnrRange;
import dev.layercast.tools.sim.output.RunFolder;
import dev.layercast.tools.tx.DvbEmission;
import dev.layercast.tools.tx.Emission;
import dev.layercast.tools.tx.LinkEmission;
import dev.layercast.tools.tx.Payload;
import dev.layercast.tools.tx.Transmission;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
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
        preprocessor = Steps.class,
        description = {
            "Sends test packets through a simulated channel, or two radios, and the whole receiver.",
            "The receiver is told nothing of the signal. Without --cn the noise is such that every layer decodes. It"
                    + " fails if a wrong packet is not flagged or, with no channel options, if one is lost. With --radio"
                    + " it fails if more than 1 in 1000 is lost.",
            "With --radio, --cn or --tx-gain may be FROM:TO:STEP, which measures a waterfall."
        },
        footer = {
            "  layercast loopback",
            "  layercast loopback --cn 4                # HP gets through and LP does not",
            "  layercast loopback --profile tu6 --doppler 100 --cn 15 --seconds 10",
            "  layercast loopback --waveform wcdma --modulation 64qam",
            "  layercast loopback --ui                  # watch it in a browser",
            "  layercast loopback --radio hackrf:9251,hackrf:9252 --frequency 2.19G",
            "  layercast loopback --radio hackrf,soapy:driver=rtlsdr --frequency 435M --bandwidth 1.7 \\",
            "      --cn -1:10:0.5 --out waterfall",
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

    @Option(
            names = "--max-per",
            paramLabel = "hp=RATE,lp=RATE",
            converter = PassMark.Converter.class,
            description = "The pass mark: the highest packet error rate of each layer, or one for all.")
    private PassMark mark = PassMark.UNSET;

    @Option(
            names = "--antennas",
            paramLabel = "N",
            converter = AntennaCount.class,
            description = "Combine so many, each with its own simulated fading and noise. Default: 1."
                    + " With --waveform mimo so many send and receive: 2, or 4 (the default).")
    private @Nullable Integer antennas;

    @Option(names = "--record", paramLabel = "FILE", description = "Keep the received samples as a SigMF pair.")
    private @Nullable String record;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder of a sweep. Default: one named after the time.")
    private @Nullable Path out;

    @Option(names = "--force", description = "Replace an existing recording, or the results of the same sweep.")
    private boolean force;

    @ArgGroup(validate = false, heading = SignalOptions.HEADING)
    private SignalOptions signalOptions = new SignalOptions();

    @ArgGroup(validate = false, heading = WaveformOption.HEADING)
    private WaveformOption waveform = new WaveformOption();

    @ArgGroup(validate = false, heading = ChannelOptions.HEADING)
    private ChannelOptions channel = new ChannelOptions();

    @ArgGroup(validate = false, heading = ReceiverOptions.HEADING)
    private ReceiverOptions receiver = new ReceiverOptions();

    @ArgGroup(validate = false, heading = SampleOptions.HEADING)
    private SampleOptions samples = new SampleOptions();

    @ArgGroup(validate = false, heading = RadioPairOptions.HEADING)
    private RadioPairOptions radios = new RadioPairOptions();

    private Map<String, SnrRange> ranges = Map.of();

    /** Takes the option that was given a range, if any was. */
    void sweep(Map<String, SnrRange> byOption) {
        ranges = byOption;
    }

    @Override
    public Integer call() throws IOException {
        samples.refuseVariable();
        Optional<LinkKind> link = waveform.checked(spec);
        Emission signal = link.isPresent()
                ? LinkEmission.of(link.get(), signalOptions.modulation(), false, antennas)
                : new DvbEmission(signalOptions.signal(), OptionalInt.empty());
        link.ifPresent(kind -> kind.requireAntennas(antennas(signal)));
        boolean isSweep = !ranges.isEmpty() || out != null;
        Optional<Bench> bench = radios.named(signal, samples);
        if (isSweep && link.isPresent()) {
            throw new IllegalArgumentException(
                    "a sweep is for DVB; give one value, or simulate one with sim " + link.get());
        }
        if (signal.antennas() > 1 && bench.isPresent()) {
            throw new IllegalArgumentException("loopback takes one channel of each radio, and mimo needs "
                    + signal.antennas() + "; run tx and rx --channels side by side");
        }
        if (isSweep && bench.isEmpty()) {
            throw new IllegalArgumentException(
                    "a sweep is for radios; add --radio, or simulate one with sim broadcast");
        }
        if (antennas(signal) > 1 && bench.isPresent()) {
            throw new IllegalArgumentException(
                    "--antennas is for the simulated channel; to combine radios, run tx and rx --combine");
        }
        try (var terminal = new Terminal(spec.commandLine().getErr(), false)) {
            var endpoints = new Endpoints(force, terminal::note);
            if (isSweep) {
                return sweep(bench.orElseThrow(), endpoints, terminal);
            }
            try (var run = new ReceiverRun(terminal, endpoints, receiver);
                    var resources = new Resources()) {
                link.ifPresent(run::lookFor);
                return bench.isPresent()
                        ? throughRadios(bench.get(), run, inputs -> recorded(inputs, endpoints, resources), terminal)
                        : throughChannel(signal, run, inputs -> recorded(inputs, endpoints, resources), terminal);
            }
        }
    }

    /** Those that receive. */
    private int antennas(Emission signal) {
        return antennas == null ? signal.antennas() : antennas;
    }

    /** What gives the samples to the receiver, and to {@code --record}. */
    private interface Recorder {
        List<SampleSource> of(List<SampleInput> antennas) throws IOException;
    }

    private List<SampleSource> recorded(List<SampleInput> inputs, Endpoints endpoints, Resources resources)
            throws IOException {
        List<SampleSource> sources = inputs.stream().map(SampleInput::source).toList();
        return record == null ? sources : endpoints.recorded(record, inputs, sources, resources);
    }

    private int throughChannel(Emission signal, ReceiverRun run, Recorder recorder, Terminal terminal)
            throws IOException {
        boolean isWatched = receiver.ui() != null;
        if (isWatched && seconds == null && record != null) {
            throw new IllegalArgumentException("--record without an end would fill the disk; add --seconds");
        }
        double length =
                seconds != null ? seconds : isWatched ? Double.POSITIVE_INFINITY : Transmission.USUAL_TEST_SECONDS;
        ReceiverSettings settings = receiver.settings().withOffsetHz(samples.offsetOrZeroHz());
        ChannelSettings air = channel.settings(channel.comfortableCnDb(signal.neededCnDb()), terminal::note);
        var transmission = new Transmission(signal, testPackets(signal, length, run));
        ChannelInput known = transmission.asInput(samples.offsetOrZeroHz());
        // A channel can be slowed down but not sped up, so the dashboard's is built at its slider's end. That would
        // make a user's steady taps fade.
        boolean hasSlider = isWatched && air.impairments().taps().isEmpty();
        double mostDopplerHz = Math.max(air.dopplerHz(), hasSlider ? Dashboard.MOST_DOPPLER_HZ : 0);
        List<SimulatedChannel> channels = SimulatedChannel.forAntennas(
                transmission.atAntennas(samples, antennas(signal), air.seed()),
                air.withDopplerHz(mostDopplerHz),
                known);
        SimulatedChannel simulated = channels.get(0);
        simulated.adjust(air.cnDb(), air.dopplerHz());
        run.describe("simulated loopback, " + Channels.echoes(air), simulated);
        SampleFormat format = Objects.requireNonNullElse(samples.format(), SampleFormat.CF32);
        try (var resources = new Resources()) {
            table(terminal).accept("channel: " + Channels.describe(air));
            OptionalDouble expected = Double.isFinite(length)
                    ? OptionalDouble.of(length + signal.paddingSeconds())
                    : OptionalDouble.empty();
            Supplier<PassMark> inForce =
                    () -> mark.orElse(!channel.isGiven() && !isWatched && !run.wasInterrupted() ? 0 : 1);
            Instant start = Instant.now();
            run.addToReport((json, figures) -> {
                Verdict verdict = run.hasEnded() ? Verdict.of(figures, inForce.get(), false) : null;
                Verdict.write(json, verdict, inForce.get(), signal, start);
            });
            List<SampleInput> inputs = Channels.digitised(channels, format).stream()
                    .map(source -> resources.add(new SampleInput(
                            "loopback", source, format, samples.centreHz(), samples.offsetOrZeroHz(), expected, false)))
                    .toList();
            Figures last = run.receive(recorder.of(inputs), settings, expected, table(terminal));
            return announce(Verdict.of(last, inForce.get(), false), terminal);
        }
    }

    private int throughRadios(Bench bench, ReceiverRun run, Recorder recorder, Terminal terminal) throws IOException {
        Steps.Step step = steps(bench, channel.settings(Double.POSITIVE_INFINITY, terminal::note))
                .get(0);
        PassMark inForce = mark.orElse(RADIO_LOSS);
        Map<Priority, Payload> payloads = testPackets(bench.emission(), testSeconds(), run);
        try (RadioLoop loop = bench.open(payloads, step.channel(), step.gainDb(), Bench.SETTLING_SECONDS)) {
            Tuning tuning = loop.listener().tuning();
            Function<Figures, Verdict> judge = figures ->
                    Verdict.of(figures, inForce, RadioNotes.hasAny(loop.sender().underruns()));
            Instant start = Instant.now();
            run.addToReport((json, figures) -> {
                Verdict.write(
                        json,
                        run.hasEnded() && loop.isComplete() ? judge.apply(figures) : null,
                        inForce,
                        bench.emission(),
                        start);
                loop.writeRadios(json);
            });
            run.describe(bench.radios().toString(), null);
            run.tunedTo(tuning.centreHz() + tuning.offsetHz());
            List<SampleSource> sources = recorder.of(List.of(loop.asInput()));
            run.warmUp(tuning.sampleRateHz());
            RadioNotes.cappedGain(loop.sender(), step.gainDb()).ifPresent(terminal::note);
            terminal.note("transmitting " + loop.sender().tuning());
            terminal.note("receiving " + tuning);
            ReceiverSettings settings = receiver.settings().withOffsetHz(tuning.offsetHz());
            Figures last = run.receive(sources, settings, OptionalDouble.empty(), table(terminal));
            loop.close();
            terminal.note(RadioNotes.closing(loop.sender()));
            terminal.note(RadioNotes.closing(loop.listener()));
            return run.wasInterrupted() ? ExitStatus.FAILED : announceLink(judge.apply(last), terminal);
        }
    }

    private int sweep(Bench bench, Endpoints endpoints, Terminal terminal) throws IOException {
        if (receiver.ui() != null || receiver.log() != null || receiver.plot() != null) {
            throw new IllegalArgumentException(
                    "--ui, --log and --plot follow one reception; leave them out of a sweep");
        }
        ChannelSettings air = channel.settings(Double.POSITIVE_INFINITY, terminal::note);
        List<Steps.Step> steps = steps(bench, air);
        var curve = new SimulatedCurve(bench.signal(), air, receiver.settings(), Waterfall.TARGET);
        String reportName = receiver.report();
        Pending<ByteOutput> report = reportName == null ? null : endpoints.textOut(reportName);
        // Nothing is sent yet, and radios that cannot be used leave no folder behind.
        Steps.Step highest = steps.get(steps.size() - 1);
        bench.open(Map.of(), highest.channel(), steps.get(0).gainDb(), 0).close();
        Path path = out != null ? out : SweepFolder.usualPath();
        try (RunFolder folder = SweepFolder.open(
                path, spec.root().commandLine().getParseResult().originalArgs(), force)) {
            terminal.note("the results go to " + path);
            var sweep = new HardwareSweep(bench, mark.orElse(RADIO_LOSS), folder, terminal);
            Optional<Verdict> verdict;
            try (var interruption = new Interruption();
                    Closeable plotting = () -> {
                        interruption.stopWith(() -> {}, System::nanoTime); // Drawing takes seconds, but ends.
                        sweep.plot();
                    };
                    Closeable reporting = () -> write(sweep, report, !Endpoints.STANDARD_STREAM.equals(reportName));
                    var meter = new PointMeter(
                            bench, receiver.settings(), testSeconds(), interruption, endpoints, record)) {
                verdict = sweep.measure(steps, meter);
            }
            if (verdict.isEmpty()) {
                return ExitStatus.FAILED;
            } else if (SimulatedCurve.standsFor(air)) {
                sweep.simulate(curve);
                sweep.plot();
            } else {
                terminal.note("the simulator has no curve for one frozen draw of the echoes; --doppler gives one");
            }
            write(sweep, report, true);
            terminal.close();
            sweep.summarise(table(terminal));
            if (verdict.get().kind() == Verdict.Kind.NO_SIGNAL) {
                terminal.note("layercast: no signal found at any point; check the cable, or raise the range");
            }
            return announceLink(verdict.get(), terminal);
        }
    }

    private static void write(HardwareSweep sweep, @Nullable Pending<ByteOutput> report, boolean isDue)
            throws IOException {
        if (report != null && isDue) {
            try (ByteOutput file = report.create()) {
                file.write(UTF_8.encode(sweep.report()));
            }
        }
    }

    /** Refuses a gain that a HackRF lacks before any is used. */
    private List<Steps.Step> steps(Bench bench, ChannelSettings air) {
        List<Steps.Step> steps = Steps.of(ranges, air, channel.isGiven(), radios.transmitGainDb());
        if (bench.radios().transmitter().toString().contains("hackrf")) {
            steps.forEach(step -> Model.transmitGainDb(step.gainDb()));
        }
        return steps;
    }

    private double testSeconds() {
        return seconds == null ? Transmission.USUAL_TEST_SECONDS : seconds;
    }

    private static Map<Priority, Payload> testPackets(Emission signal, double seconds, ReceiverRun run) {
        Map<Priority, Payload> payloads = Bench.testPackets(signal, seconds);
        payloads.forEach((layer, payload) -> run.expect(layer, payload::packets));
        return payloads;
    }

    /** The table is this command's data, unless the report takes its place. */
    private Consumer<String> table(Terminal terminal) {
        PrintWriter text = spec.commandLine().getOut();
        return receiver.writesStandardOutput() ? terminal::note : text::println;
    }

    private int announceLink(Verdict verdict, Terminal terminal) {
        if (verdict.kind() == Verdict.Kind.PASS) {
            table(terminal).accept("the link passed");
        }
        return announce(verdict, terminal);
    }

    private static int announce(Verdict verdict, Terminal terminal) {
        verdict.complaint().ifPresent(terminal::note);
        return verdict.exitStatus();
    }
}
