package dev.layercast.io.hackrf;

import static dev.layercast.io.hackrf.TransferRing.TRANSFER_BYTES;

import dev.layercast.io.iq.SampleFormat;
import dev.layercast.io.radio.AntennaPort;
import dev.layercast.io.radio.GainControl;
import dev.layercast.io.radio.GainRequest;
import dev.layercast.io.radio.RadioSource;
import dev.layercast.io.radio.Shortfalls;
import dev.layercast.io.radio.Tuning;
import dev.layercast.io.radio.TuningRequest;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.usb4java.LibUsb;

/**
 * A receiving HackRF. A halted or silent stream is restarted, which shows as lost samples; one that fails again within a
 * second ends in a {@link HackRfException}.
 */
public final class HackRfSource implements RadioSource {
    private static final byte ENDPOINT = (byte) 0x81;

    /** 0.47 s at 10 Msps. With a transmitter's 24 they stay within the 16 MB that Linux allows all USB programs. */
    private static final int TRANSFERS = 36;

    private static final int TRANSFERS_BETWEEN_POLLS = 16;

    private final Connection connection;
    private final Board board;
    private final TransferRing ring;
    private final double sampleRateHz;
    private final AntennaPort port;
    private final boolean isGainAutomatic;
    private GainControl gainControl;
    private Model model = Model.ONE;
    private final float[] samples = new float[TRANSFER_BYTES];
    private final byte[] bytes = new byte[TRANSFER_BYTES];
    private int byteCount;
    private int bytesTaken;
    private long lostBeforeRead;
    private @Nullable LossMeter lossMeter;
    private long transfersSinceStart;
    private boolean restarted;
    private long latestDataNanos;

    /** Transfers that may still hold samples from before the latest change of gain. */
    private int staleTransfers = 1;

    private volatile Tuning tuning;
    private volatile ReceiveGain gain;
    private volatile Optional<Shortfalls> counters = Optional.empty();
    private volatile Shortfalls beforeRestart = Shortfalls.NONE;

    /** {@code serial} is the end of the board's serial number, or empty for the first free board. */
    public HackRfSource(String serial, TuningRequest request, GainRequest wantedGain, AntennaPort port)
            throws HackRfException {
        this.port = port;
        tuning = HackRfTuning.plan(request);
        sampleRateHz = tuning.sampleRateHz();
        gain = ReceiveGain.of(wantedGain);
        isGainAutomatic = wantedGain.isAutomatic();
        gainControl = new GainControl(sampleRateHz);
        connection = new Connection(serial, ENDPOINT, TRANSFERS);
        board = connection.board();
        ring = connection.ring();
        synchronized (connection) {
            try {
                if (!connection.closing()) {
                    model = board.model();
                    board.tune(tuning);
                    tuning = model.applied(tuning);
                    gain = ReceiveGain.of(wantedGain, model);
                    board.setReceiveGain(gain);
                }
            } catch (HackRfException e) {
                connection.close();
                throw e;
            }
        }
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
    public SampleFormat format() {
        return SampleFormat.CS8;
    }

    @Override
    public String gain() {
        return gain.toString();
    }

    @Override
    public double gainDb() {
        return gain.totalDb();
    }

    @Override
    public int queueSamples() {
        return TRANSFERS * TRANSFER_BYTES / 2;
    }

    @Override
    public Optional<Shortfalls> overruns() {
        return counters.map(beforeRestart::plus);
    }

    @Override
    public void retune(long centreHz) throws HackRfException {
        HackRfTuning.requireInRange(centreHz, centreHz);
        synchronized (connection) {
            if (connection.closing()) {
                return;
            }
            if (!ring.cancel()) {
                throw board.failure(UsbBus.explain(LibUsb.ERROR_TIMEOUT));
            }
            board.setMode(Board.Mode.OFF);
            board.setFrequency(centreHz);
            tuning = tuning.withCentreHz(centreHz);
            gainControl = new GainControl(sampleRateHz);
            counters = counters.map(old -> Shortfalls.NONE);
            lossMeter = null;
            restarted = false;
            bytesTaken = byteCount;
        }
    }

    @Override
    public int read(float[] iq) throws HackRfException {
        lostBeforeRead = 0;
        while (bytesTaken == byteCount) {
            synchronized (connection) {
                if (connection.closing()) {
                    return -1;
                }
                try {
                    receive(lossMeter == null ? start() : lossMeter);
                } catch (HackRfException e) {
                    connection.close();
                    throw e;
                }
            }
        }
        int count = Math.min(iq.length & -2, byteCount - bytesTaken);
        System.arraycopy(samples, bytesTaken, iq, 0, count);
        bytesTaken += count;
        return count / 2;
    }

    @Override
    public long samplesLostBeforeRead() {
        return lostBeforeRead;
    }

    @Override
    public void close() {
        connection.close();
    }

    private LossMeter start() throws HackRfException {
        board.setPort(port);
        board.setMode(Board.Mode.RECEIVE);
        try {
            while (ring.queued() < TRANSFERS) {
                ring.submit(TRANSFER_BYTES);
            }
        } catch (HackRfException e) {
            throwOnceDrained(e);
        }
        // Timing starts with a full queue: a delay while it fills would pass for a gap, before anything could lock.
        long fullNanos = System.nanoTime();
        var meter = new LossMeter(sampleRateHz, fullNanos);
        for (int queued = 0; queued < ring.queued(); queued++) {
            meter.submitting(queued, fullNanos);
        }
        lossMeter = meter;
        transfersSinceStart = 0;
        return meter;
    }

    private void receive(LossMeter meter) throws HackRfException {
        int result = connection.take();
        if (result == LibUsb.ERROR_INTERRUPTED) {
            return;
        }
        if (result < 0) {
            restart(result);
            return;
        }
        bytesTaken = 0;
        byteCount = result & -2;
        ring.latest().get(0, bytes, 0, byteCount);
        for (int i = 0; i < byteCount; i++) {
            samples[i] = bytes[i] * (1f / 128);
        }
        latestDataNanos = System.nanoTime();
        try {
            int unserved = ring.unserved();
            ring.submit(TRANSFER_BYTES);
            meter.submitting(unserved, System.nanoTime());
            if (meter.expectsLoss() || transfersSinceStart % TRANSFERS_BETWEEN_POLLS == 0) {
                counters = board.shortfalls();
            }
            adjustGain(ring.queued() - unserved);
        } catch (HackRfException e) {
            throwOnceDrained(e);
        }
        lostBeforeRead += meter.taking(counters);
        transfersSinceStart++;
    }

    /** The transfers already queued may hold good samples. A lasting fault shows again when they have been taken. */
    private void throwOnceDrained(HackRfException fault) throws HackRfException {
        if (ring.queued() == 0) {
            throw fault;
        }
    }

    private void adjustGain(int backlog) throws HackRfException {
        if (staleTransfers > 0) {
            staleTransfers--;
        } else if (isGainAutomatic && byteCount > 0) {
            double changeDb = gainControl.observe(samples, byteCount / 2);
            ReceiveGain wanted = changeDb == 0 ? gain : model.nearest(gain.totalDb() + changeDb);
            if (!wanted.equals(gain)) {
                board.setReceiveGain(wanted);
                gain = wanted;
                staleTransfers = backlog + 1;
            }
        }
    }

    private void restart(int error) throws HackRfException {
        boolean failedAgain = restarted && transfersSinceStart * (TRANSFER_BYTES / 2) < sampleRateHz;
        if (error == LibUsb.ERROR_NO_DEVICE || failedAgain || !ring.cancel()) {
            throw board.failure(UsbBus.explain(error));
        }
        restarted = true;
        board.setMode(Board.Mode.OFF);
        beforeRestart = board.shortfalls().orElse(Shortfalls.NONE).plus(beforeRestart);
        counters = counters.map(old -> Shortfalls.NONE);
        ring.clearHalt();
        if (transfersSinceStart > 0) {
            lostBeforeRead += Math.round((System.nanoTime() - latestDataNanos) / 1e9 * sampleRateHz);
        }
        start();
    }
}
