package dev.layercast.tools.cli;

import dev.layercast.io.bytes.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.IntSupplier;

/** Standard error: notes that stay and, on a terminal, a few lines under them that are redrawn. Thread-safe. */
public final class Terminal implements AutoCloseable {
    private static final int BAR_COLUMNS = 24;

    /** With wrapping off, a row stays one row even in a window that has just been narrowed. */
    private static final String WRAP_OFF = "\033[?7l";

    private static final String WRAP_ON = "\033[?7h";

    private final PrintWriter err;
    private final boolean isInteractive;
    private final boolean redraws;
    private final IntSupplier columns;
    private final long startNanos = System.nanoTime();
    private int liveRows;

    /** In {@code tx | rx} only the last command should redraw, so one that feeds a pipe does not. */
    public Terminal(PrintWriter err, boolean feedsPipe) {
        this(err, isErrATerminal(), !feedsPipe && !"dumb".equals(System.getenv("TERM")), new WindowWidth());
    }

    Terminal(PrintWriter err, boolean isInteractive, boolean mayRedraw, IntSupplier columns) {
        this.err = err;
        this.isInteractive = isInteractive;
        this.columns = columns;
        redraws = isInteractive && mayRedraw;
    }

    /** Whether standard error is a terminal, at which someone may be reading. */
    public boolean isInteractive() {
        return isInteractive;
    }

    /** Whether a standard stream is known to be a terminal, which only some systems let Java see. */
    public static boolean isTerminal(String device) {
        try {
            return Path.of(device).toRealPath().toString().matches("/dev/(pts/|tty)\\d*");
        } catch (IOException | InvalidPathException unknown) {
            return false;
        }
    }

    /** Prints a line that stays. */
    public synchronized void note(String line) {
        err.println(erasure() + Text.printable(line));
        err.flush();
    }

    /** Replaces the live lines. One that is too long goes on in the next row, so that no value is cut short. */
    public synchronized void show(List<String> lines) {
        if (redraws) {
            int width = columns.getAsInt();
            List<String> rows = lines.stream()
                    .flatMap(line -> LineFolding.fold(Text.printable(line), width).stream())
                    .toList();
            err.print(erasure() + WRAP_OFF + String.join("\n", rows) + WRAP_ON + "\n");
            err.flush();
            liveRows = rows.size();
        }
    }

    /** A bar and the time left if the length is known, or else only how far it has come. */
    public String progress(double doneSeconds, OptionalDouble totalSeconds) {
        double wallSeconds = (System.nanoTime() - startNanos) / 1e9;
        String pace =
                String.format(Locale.ROOT, "%.1f s of signal, %.1fx real time", doneSeconds, doneSeconds / wallSeconds);
        if (totalSeconds.isEmpty() || doneSeconds <= 0) {
            return pace;
        }
        return bar(doneSeconds / totalSeconds.getAsDouble(), pace);
    }

    /** A bar that is full at a {@code done} of 1, some words, and the time left. */
    public String bar(double done, String words) {
        double share = Math.min(1, done);
        int filled = (int) (share * BAR_COLUMNS);
        double secondsLeft = (System.nanoTime() - startNanos) / 1e9 * (1 - share) / share;
        return String.format(
                Locale.ROOT,
                "[%s%s] %3d%%  %s%s",
                "#".repeat(filled),
                "-".repeat(BAR_COLUMNS - filled),
                (int) (100 * share),
                words,
                share > 0 ? ", " + Math.round(secondsLeft) + " s left" : "");
    }

    /** Removes the live lines. */
    @Override
    public synchronized void close() {
        err.print(erasure());
        err.flush();
    }

    private static boolean isErrATerminal() {
        String told = System.getProperty("layercast.terminal");
        return told == null ? isTerminal("/dev/stderr") : Boolean.parseBoolean(told);
    }

    private String erasure() {
        int rows = liveRows;
        liveRows = 0;
        return rows == 0 ? "" : "\r\033[" + rows + "A\033[J";
    }
}
