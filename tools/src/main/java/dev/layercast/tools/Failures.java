package dev.layercast.tools;

import dev.layercast.io.bytes.OutputClosedException;
import dev.layercast.io.bytes.Text;
import dev.layercast.tools.cli.ExitStatus;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.util.List;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Prints a failure as one line, and gives its exit status. */
final class Failures {
    private Failures() {}

    static int explainMisuse(PrintWriter err, ParameterException failure) {
        return complain(err, misuse(failure), ExitStatus.WRONG_USAGE);
    }

    static int explain(PrintWriter err, Throwable failure) {
        if (Boolean.getBoolean("layercast.trace")) {
            failure.printStackTrace(err);
        }
        if (failure instanceof UncheckedIOException && failure.getCause() != null) {
            return explain(err, failure.getCause());
        } else if (failure instanceof OutputClosedException) {
            return ExitStatus.DONE;
        } else if (failure instanceof InvalidPathException path) {
            return complain(
                    err,
                    path.getInput() + ": Java cannot use this name; rename it, or use a UTF-8 locale",
                    ExitStatus.FAILED);
        } else if (failure instanceof IllegalArgumentException && failure.getMessage() != null) {
            return complain(err, failure.getMessage(), ExitStatus.WRONG_USAGE);
        } else if (failure instanceof FileSystemException file) {
            String reason = file.getReason() != null ? file.getReason() : "cannot be opened";
            return complain(
                    err, file.getFile() + ": " + reason + "; check the name and its permissions", ExitStatus.FAILED);
        } else if (failure instanceof IOException && failure.getMessage() != null) {
            return complain(err, failure.getMessage(), ExitStatus.FAILED);
        } else if (failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError) {
            return complain(err, "out of memory; give Java more, as in JAVA_OPTS=-Xmx2g", ExitStatus.FAILED);
        } else if (failure instanceof NoClassDefFoundError
                && failure.getCause() instanceof ClassNotFoundException lost) {
            return complain(
                    err,
                    "cannot find " + lost.getMessage()
                            + "; use a whole Java runtime, and keep lib/ beside layercast.jar",
                    ExitStatus.FAILED);
        }
        return complain(
                err,
                "internal error: " + failure + "; JAVA_OPTS=-Dlayercast.trace=true shows where",
                ExitStatus.FAILED);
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

    private static int complain(PrintWriter err, String message, int status) {
        err.println("layercast: " + Text.printable(message));
        return status;
    }
}
