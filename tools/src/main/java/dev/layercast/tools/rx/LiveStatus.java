package dev.layercast.tools.rx;

import dev.layercast.receiver.ReceiverStatus;
import dev.layercast.tools.cli.Terminal;
import java.util.ArrayList;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** While it is open, redraws the live lines, and notes each new signal and any trouble that lasts. */
final class LiveStatus implements AutoCloseable {
    private static final int TICK_MILLIS = 250;

    private final Terminal terminal;
    private final Supplier<Figures> figures;
    private final OptionalDouble expectedSeconds;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final AdviceTimer adviceTimer = new AdviceTimer();
    private @Nullable String lastSignal;

    LiveStatus(Terminal terminal, Supplier<Figures> figures, OptionalDouble expectedSeconds) {
        this.terminal = terminal;
        this.figures = figures;
        this.expectedSeconds = expectedSeconds;
        var thread = new Thread(this::watch, "status");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public synchronized void close() {
        closed.countDown();
        terminal.close();
    }

    private void watch() {
        try {
            while (!closed.await(TICK_MILLIS, TimeUnit.MILLISECONDS)) {
                tick();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void tick() {
        if (closed.getCount() == 0) {
            return;
        }
        Figures now = figures.get();
        ReceiverStatus status = now.status();
        String time = String.format(Locale.ROOT, "%.1f s: ", status.signalSeconds());
        String signal = now.signal().orElse(null);
        if (signal != null && !signal.equals(lastSignal)) {
            // What ends soon says it in its closing table.
            if (lastSignal != null || expectedSeconds.isEmpty()) {
                terminal.note(time + "locked to " + signal);
            }
            lastSignal = signal;
        }
        if (adviceTimer.isDue(status.lock(), status.advice().isPresent(), status.signalSeconds())) {
            status.advice().ifPresent(advice -> terminal.note(time + advice));
        }
        var lines = new ArrayList<>(StatusText.liveLines(now));
        lines.add(terminal.progress(status.signalSeconds(), expectedSeconds));
        terminal.show(lines);
    }
}
