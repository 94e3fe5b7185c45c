package dev.layercast.tools.dump;

import dev.layercast.receiver.OfdmRow;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.measure.Window;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Picks the rows of a dump: those in the window, for as long as the signal's parameters stay those of the first. */
final class DumpedRows {
    private final Window window;
    private final Consumer<String> changed;
    private @Nullable Signal signal;
    private boolean ended;

    /** {@code changed} is told, once, when and to what the signal changes. */
    DumpedRows(Window window, Consumer<String> changed) {
        this.window = window;
        this.changed = changed;
    }

    /** It must be shown every row, in order. */
    boolean takes(OfdmRow row) {
        if (ended || !window.holds(row.seconds())) {
            return false;
        }
        signal = signal == null ? row.signal() : signal;
        ended = !signal.equals(row.signal());
        if (ended) {
            changed.accept(
                    String.format(Locale.ROOT, "at %.4f s the signal changes to %s", seconds(row), row.signal()));
        }
        return !ended;
    }

    /** The row's time in the recording. */
    double seconds(OfdmRow row) {
        return window.originSeconds() + row.seconds();
    }
}
