package dev.layercast.tools.analyse;

import dev.layercast.receiver.Decoder;
import dev.layercast.tools.cli.ExitStatus;
import dev.layercast.tools.cli.SampleOptions;
import dev.layercast.tools.cli.SignalOptions;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.cli.Terminal;
import dev.layercast.tools.cli.Version;
import dev.layercast.tools.rx.Excerpt;
import dev.layercast.tools.sim.Progress;
import dev.layercast.tools.sim.RangeConverter;
import dev.layercast.tools.sim.SweepLimits;
import dev.layercast.tools.sim.engine.Curve;
import dev.layercast.tools.sim.engine.Plan;
import dev.layercast.tools.sim.engine.SnrRange;
import dev.layercast.tools.sim.engine.Spark;
import dev.layercast.tools.sim.output.PacketPoint;
import dev.layercast.tools.sim.output.PacketResults;
import dev.layercast.tools.sim.output.RunFolder;
import dev.layercast.tools.sim.output.Tables;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code layercast analyse}. */
@Command(
        name = "analyse",
        aliases = "analyze",
        customSynopsis = "layercast analyse IN... [--decoder LIST] [--estimator LIST] [--cn FROM:TO:STEP] [OPTIONS]",
        description = {
            "Compares decoders and estimators on recordings, with noise added if you like.",
            "It writes tables and plots as sim does, and the same command carries on where it was stopped."
        },
        footer = {
            "  layercast analyse drive1.sigmf drive2.sigmf --decoder basic,auto",
            "  layercast analyse drive1.sigmf --start 60 --seconds 5 --cn 6:12:0.5 --out margin",
            "  layercast analyse drive1.sigmf --estimator wiener,mine.jar --cn 6:12:0.5"
        })
public final class AnalyseCommand implements Callable<Integer> {

    /** As many as {@code rx} takes by default. */
    private static final int MOST_SURVEY_THREADS = 4;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "IN",
            arity = "1..*",
            description = "Separate recordings, each of one antenna, in any format that rx reads.")
    private List<String> in;

    @Option(
            names = "--decoder",
            paramLabel = "NAME",
            split = ",",
            description = "Any of auto (the default), basic, sequential, sequential-soft and turbo-bicm.")
    private List<Decoder> decoders = List.of(Decoder.AUTO);

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            split = ",",
            description = "Any of auto (the default), ls, wiener, vbem and improved-vbem, and your own as FILE.jar or"
                    + " FILE.jar:CLASS.")
    private List<String> estimators = List.of("auto");

    @Option(
            names = "--cn",
            paramLabel = "FROM:TO:STEP",
            converter = RangeConverter.class,
            description = "Add noise down to each of these C/N in dB, the recording's own noise included.")
    private @Nullable SnrRange cn;

    @Option(
            names = "--start",
            paramLabel = "S",
            converter = Spellings.SecondsOrZero.class,
            description = "Count the packets that are due from this time on.")
    private @Nullable Double start;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            converter = Spellings.Seconds.class,
            description = "Take this much of each recording.")
    private @Nullable Double seconds;

    @Option(
            names = "--target",
            paramLabel = "RATE",
            split = ",",
            description = "The packet error rates whose thresholds are found. Default: 0.01.")
    private List<Double> targets = List.of(1e-2);

    @Option(names = "--seed", paramLabel = "N", description = "Fixes the added noise. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description =
                    "How many receivers run at once. Default: one for two cores. The results do not depend on it.")
    private int threads =
            Math.min(SweepLimits.MOST_THREADS, (Runtime.getRuntime().availableProcessors() + 1) / 2);

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for tables and plots; by default one named after the settings.")
    private @Nullable Path out;

    @Option(
            names = "--spark",
            description = "Run the points on the cluster that spark-submit names, which must see the same files.")
    private boolean spark;

    // These two are checked here, and travel as words in a RecordingFile.
    @ArgGroup(validate = false, heading = SampleOptions.HEADING)
    SampleOptions samples = new SampleOptions();

    @ArgGroup(validate = false, heading = "%nSignal (not needed; they only narrow the search):%n")
    SignalOptions signal = new SignalOptions();

    private int unreadable;

    @Override
    public Integer call() throws IOException {
        Curves curves = curves();
        List<String> reading = RecordingFile.optionsOf(spec.commandLine());
        String command = command(reading, curves.estimators());
        Path path = out != null ? out : Path.of("analyse-%08x".formatted(command.hashCode()));
        try (RunFolder folder = RunFolder.open(path, command, Version.number());
                var terminal = new Terminal(spec.commandLine().getErr(), false)) {
            var surveys = new Surveys(folder);
            var all = new ArrayList<Curve>();
            for (String name : in.stream().distinct().toList()) {
                var file = new RecordingFile(name, reading);
                all.addAll(curves.of(file, survey(surveys, file, curves.wanted(), terminal), terminal::note));
            }
            var plan = new Plan(all, Objects.requireNonNullElse(cn, SnrRange.parse("0")), 1, 1, seed);
            List<PacketPoint> points = Curves.points(Progress.sweep(plan, folder, terminal, spark, threads));
            if (!points.isEmpty()) {
                terminal.note("the results are in " + path);
                write(new PacketResults(points, Set.of()), folder, terminal);
            }
            if (unreadable > 0 || (points.isEmpty() && surveys.hasAny())) {
                return ExitStatus.FAILED;
            }
            return points.isEmpty() ? ExitStatus.NO_SIGNAL : ExitStatus.DONE;
        }
    }

    /** Refuses wrong options before anything is touched. */
    private Curves curves() throws IOException {
        SweepLimits.requireThreads(threads);
        SweepLimits.requireTargets(targets);
        if (decoders.isEmpty() || estimators.isEmpty()) {
            throw new IllegalArgumentException("--decoder and --estimator need a name each, such as auto");
        } else if (spark) {
            Spark.requireSubmitted();
        }
        var choices = new ArrayList<EstimatorChoice>();
        for (String word : estimators) {
            choices.addAll(EstimatorChoice.parse(word));
        }
        return new Curves(
                decoders.stream().distinct().toList(),
                choices.stream().distinct().toList(),
                Excerpt.of(start, seconds),
                cn);
    }

    /** Says what the recording holds, or why it is left out. */
    private @Nullable Survey survey(Surveys surveys, RecordingFile file, Excerpt wanted, Terminal terminal) {
        terminal.show(List.of("measuring recording " + (in.indexOf(file.path()) + 1) + " of " + in.size()));
        try {
            Survey survey = surveys.of(
                    file, wanted, Math.min(threads, MOST_SURVEY_THREADS), note -> terminal.note(named(file, note)));
            terminal.note(file.path() + ": " + survey.words());
            if (cn != null && cn.db(cn.points() - 1) >= survey.cnDb()) {
                terminal.note(file.path() + ": noise cannot raise that, so it stands for the higher points of --cn");
            }
            return survey;
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            unreadable += e instanceof Survey.NoSignalException ? 0 : 1;
            Throwable cause = e instanceof UncheckedIOException ? Objects.requireNonNullElse(e.getCause(), e) : e;
            terminal.note("layercast: " + named(file, String.valueOf(cause.getMessage())));
            return null;
        }
    }

    private void write(PacketResults results, RunFolder folder, Terminal terminal) throws IOException {
        results.writeTables(folder, targets);
        List<List<String>> thresholds = results.thresholds(targets);
        PrintWriter table = spec.commandLine().getOut();
        boolean isSweep = cn != null && cn.points() > 1;
        table.print(Tables.text(isSweep ? thresholds : results.results()));
        table.flush();
        if (isSweep && Tables.lacksAThreshold(thresholds)) {
            terminal.note(
                    "no cn_db is given where the points do not enclose the target; widen --cn, or take more seconds");
        }
        results.writePlots(folder, "Recordings");
    }

    /** With all that has a bearing on the counts, since a folder is known by it. */
    private String command(List<String> reading, List<EstimatorChoice> choices) {
        Stream<String> options = Stream.of(
                        option("--cn", cn),
                        option("--decoder", decoders),
                        option("--estimator", estimators),
                        option("--seconds", seconds),
                        option("--seed", seed),
                        option("--start", start))
                .flatMap(words -> words);
        String jars = choices.stream()
                .flatMap(choice -> Stream.ofNullable(choice.plugin()))
                .map(plugin -> " # jar %08x".formatted(plugin.checksum()))
                .distinct()
                .collect(Collectors.joining());
        return Stream.of(options, reading.stream(), Stream.of("--"), in.stream().distinct())
                .flatMap(words -> words)
                .map(Spellings::forShell)
                .collect(Collectors.joining(" ", "layercast analyse ", jars));
    }

    private static Stream<String> option(String name, @Nullable Object value) {
        return Stream.ofNullable(value).map(given -> name + "=" + Spellings.of(given));
    }

    private static String named(RecordingFile file, String words) {
        return words.startsWith(file.path()) ? words : file.path() + ": " + words;
    }
}
