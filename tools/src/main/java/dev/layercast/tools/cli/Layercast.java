package dev.layercast.tools.cli;

import dev.layercast.io.bytes.OutputClosedException;
import dev.layercast.io.bytes.Text;
import dev.layercast.tools.bench.BenchCommand;
import dev.layercast.tools.radio.DevicesCommand;
import dev.layercast.tools.sim.SimCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The top of the command line. Every failure ends here, as one line and an exit status. */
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
        },
        subcommands = {
            LoopbackCommand.class,
            RxCommand.class,
            TxCommand.class,
            ChannelCommand.class,
            SimCommand.class,
            DevicesCommand.class,
            BenchCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Layercast {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int WRONG_USAGE = 2;
    static final int NO_SIGNAL = 3;

    private Layercast() {}

    /** Runs one command and returns its exit status. */
    public static int run(String... arguments) {
        Charset charset = Charset.defaultCharset();
        return run(new PrintWriter(System.out, true, charset), new PrintWriter(System.err, true, charset), arguments);
    }

    /** As {@link #run(String...)}, with text going elsewhere. Samples and packets for {@code -} do not. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine top = Spellings.register(new CommandLine(new Layercast()))
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((failure, ignored) -> complain(err, misuse(failure), WRONG_USAGE))
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(err, failure));
        try {
            if (arguments.length == 0) {
                top.usage(err);
                return WRONG_USAGE;
            }
            return top.execute(arguments);
        } catch (OutOfMemoryError e) {
            return explain(err, e);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static String misuse(ParameterException failure) {
        String help = "see '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
        if (failure instanceof UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().get(0);
            boolean isCommand = failure.getCommandLine().getParent() == null;
            String kind =
                    unmatched.isUnknownOption() ? "unknown option " : isCommand ? "unknown command " : "unexpected ";
            List<String> near = unmatched.getSuggestions();
            return kind + Text.quoted(word) + "; "
                    + (near.isEmpty() ? "" : "did you mean " + String.join(" or ", near) + "? If not, ") + help;
        }
        String message = String.valueOf(failure.getMessage()).replaceFirst("^Invalid value for option '(.*?)'", "$1");
        return message.contains("; ") ? message : message + "; " + help;
    }

    private static int explain(PrintWriter err, Throwable failure) {
        if (Boolean.getBoolean("layercast.trace")) {
            failure.printStackTrace(err);
        }
        if (failure instanceof UncheckedIOException && failure.getCause() != null) {
            return explain(err, failure.getCause());
        } else if (failure instanceof OutputClosedException) {
            return DONE;
        } else if (failure instanceof InvalidPathException path) {
            return complain(
                    err, path.getInput() + ": Java cannot use this name; rename it, or use a UTF-8 locale", FAILED);
        } else if (failure instanceof IllegalArgumentException && failure.getMessage() != null) {
            return complain(err, failure.getMessage(), WRONG_USAGE);
        } else if (failure instanceof FileSystemException file) {
            String reason = file.getReason() != null ? file.getReason() : "cannot be opened";
            return complain(err, file.getFile() + ": " + reason + "; check the name and its permissions", FAILED);
        } else if (failure instanceof IOException && failure.getMessage() != null) {
            return complain(err, failure.getMessage(), FAILED);
        } else if (failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError) {
            return complain(err, "out of memory; give Java more, as in JAVA_OPTS=-Xmx2g", FAILED);
        }
        return complain(err, "internal error: " + failure + "; JAVA_OPTS=-Dlayercast.trace=true shows where", FAILED);
    }

    private static int complain(PrintWriter err, String message, int status) {
        err.println("layercast: " + Text.printable(message));
        return status;
    }
}
