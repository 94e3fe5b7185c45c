package dev.layercast.tools;

import dev.layercast.tools.analyse.AnalyseCommand;
import dev.layercast.tools.bench.BenchCommand;
import dev.layercast.tools.channel.ChannelCommand;
import dev.layercast.tools.cli.ExitStatus;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.cli.Version;
import dev.layercast.tools.loopback.LoopbackCommand;
import dev.layercast.tools.radio.DevicesCommand;
import dev.layercast.tools.replay.ReplayCommand;
import dev.layercast.tools.rx.RxCommand;
import dev.layercast.tools.scan.ScanCommand;
import dev.layercast.tools.sim.SimCommand;
import dev.layercast.tools.tx.TxCommand;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The top of the command line. Every failure ends here, and goes to {@link Failures}. */
@Command(
        name = "layercast",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        description = "Receives and makes layered DVB-SH and DVB-T signals.",
        parameterListHeading = "%n",
        optionListHeading = "%nOptions:%n",
        commandListHeading = "%nCommands:%n",
        footerHeading = "%nExamples:%n",
        footer = {
            "  layercast loopback",
            "  layercast tx -o signal.sigmf --hp news.ts --lp film.ts",
            "  layercast channel signal.sigmf noisy.sigmf --cn 12",
            "  layercast rx noisy.sigmf --hp news-out.ts --lp film-out.ts",
            "",
            "'layercast COMMAND --help' lists a command's options.",
            "Exit status: 0 done, 1 failed, 2 wrong usage, 3 no signal found."
        })
public final class Layercast {
    private static final List<Class<?>> COMMANDS = List.of(
            LoopbackCommand.class,
            RxCommand.class,
            TxCommand.class,
            ScanCommand.class,
            ReplayCommand.class,
            ChannelCommand.class,
            AnalyseCommand.class,
            SimCommand.class,
            DevicesCommand.class,
            BenchCommand.class,
            CommandLine.HelpCommand.class);

    static {
        // No option takes a date or a database, and picocli would load the classes for each.
        System.getProperties().putIfAbsent("picocli.converters.excludes", "java.sql.*,java.time.*");
    }

    private Layercast() {}

    /** With only the command that the arguments start with, if they do: reading every one's options delays the start. */
    static CommandLine commandLine(String... arguments) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> arguments.length > 0
                        && command != CommandLine.HelpCommand.class
                        && command.getSimpleName().toLowerCase(Locale.ROOT).equals(arguments[0] + "command"))
                .toList();
        var top = new CommandLine(new Layercast());
        (named.isEmpty() ? COMMANDS : named).forEach(top::addSubcommand);
        return Spellings.register(top).setExpandAtFiles(false);
    }

    /** Runs one command and returns its exit status. */
    public static int run(String... arguments) {
        Charset charset = Charset.defaultCharset();
        return run(new PrintWriter(System.out, true, charset), new PrintWriter(System.err, true, charset), arguments);
    }

    /** As {@link #run(String...)}, with text going elsewhere. Samples and packets for {@code -} do not. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine top = commandLine(arguments)
                .setOut(out)
                .setErr(err)
                .setParameterExceptionHandler((failure, ignored) -> Failures.explainMisuse(err, failure))
                .setExecutionExceptionHandler((failure, command, parsed) -> Failures.explain(err, failure));
        try {
            if (arguments.length == 0) {
                top.usage(err);
                return ExitStatus.WRONG_USAGE;
            }
            return top.execute(arguments);
        } catch (OutOfMemoryError | NoClassDefFoundError e) {
            return Failures.explain(err, e);
        } finally {
            out.flush();
            err.flush();
        }
    }
}
