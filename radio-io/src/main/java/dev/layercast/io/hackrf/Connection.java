package dev.layercast.io.hackrf;

import dev.layercast.io.radio.AntennaPort;
import java.util.function.BooleanSupplier;

/**
 * A claimed board with its transfers, which is switched off on closing and when the JVM shuts down. Whoever uses the
 * board or the ring holds this object's monitor and has seen that it is not {@link #closing}.
 */
final class Connection {
    private final UsbBus bus;
    private final Board board;
    private final TransferRing ring;
    private final Thread shutdownHook = new Thread(this::shutDown, "hackrf-off");
    private volatile boolean closing;
    private volatile boolean jvmEnding;
    private final BooleanSupplier abandoned = () -> closing;
    private boolean released;
    private boolean off;

    Connection(String serial, byte endpoint, int transfers) throws HackRfException {
        bus = UsbBus.open();
        try {
            board = Boards.claim(bus, serial);
        } catch (HackRfException e) {
            bus.close();
            throw e;
        }
        ring = new TransferRing(bus.context(), board, endpoint, transfers);
        try {
            Runtime.getRuntime().addShutdownHook(shutdownHook);
        } catch (IllegalStateException e) {
            release();
            throw board.failure("not started, because the program is ending");
        }
    }

    Board board() {
        return board;
    }

    TransferRing ring() {
        return ring;
    }

    boolean closing() {
        return closing;
    }

    /** Whether it is closing because the JVM shuts down, as on Ctrl-C. */
    boolean jvmEnding() {
        return jvmEnding;
    }

    /** {@link TransferRing#take}, which gives way as soon as another thread closes the connection. */
    int take() {
        return ring.take(abandoned);
    }

    /** Returns whether the board has confirmed that it is off. Any thread may call this, and more than once. */
    boolean close() {
        boolean confirmed = release();
        try {
            Runtime.getRuntime().removeShutdownHook(shutdownHook);
        } catch (IllegalStateException e) {
            // The JVM is shutting down; the hook finds nothing left to do.
        }
        return confirmed;
    }

    private void shutDown() {
        jvmEnding = true;
        release();
    }

    private boolean release() {
        closing = true;
        synchronized (this) {
            if (!released) {
                released = true;
                boolean idle = ring.cancel();
                off = switchOff();
                // Freeing a transfer in flight, or its handle, would crash the JVM. Leaking them is harmless.
                if (idle) {
                    ring.free();
                    board.close();
                    bus.close();
                }
            }
            return off;
        }
    }

    private boolean switchOff() {
        try {
            board.setMode(Board.Mode.OFF);
            board.setPort(AntennaPort.PASSIVE);
            return true;
        } catch (HackRfException e) {
            return false;
        }
    }
}
