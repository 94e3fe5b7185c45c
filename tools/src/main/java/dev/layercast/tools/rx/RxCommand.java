package dev.layercast.tools.rx;

import dev.layercast.io.SampleSource;
import dev.layercast.io.flow.Live;
import dev.layercast.io.flow.MergedGaps;
import dev.layercast.io.flow.Recorded;
import dev.layercast.io.radio.RadioSource;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.combine.Antenna;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.waveform.LinkKind;
import dev.layercast.tools.cli.ExitStatus;
import dev.layercast.tools.cli.SampleOptions;
import dev.layercast.tools.cli.SignalOptions;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.cli.Terminal;
import dev.layercast.tools.cli.WaveformOption;
import dev.layercast.tools.cli.Width;
import dev.layercast.tools.endpoints.Endpoints;
import dev.layercast.tools.endpoints.Resources;
import dev.layercast.tools.endpoints.SampleInput;
import dev.layercast.tools.radio.RadioNotes;
import dev.layercast.tools.radio.RxRadioOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code layercast rx}. */
@Command(
        name = "rx",
        customSynopsis = "layercast rx IN... [--hp OUT] [--lp OUT] [OPTIONS]",
        description = {
            "Receives a signal and gives out its transport streams.",
            "It finds the signal's parameters by itself, and checks the test packets of tx."
        },
        footer = {
            "  layercast rx capture.sigmf-meta --hp news.ts --lp film.ts",
            "  layercast rx capture.cs8 --sample-rate 10M --report report.json",
            "  layercast rx roof.sigmf-meta --combine window.sigmf-meta --lp film.ts",
            "  layercast rx drive.sigmf --start 60 --seconds 10 --log drive.csv --plot drive.png",
            "  layercast rx baseband_618000000Hz.wav --frequency 619M --hp - | ffplay -",
            "  layercast rx w.sigmf --waveform wcdma --hp news.ts --lp film.ts",
            "  layercast rx hackrf --frequency 506M --hp udp://127.0.0.1:1234 --ui",
            "  rtl_sdr -f 435M -s 2.4M - | layercast rx - --format cu8 --sample-rate 2.4M --live \\",
            "      --hp udp://127.0.0.1:1234 --record pass"
        })
public final class RxCommand implements Callable<Integer> {

    /** The papers' waveforms lock within a few frames. */
    private static final double LINK_LEAD_SECONDS = 0.5;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "IN",
            arity = "1..*",
            description =
                    "A SigMF, WAV, GNU Radio, NumPy, MATLAB, ZIQ, .sdriq, PortaPack or raw recording, compressed or"
                            + " not, or the parts of one in order; - for a pipe; or a radio: hackrf[:SERIAL] or soapy[:ARGS].")
    private List<String> in;

    @Option(
            names = "--hp",
            paramLabel = "OUT",
            description =
                    "Where the high-priority stream, or the only one, goes:%na file, -, udp://HOST:PORT or rtp://HOST:PORT.")
    private @Nullable String hp;

    @Option(names = "--lp", paramLabel = "OUT", description = "Where the low-priority stream goes.")
    private @Nullable String lp;

    @Option(names = "--mp", paramLabel = "OUT", description = "Where the middle stream of --waveform wcdma goes.")
    private @Nullable String mp;

    @Mixin
    private ProgrammeOption programme = new ProgrammeOption();

    @Option(
            names = "--seconds",
            paramLabel = "S",
            converter = Spellings.Seconds.class,
            description = "Stop after this much signal.")
    private @Nullable Double seconds;

    @Option(names = "--record", paramLabel = "FILE", description = "Keep the samples as a SigMF pair, gaps marked.")
    private @Nullable String record;

    @Option(
            names = "--live",
            description = "Treat IN as a radio: take it in real time, and shed work rather than make it wait.")
    private boolean live;

    @Option(names = "--force", description = "Replace an existing recording, or a file of another kind.")
    private boolean force;

    @ArgGroup(validate = false, heading = ReceiverOptions.HEADING)
    private ReceiverOptions receiver = new ReceiverOptions();

    @ArgGroup(validate = false, heading = AntennaOptions.HEADING)
    private AntennaOptions antennas = new AntennaOptions();

    @ArgGroup(validate = false, heading = StudyOptions.HEADING)
    private StudyOptions studies = new StudyOptions();

    @ArgGroup(validate = false, heading = SampleOptions.HEADING)
    private SampleOptions samples = new SampleOptions();

    @ArgGroup(validate = false, heading = RxRadioOptions.HEADING)
    private RxRadioOptions radio = new RxRadioOptions();

    @ArgGroup(validate = false, heading = "%nSignal (not needed; they only narrow the search):%n")
    private SignalOptions signal = new SignalOptions();

    @ArgGroup(validate = false, heading = WaveformOption.HEADING)
    private WaveformOption waveform = new WaveformOption();

    @Override
    public Integer call() throws IOException {
        Optional<LinkKind> link = waveform.checked(spec);
        if (link.isPresent() && signal.modulation().isPresent()) {
            throw new IllegalArgumentException(
                    "rx reads the modulation from the signal's header; leave --modulation out");
        }

        programme.requireOutput(hp != null || mp != null || lp != null);
        ReceiverSettings settings = signal.narrow(receiver.settings());
        try (var terminal = new Terminal(spec.commandLine().getErr(), false);
                var resources = new Resources()) {
            var endpoints = new Endpoints(force, terminal::note);
            var named = new Inputs(
                    in,
                    antennas,
                    samples,
                    radio,
                    link.map(Width::of).or(() -> signal.bandwidth().map(Width::of)));
            List<SampleInput> inputs = named.open(endpoints, resources, terminal::note);
            SampleInput input = inputs.get(0);
            link.ifPresent(kind -> kind.requireAntennas(inputs.size()));
            Excerpt excerpt = link.isPresent()
                    ? Excerpt.of(studies.start, seconds).withLead(LINK_LEAD_SECONDS + Antenna.WINDOW_SECONDS, input)
                    : excerpt(named, inputs.size(), settings);
            List<String> words = spec.commandLine().getParseResult().originalArgs();
            Study study = resources.add(new Study(studies, excerpt, input, endpoints, words, terminal::note));
            ReceiverRun run = resources.add(new ReceiverRun(terminal, endpoints, receiver));
            study.fit(run.instruments());
            link.ifPresent(run::lookFor);
            run.describe(inputs.stream().map(SampleInput::name).distinct().collect(Collectors.joining(" + ")), null);
            if (input.centreHz() != null) {
                run.tunedTo(input.centreHz() + input.offsetHz());
            }
            if (hp != null) {
                run.output(Priority.HP, hp, programme.before(Priority.HP, hp));
            }
            if (mp != null) {
                run.output(Priority.MP, mp, programme.before(Priority.MP, mp));
            }
            if (lp != null) {
                run.output(Priority.LP, lp, programme.before(Priority.LP, lp));
            }
            List<SampleSource> sources = new ArrayList<>();
            for (SampleInput antenna : inputs) {
                sources.add(excerpt.samples(antenna));
            }
            if (record != null) {
                sources = new ArrayList<>(endpoints.recorded(record, inputs, sources, resources));
            }
            var surroundings = new Surroundings(input);
            sources.set(0, new Recorded(sources.get(0), surroundings));
            run.instruments()
                    .expectAt(inputs.stream().map(SampleInput::offsetHz).toList());
            Figures last = run.receive(
                    paced(sources, inputs, run),
                    settings.withOffsetHz(input.offsetHz()),
                    excerpt.expectedSeconds(input),
                    terminal::note);
            for (SampleInput antenna : inputs) {
                if (antenna.source() instanceof RadioSource board) {
                    terminal.note(RadioNotes.closing(board));
                }
            }
            if (link.isEmpty()) {
                surroundings.describe(last.status(), terminal::note);
            }
            if (!run.wasInterrupted()) {
                study.finish(last.status().signalSeconds());
            }
            if (!last.status().hasLocked()) {
                if (input.isRateAssumed()) {
                    terminal.note("the sample rate was only assumed; give --sample-rate");
                }
                return ExitStatus.NO_SIGNAL;
            }
            noteSurprises(terminal, last);
            programme.requireFound(last);
            return ExitStatus.DONE;
        }
    }

    /** Only files can be searched for the place to start. Every antenna must be locked there, whichever began first. */
    private Excerpt excerpt(Inputs named, int antennaCount, ReceiverSettings settings) throws IOException {
        Excerpt wanted = Excerpt.of(studies.start, seconds);
        if (!named.areFiles()) {
            return wanted;
        }
        Excerpt sought = wanted.sought(named::firstAgain, settings);
        return antennaCount == 1 ? sought : sought.earlierBy(Antenna.WINDOW_SECONDS);
    }

    /** Makes the sources live if that was asked for, and has the receiver ready for live ones. */
    private List<SampleSource> paced(List<SampleSource> sources, List<SampleInput> inputs, ReceiverRun run)
            throws IOException {
        double rateHz = sources.get(0).sampleRateHz();
        if (sources.get(0).isLive()) {
            run.warmUp(rateHz);
            return sources;
        }
        List<SampleSource> merged =
                sources.stream().<SampleSource>map(MergedGaps::new).toList();
        if (!live) {
            return merged;
        }
        var paced = new ArrayList<Live>();
        for (int i = 0; i < merged.size(); i++) {
            paced.add(inputs.get(i).seconds().isEmpty() ? Live.ofPipe(merged.get(i)) : Live.ofFile(merged.get(i)));
        }
        Live.prepare(paced, () -> run.warmUp(rateHz));
        return List.copyOf(paced);
    }

    private void noteSurprises(Terminal terminal, Figures last) {
        List<String> contradicted =
                last.status().signal().map(signal::contradictedBy).orElse(List.of());
        if (!contradicted.isEmpty()) {
            terminal.note("the signal's own parameters were used, and not " + String.join(" ", contradicted));
        }
        if (lp != null && last.layers().size() == 1) {
            terminal.note("the signal has no LP layer, so --lp got nothing; its one stream goes to --hp");
        }
        if (mp != null && last.layers().size() < Priority.values().length) {
            terminal.note("the signal has no middle layer, so --mp got nothing; its streams go to --hp and --lp");
        }
        if (hp == null && mp == null && lp == null && last.layers().stream().noneMatch(Figures.LayerFigures::isTest)) {
            terminal.note("the packets were only counted; --hp FILE"
                    + (last.layers().size() > 1 ? " and --lp FILE keep" : " keeps") + " them");
        }
    }
}
