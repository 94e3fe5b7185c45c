package dev.layercast.io.hackrf;

import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.usb4java.Context;
import org.usb4java.LibUsb;
import org.usb4java.Transfer;

/**
 * Asynchronous bulk transfers that are submitted and taken back in turn. The kernel works through the queue by itself,
 * so no event thread is needed: callbacks run inside the calls of whoever uses the ring. One thread at a time.
 */
final class TransferRing {
    /** What libhackrf uses too: 13 ms at 10 Msps. */
    static final int TRANSFER_BYTES = 1 << 18;

    private static final long POLL_MICROSECONDS = 20_000;

    /** A transfer takes 66 ms at the lowest rate. Twice this, with one restart between, stays below 3 s. */
    private static final long SILENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(800);

    private final Context context;
    private final Board board;
    private final byte endpoint;
    private final Transfer[] transfers;
    private final ByteBuffer[] buffers;
    private final boolean[] inFlight;
    private int inFlightCount;
    private long submitted;
    private long taken;

    TransferRing(Context context, Board board, byte endpoint, int size) {
        this.context = context;
        this.board = board;
        this.endpoint = endpoint;
        transfers = new Transfer[size];
        buffers = new ByteBuffer[size];
        inFlight = new boolean[size];
        for (int i = 0; i < size; i++) {
            int slot = i;
            buffers[i] = ByteBuffer.allocateDirect(TRANSFER_BYTES);
            transfers[i] = LibUsb.allocTransfer();
            LibUsb.fillBulkTransfer(transfers[i], board.handle(), endpoint, buffers[i], done -> land(slot), null, 0);
        }
    }

    /** Transfers that were submitted and have not been taken back. */
    int queued() {
        return (int) (submitted - taken);
    }

    /** The buffer of the transfer that will be submitted after {@code skipped} others. */
    ByteBuffer upcoming(int skipped) {
        return buffers[slot(submitted + skipped)];
    }

    void submit(int bytes) throws HackRfException {
        int slot = slot(submitted);
        transfers[slot].setLength(bytes);
        board.check(LibUsb.submitTransfer(transfers[slot]));
        inFlight[slot] = true;
        inFlightCount++;
        submitted++;
    }

    /** How many transfers the board has still to serve. At 0 it is losing samples. */
    int unserved() {
        LibUsb.handleEventsTimeout(context, 0);
        return inFlightCount;
    }

    /**
     * Waits for the oldest transfer and takes it back. Its buffer keeps its contents until it is submitted again.
     *
     * @return the bytes moved or a libusb error: a time-out if the board is silent, an interruption if abandoned
     */
    int take(BooleanSupplier abandoned) {
        int slot = slot(taken);
        long deadline = System.nanoTime() + SILENCE_NANOS;
        while (inFlight[slot]) {
            if (abandoned.getAsBoolean()) {
                return LibUsb.ERROR_INTERRUPTED;
            }
            // Events are handled once more after the deadline, in case it was this process that stood still.
            boolean last = System.nanoTime() - deadline > 0;
            LibUsb.handleEventsTimeout(context, POLL_MICROSECONDS);
            if (last && inFlight[slot]) {
                return LibUsb.ERROR_TIMEOUT;
            }
        }
        taken++;
        return switch (transfers[slot].status()) {
            case LibUsb.TRANSFER_COMPLETED -> transfers[slot].actualLength();
            case LibUsb.TRANSFER_STALL -> LibUsb.ERROR_PIPE;
            case LibUsb.TRANSFER_NO_DEVICE -> LibUsb.ERROR_NO_DEVICE;
            default -> LibUsb.ERROR_IO;
        };
    }

    /** The buffer of the transfer last taken. */
    ByteBuffer latest() {
        return buffers[slot(taken - 1)];
    }

    /** Empties the queue. Returns false if libusb still holds a transfer, after which nothing may be freed. */
    boolean cancel() {
        for (long i = submitted - 1; i >= taken; i--) {
            if (inFlight[slot(i)]) {
                LibUsb.cancelTransfer(transfers[slot(i)]);
            }
        }
        long deadline = System.nanoTime() + SILENCE_NANOS;
        while (inFlightCount > 0 && System.nanoTime() - deadline < 0) {
            LibUsb.handleEventsTimeout(context, POLL_MICROSECONDS);
        }
        taken = submitted;
        return inFlightCount == 0;
    }

    /** Firmware before 2022.09.1 refuses this, and its stream may well start again without it. */
    void clearHalt() {
        LibUsb.clearHalt(board.handle(), endpoint);
    }

    /** Only after {@link #cancel} has returned true. */
    void free() {
        for (Transfer transfer : transfers) {
            LibUsb.freeTransfer(transfer);
        }
    }

    private void land(int slot) {
        inFlight[slot] = false;
        inFlightCount--;
    }

    private int slot(long index) {
        return (int) (index % transfers.length);
    }
}
