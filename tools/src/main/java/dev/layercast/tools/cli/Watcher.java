package dev.layercast.tools.cli;

import dev.layercast.receiver.LockState;
import dev.layercast.receiver.ReceiverStatus;
import dev.layercast.receiver.Signal;
import java.util.ArrayList;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** While it is open, redraws the live lines, and notes each new signal and any trouble that lasts. */
final class Watcher implements AutoCloseable {
    private static final int TICK_MILLIS = 250;

    /** Every reception starts with a search, and a passing fade is no news. */
    private static final int TICKS_BEFORE_ADVICE = 12;

    private final Terminal terminal;
    private final Supplier<Figures> figures;
    private final OptionalDouble expectedSeconds;
    private final CountDownLatch closed = new CountDownLatch(1);
    private @Nullable Signal lastSignal;
    private @Nullable LockState advisedAt;
    private int ticksInTrouble;

    Watcher(Terminal terminal, Supplier<Figures> figures, OptionalDouble expectedSeconds) {
        this.terminal = terminal;
        this.figures = figures;
        this.expectedSeconds = expectedSeconds;
        var thread = new Thread(this::watch, "watcher");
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
        Signal signal = status.signal().orElse(null);
        if (signal != null && !signal.equals(lastSignal)) {
            // What ends soon says it in its closing table.
            if (lastSignal != null || expectedSeconds.isEmpty()) {
                terminal.note(time + "locked to " + signal);
            }
            lastSignal = signal;
        }
        ticksInTrouble = status.advice().isPresent() ? ticksInTrouble + 1 : 0;
        if (ticksInTrouble == 0) {
            advisedAt = null;
        } else if (ticksInTrouble % TICKS_BEFORE_ADVICE == 0 && status.lock() != advisedAt) {
            advisedAt = status.lock();
            status.advice().ifPresent(advice -> terminal.note(time + advice));
        }
        var lines = new ArrayList<>(StatusText.liveLines(now));
        lines.add(terminal.progress(status.signalSeconds(), expectedSeconds));
        terminal.show(lines);
    }
}
