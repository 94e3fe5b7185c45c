package dev.layercast.io.hackrf;

import static dev.layercast.io.hackrf.TransferRing.TRANSFER_BYTES;

import dev.layercast.io.radio.AntennaPort;
import dev.layercast.io.radio.RadioSink;
import dev.layercast.io.radio.Shortfalls;
import dev.layercast.io.radio.Tuning;
import dev.layercast.io.radio.TuningRequest;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.usb4java.LibUsb;

/** A transmitting HackRF. */
public final class HackRfSink implements RadioSink {
    private static final byte ENDPOINT = 0x02;

    /** 0.31 s at 10 Msps. */
    private static final int TRANSFERS = 24;

    private static final int USB_PACKET_BYTES = 512;

    /** Zeros that push the last samples out of the board's memory, on any firmware. */
    private static final int FLUSH_BYTES = 65_536;

    private final Connection connection;
    private final Board board;
    private final TransferRing ring;
    private final AntennaPort port;
    private final byte[] bytes = new byte[TRANSFER_BYTES];
    private int byteCount;
    private Tuning tuning;
    private int gainDb;

    /** Full transfers that wait for the start. */
    private int held;

    private boolean onAir;
    private volatile Optional<Shortfalls> underruns = Optional.empty();

    /** {@code serial} is the end of the board's serial number, or empty for the first free board. */
    public HackRfSink(String serial, TuningRequest request, OptionalDouble wantedGainDb, AntennaPort port)
            throws HackRfException {
        Tuning planned = HackRfTuning.plan(request);
        tuning = planned;
        gainDb = Model.transmitGainDb(wantedGainDb);
        this.port = port;
        connection = new Connection(serial, ENDPOINT, TRANSFERS);
        board = connection.board();
        ring = connection.ring();
        guarded(() -> {
            Model model = board.model();
            tuning = model.applied(planned);
            gainDb = model.applied(gainDb);
            board.tune(planned);
            board.setTransmitGain(gainDb);
        });
    }

    @Override
    public String name() {
        return board.name();
    }

    @Override
    public Tuning tuning() {
        return tuning;
    }

    @Override
    public double gainDb() {
        return gainDb;
    }

    @Override
    public int queueSamples() {
        return TRANSFERS * TRANSFER_BYTES / 2;
    }

    @Override
    public Optional<Shortfalls> underruns() {
        return underruns;
    }

    @Override
    public void write(float[] iq, int sampleCount) throws HackRfException {
        for (int done = 0; done < 2 * sampleCount; ) {
            int count = Math.min(2 * sampleCount - done, TRANSFER_BYTES - byteCount);
            for (int i = 0; i < count; i++) {
                bytes[byteCount + i] = (byte) Math.max(-127, Math.min(127, Math.round(128 * iq[done + i])));
            }
            byteCount += count;
            done += count;
            if (byteCount == TRANSFER_BYTES) {
                guarded(() -> queue(false));
            }
        }
    }

    /** Waits until everything written is on the air, then switches the board off. Only the writer may call it. */
    @Override
    public void close() throws HackRfException {
        if (connection.closing()) {
            return;
        }
        if (onAir || held > 0 || byteCount > 0) {
            guarded(this::flush);
        }
        switchOff();
    }

    @Override
    public void abandon() throws HackRfException {
        if (!connection.closing()) {
            if (onAir) {
                guarded(() -> underruns = board.shortfalls());
            }
            switchOff();
        }
    }

    private void switchOff() throws HackRfException {
        if (!connection.close()) {
            throw board.failure("it did not confirm that it has stopped transmitting; unplug it");
        }
    }

    private void flush() throws HackRfException {
        Arrays.fill(bytes, byteCount, TRANSFER_BYTES, (byte) 0);
        byteCount = (byteCount + FLUSH_BYTES + USB_PACKET_BYTES - 1) & -USB_PACKET_BYTES;
        if (byteCount > TRANSFER_BYTES) {
            byteCount = TRANSFER_BYTES;
            queue(false);
            Arrays.fill(bytes, (byte) 0);
            byteCount = FLUSH_BYTES;
        }
        queue(true);
        while (ring.queued() > 0) {
            awaitOldest();
        }
        board.setMode(Board.Mode.OFF);
        underruns = board.shortfalls();
    }

    private void queue(boolean last) throws HackRfException {
        if (ring.queued() == TRANSFERS) {
            awaitOldest();
        }
        ring.upcoming(held).put(0, bytes, 0, byteCount);
        if (onAir || held + 1 == TRANSFERS || last) {
            if (!onAir) {
                board.setPort(port);
                board.setMode(Board.Mode.TRANSMIT);
                onAir = true;
            }
            for (; held > 0; held--) {
                ring.submit(TRANSFER_BYTES);
            }
            ring.submit(byteCount);
        } else {
            held++;
        }
        byteCount = 0;
    }

    private void awaitOldest() throws HackRfException {
        int result = connection.take();
        if (result == LibUsb.ERROR_INTERRUPTED) {
            throw switchedOff();
        }
        board.check(result);
    }

    private void guarded(Step step) throws HackRfException {
        synchronized (connection) {
            try {
                if (connection.closing()) {
                    throw switchedOff();
                }
                step.run();
            } catch (HackRfException e) {
                connection.close();
                byteCount = 0;
                if (!connection.jvmEnding()) {
                    throw e;
                }
            }
        }
    }

    private HackRfException switchedOff() {
        return board.failure("switched off before the end of the transmission");
    }

    private interface Step {
        void run() throws HackRfException;
    }
}
