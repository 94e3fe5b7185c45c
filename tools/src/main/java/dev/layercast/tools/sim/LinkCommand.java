package dev.layercast.tools.sim;

import dev.layercast.io.bytes.Text;
import dev.layercast.receiver.links.Link;
import dev.layercast.tools.cli.ExitStatus;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.cli.Terminal;
import dev.layercast.tools.cli.Version;
import dev.layercast.tools.sim.engine.Measure;
import dev.layercast.tools.sim.engine.Plan;
import dev.layercast.tools.sim.engine.Series;
import dev.layercast.tools.sim.engine.SnrRange;
import dev.layercast.tools.sim.engine.Spark;
import dev.layercast.tools.sim.output.Plots;
import dev.layercast.tools.sim.output.RunFolder;
import dev.layercast.tools.sim.output.Tables;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** What the command of every link shares: the options of a sweep, and the run from them to the folder. */
@Command(showDefaultValues = true, defaultValueProvider = LinkCommand.SpelledDefaults.class)
abstract class LinkCommand implements Callable<Integer> {

    private static final long MOST_BLOCKS = 1_000_000_000_000L;

    /**
     * How a link's paper reports its results.
     *
     * @param snrName what SNR stands for
     * @param measure the error rate whose thresholds are found
     */
    record Conventions(String title, String snrName, Measure measure) {}

    /** The defaults of a link's sweep. */
    record Defaults(String snr, double target, long errors, long maxBlocks) {}

    private final Conventions conventions;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--snr",
            order = 100,
            paramLabel = "FROM:TO:STEP",
            converter = RangeConverter.class,
            description = "The points in dB, ends included. A curve ends at its first point without errors.")
    private SnrRange snr;

    @Option(
            names = "--errors",
            order = 101,
            paramLabel = "N",
            converter = CountConverter.class,
            description = "A point ends after so many block errors,")
    private long errors;

    @Option(
            names = "--max-blocks",
            order = 102,
            paramLabel = "N",
            converter = CountConverter.class,
            description = "or else after so many blocks.")
    private long maxBlocks;

    @Option(
            names = "--target",
            order = 103,
            paramLabel = "RATE",
            split = ",",
            description = "The error rates whose thresholds are found.")
    private List<Double> targets;

    @Option(names = "--seed", order = 104, paramLabel = "N", description = "Fixes the results.")
    private long seed = 1;

    @Option(names = "--threads", order = 105, paramLabel = "N", description = "The results do not depend on it.")
    private int threads =
            Math.min(SweepLimits.MOST_THREADS, Runtime.getRuntime().availableProcessors());

    @Option(
            names = "--out",
            order = 106,
            paramLabel = "DIR",
            showDefaultValue = CommandLine.Help.Visibility.NEVER,
            description =
                    "The folder for tables and plots; by default one named after the settings. The same command carries on where it was stopped.")
    private @Nullable Path out;

    @Option(
            names = "--spark",
            order = 107,
            description = "Runs the batches on the cluster that spark-submit names. The results do not depend on it.")
    private boolean spark;

    LinkCommand(Conventions conventions, Defaults defaults) {
        this.conventions = conventions;
        snr = SnrRange.parse(defaults.snr());
        targets = List.of(defaults.target());
        errors = defaults.errors();
        maxBlocks = defaults.maxBlocks();
    }

    /**
     * The link for one combination of the options.
     *
     * @throws IllegalArgumentException if there is no such link
     */
    abstract Link link(Choices choices);

    /** Reads any files that the options name, and returns what they hold in words. It comes before {@link #link}. */
    Optional<String> readFiles(Consumer<String> notes) throws IOException {
        return Optional.empty();
    }

    @Override
    public Integer call() throws IOException {
        var given = new GivenOptions(spec, readFiles(spec.commandLine().getErr()::println));
        Plan plan = plan();
        if (spark) {
            Spark.requireSubmitted();
        }
        Path path = out != null ? out : Path.of(given.folderName());
        try (RunFolder folder = RunFolder.open(path, given.command(), Version.number());
                var terminal = new Terminal(spec.commandLine().getErr(), false)) {
            given.idleIn(plan).forEach(name -> terminal.note(name + " has no effect on any curve of this run"));
            List<Series> series = Progress.sweep(plan, folder, terminal, spark, threads);
            terminal.note("the results are in " + path);
            List<List<String>> thresholds = Tables.thresholds(series, conventions.measure(), targets);
            folder.write("results.csv", Tables.csv(Tables.results(series)));
            folder.write("thresholds.csv", Tables.csv(thresholds));
            spec.commandLine().getOut().print(Tables.text(thresholds));
            spec.commandLine().getOut().flush();
            if (Tables.lacksAThreshold(thresholds)) {
                terminal.note(
                        "no snr_db is given where the points do not enclose the target; widen --snr or raise --max-blocks");
            }
            new Plots(folder, conventions.title(), conventions.snrName()).write(series);
        }
        return ExitStatus.DONE;
    }

    private Plan plan() {
        require(errors >= 1, "--errors must be at least 1");
        require(maxBlocks >= 1 && maxBlocks <= MOST_BLOCKS, "--max-blocks must be 1 to " + MOST_BLOCKS);
        SweepLimits.requireThreads(threads);
        SweepLimits.requireTargets(targets);
        return new Plan(Choices.curves(this::link), snr, errors, maxBlocks, seed);
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(rule);
        }
    }

    /** Has the help show a default list as it would be typed. */
    static final class SpelledDefaults implements IDefaultValueProvider {
        @Override
        public @Nullable String defaultValue(ArgSpec option) {
            return option.initialValue() instanceof List<?> list ? Spellings.of(list) : null;
        }
    }

    /** A whole number, which may be written as 1e6. */
    static final class CountConverter implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            try {
                return new BigDecimal(text).longValueExact();
            } catch (NumberFormatException | ArithmeticException e) {
                throw new TypeConversionException(Text.quoted(text) + " is not a count; write it as 2000 or 1e6");
            }
        }
    }
}
