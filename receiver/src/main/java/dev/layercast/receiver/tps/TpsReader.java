package dev.layercast.receiver.tps;

import static dev.layercast.receiver.ofdm.CarrierMap.FRAMES_PER_SUPER_FRAME;
import static dev.layercast.receiver.ofdm.CarrierMap.PILOT_PHASES;
import static dev.layercast.receiver.ofdm.CarrierMap.SYMBOLS_PER_FRAME;
import static dev.layercast.receiver.ofdm.CarrierMap.SYMBOLS_PER_SUPER_FRAME;

import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.UnsupportedSignalException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the frames and the parameters of a signal in its TPS, and follows them when they change.
 *
 * <p>A lock takes two frames of DVB-T, or each of the four of DVB-SH in any order; frames that are in doubt add up over
 * super-frames. A lock is never dropped, only replaced, and that takes two frames that contradict it. Allocates only
 * around a change of lock; one thread at a time.
 */
public final class TpsReader {
    // What cellId() returns in place of one.
    public static final int NO_CELL_ID = -1;
    public static final int CELL_ID_UNKNOWN = -2;

    /** No one symbol outweighs a frame, whatever hit it. */
    private static final float MOST_LLR_NATS = 30;

    /** With honest soft values the right message hardly ever contradicts more; a frame cut in two does. */
    private static final float HONEST_MISFIT_NATS = 12;

    /** A frame whose best message leads the next by less is ignored. */
    private static final float LEAST_MARGIN_NATS = 1;

    private final Bandwidth bandwidth;
    private final FftSize fft;
    private final Guard guard;
    private final float[] window = new float[SYMBOLS_PER_FRAME];
    private final FrameDecoder decoder = new FrameDecoder();
    private final CellIdReader cell = new CellIdReader();

    /** Once locked, it is empty until a frame contradicts the lock. */
    private final Evidence evidence = new Evidence();

    private final long[] lockedMessages = new long[FRAMES_PER_SUPER_FRAME];
    private int lockedSuperFrames;
    private @Nullable TpsLock lock;
    private long symbols;
    private long goodFrameEnd;
    private long lockedFrameEnd;

    /** Frames that name another FFT size or guard are ignored. */
    public TpsReader(Bandwidth bandwidth, FftSize fft, Guard guard) {
        this.bandwidth = bandwidth;
        this.fft = fft;
        this.guard = guard;
    }

    /**
     * Takes the next symbol. The first one must have a number that is 0 mod 4.
     *
     * @param llr the soft value in nats of the symbol's TPS cells together: positive when they have the sign that they
     *     have in symbol 0 of a frame, and 0 or NaN for an erasure
     * @return whether {@link #lock} has changed
     * @throws UnsupportedSignalException when repeated frames name a reserved value or the DVB-H in-depth interleaver
     */
    public boolean accept(float llr) throws UnsupportedSignalException {
        int phase = (int) (symbols++ % PILOT_PHASES);
        if (phase == 0) {
            System.arraycopy(window, PILOT_PHASES, window, 0, SYMBOLS_PER_FRAME - PILOT_PHASES);
        }
        window[SYMBOLS_PER_FRAME - PILOT_PHASES + phase] =
                Float.isNaN(llr) ? 0 : Math.max(-MOST_LLR_NATS, Math.min(MOST_LLR_NATS, llr));
        return phase == PILOT_PHASES - 1
                && decoder.decode(window)
                && decoder.marginNats() >= LEAST_MARGIN_NATS
                && Messages.isPlausible(decoder.message(), fft, guard)
                && acceptFrame(symbols - SYMBOLS_PER_FRAME, decoder.message());
    }

    /** Null until the parameters are known. */
    public @Nullable TpsLock lock() {
        return lock;
    }

    /** The cell identifier, or a negative value. */
    public int cellId() {
        return cell.cellId();
    }

    /** Symbols since the end of the last frame that agreed with the lock or with an earlier frame, or else all. */
    public long symbolsSinceGoodFrame() {
        return symbols - goodFrameEnd;
    }

    private boolean acceptFrame(long start, long message) throws UnsupportedSignalException {
        float mostNats = decoder.misfitNats() <= HONEST_MISFIT_NATS ? Float.MAX_VALUE : Evidence.SURE_NATS / 2;
        float marginNats = Math.min(mostNats, decoder.marginNats());
        cell.add(message, marginNats);
        if (fitsLock(start, message)) {
            goodFrameEnd = symbols;
            lockedFrameEnd = symbols;
            if (evidence.isEmpty()) {
                return false;
            }
        }
        evidence.add(start, message, marginNats);
        if (evidence.agreeing() > 1) {
            goodFrameEnd = symbols;
        }
        if (!evidence.isComplete(1)) {
            return false;
        }
        Signal signal;
        try {
            signal = Messages.read(bandwidth, message, evidence.parts());
        } catch (IllegalArgumentException e) {
            if (!evidence.isComplete(2)) {
                return false;
            }
            Standard standard = Messages.isSh(message) ? Standard.DVB_SH : Standard.DVB_T;
            throw new UnsupportedSignalException("this " + standard.title() + " signal cannot be received: "
                    + e.getMessage() + "; tune to another signal, or change the transmitter's settings");
        }
        int number = evidence.superFrameNumber(Messages.superFrames(signal));
        return number >= 0
                && consider(signal, Evidence.superFrameStart(start, message) - (long) number * SYMBOLS_PER_SUPER_FRAME);
    }

    private boolean consider(Signal signal, long frameStart) {
        TpsLock old = lock;
        if (old == null) {
            return adopt(new TpsLock(signal, frameStart, 0));
        }
        boolean sameFrames = (frameStart - old.frameStart()) % (lockedSuperFrames * SYMBOLS_PER_SUPER_FRAME) == 0;
        if (sameFrames && signal.equals(old.signal())) {
            evidence.clear();
            return false;
        }
        int contradictions = 0;
        long changed = 0;
        for (int i = 0; i < evidence.agreeing(); i++) {
            if (!fitsLock(evidence.start(i), evidence.message(i))) {
                contradictions++;
                changed = Evidence.superFrameStart(evidence.start(i), evidence.message(i));
            }
        }
        if (contradictions < 2) {
            return false;
        }
        if (!sameFrames) {
            changed = Math.max(changed, Math.min(lockedFrameEnd, evidence.start(evidence.agreeing() - 1)));
        } else if (signal.standard() == Standard.DVB_T && old.signal().standard() == Standard.DVB_T) {
            // An unbroken run of frames is taken for one transmitter, which announces (EN 300 744 clause 4.6.2).
            changed += SYMBOLS_PER_SUPER_FRAME;
        }
        return adopt(new TpsLock(signal, frameStart, changed));
    }

    private boolean adopt(TpsLock next) {
        lock = next;
        lockedSuperFrames = Messages.superFrames(next.signal());
        Arrays.setAll(lockedMessages, frame -> Messages.write(next.signal(), frame, 0));
        lockedFrameEnd = symbols;
        evidence.clear();
        return true;
    }

    private boolean fitsLock(long start, long message) {
        long expected = lockedMessages[Field.FRAME.in(message)];
        return lock != null
                && (Evidence.superFrameStart(start, message) - lock.frameStart()) % SYMBOLS_PER_SUPER_FRAME == 0
                && Messages.common(message) == Messages.common(expected)
                && Messages.part(message) == Messages.part(expected)
                && Evidence.isNumberedFrom(lock.frameStart(), lockedSuperFrames, start, message);
    }
}
