package dev.layercast.receiver.combine;

import dev.layercast.receiver.Signal;
import dev.layercast.receiver.measure.ChannelReadings;
import dev.layercast.receiver.ofdm.CarrierMap;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Aligns one antenna's rows with the combination. The TPS numbers them modulo a super-frame, and the antenna's offset in
 * time says which super-frame it is. That offset is found from what the rows carry, and then follows the antenna's clock.
 */
public final class Antenna {
    /** Antennas may begin a second apart. */
    public static final double WINDOW_SECONDS = 1.1;

    /** It searches anew after so many rows in succession that differ from the others'. */
    private static final int MOST_DIFFERING_ROWS = 8;

    /** An antenna whose rows come within so many symbols of the others' has begun with them. */
    private static final double COMMON_START_SYMBOLS = 2;

    /** A row with this many times the usual noise is disturbed.  */
    private static final double DISTURBED = 2;

    /** The time constant of that usual noise. */
    private static final int USUAL_ROWS = 16;

    /** A row that is too weak to check is left out below this share of the leader's ratio of signal to noise. */
    private static final double NEGLIGIBLE_SHARE = 0.2;

    final RowQueue queue;

    /** Its row of the symbol in hand. */
    @Nullable
    HeldRow current;

    /** While it is not aligned: rows whose time has passed, but which may yet prove to lie ahead. */
    private final ArrayDeque<HeldRow> passed = new ArrayDeque<>();

    /** The combination's time less its own. */
    private double offsetSeconds;

    private double usualPrecision;
    private boolean hadSignal;
    private boolean isAligned;
    private boolean wasAligned;
    private boolean isForeign;
    private int differingRows;

    /** For how long it has carried other data than the rest, since it last locked. */
    private double differingSeconds;

    private ChannelReadings.@Nullable Lock lock;

    Antenna(RowQueue queue) {
        this.queue = queue;
    }

    boolean isAligned() {
        return isAligned;
    }

    /** Whether {@link #current} is far noisier than its rows have been, as when the signal stops within the symbol. */
    boolean isDisturbed() {
        return current != null && current.row.precision < usualPrecision / DISTURBED;
    }

    /** Whether its row before {@link #current} had the signal in it. Noise passes for it, but hardly twice in a row. */
    boolean hadSignal() {
        return hadSignal;
    }

    /** Whether it has proved to hold another signal. */
    boolean isForeign() {
        return isForeign;
    }

    boolean isSearching() {
        return !isAligned && differingSeconds <= WINDOW_SECONDS;
    }

    double offsetSeconds() {
        return offsetSeconds;
    }

    void shift(double seconds) {
        offsetSeconds += seconds;
    }

    /** How far its rows may lie from where its offset puts them. */
    double doubtSeconds() {
        return wasAligned || isForeign ? 0 : WINDOW_SECONDS;
    }

    double secondsOf(HeldRow held) {
        return held.row.seconds + offsetSeconds;
    }

    /** No row that it holds or will get is older than this, in the combination's time. */
    double frontierSeconds() {
        if (!queue.rows.isEmpty()) {
            return secondsOf(queue.rows.getFirst());
        }
        return queue.hasEnded() ? Double.POSITIVE_INFINITY : queue.horizonSeconds() + offsetSeconds;
    }

    /** Makes {@link #current} its row of the symbol that has this number and time, or null. */
    void advanceTo(Signal signal, long number, double seconds, double symbolSeconds) {
        hadSignal = current != null && current.row.hasSignal();
        if (current != null && hadSignal) {
            usualPrecision += (current.row.precision - usualPrecision) / USUAL_ROWS;
        }
        current = null;
        while (awaitRow(seconds + COMMON_START_SYMBOLS * symbolSeconds)) {
            HeldRow first = queue.rows.getFirst();
            double symbols = (secondsOf(first) - seconds) / symbolSeconds;
            boolean isSameSignal = first.signal().equals(signal);
            long ahead = isSameSignal ? nearest(symbols, first.row.number - number) : Math.round(symbols);
            if (ahead > 0) {
                break;
            }
            if (ahead == 0 && isSameSignal) {
                current = first;
                break;
            }
            if (!isSameSignal && first.row.hasSignal()) {
                noteDifference(symbolSeconds);
            }
            pass(isSameSignal);
        }
        while (!passed.isEmpty() && (!isSearching() || secondsOf(passed.getFirst()) < seconds - WINDOW_SECONDS)) {
            queue.recycle(passed.removeFirst());
        }
    }

    /** Whether the combination may go on with {@link #current} where no other antenna vouches for it. */
    boolean mayLead(double seconds, double symbolSeconds) {
        return current != null
                && !isForeign
                && (wasAligned
                        || (differingRows == 0
                                && Math.abs(secondsOf(current) - seconds) < COMMON_START_SYMBOLS * symbolSeconds));
    }

    /** Makes it the reference: its rows count as the signal's without a comparison. */
    void lead() {
        isAligned = true;
        wasAligned = true;
        isForeign = false;
        differingRows = 0;
        differingSeconds = 0;
    }

    /** Holds {@link #current} against the leading antenna's row of this time, and returns whether it may be added. */
    boolean agreesWith(HeldRow leading, double seconds, double symbolSeconds) {
        if (current == null || !current.row.hasSignal()) {
            return false;
        }
        Likeness likeness = Likeness.of(leading, current);
        if (likeness == Likeness.SAME) {
            alignAt(current, seconds);
        } else if (likeness == Likeness.DIFFERENT) {
            noteDifference(symbolSeconds);
        }
        // Noise passes for the signal now and then after it has gone, and would break up the refiners' work on the
        // leader.
        return isAligned
                && (likeness == Likeness.SAME
                        || (likeness == Likeness.UNKNOWN
                                && current.signalToNoise() > NEGLIGIBLE_SHARE * leading.signalToNoise()));
    }

    /** Looks through the window around this time for the leading antenna's row, and returns whether it is there. */
    boolean search(HeldRow leading, double seconds) {
        HeldRow found = find(passed, leading, seconds);
        found = found != null ? found : find(queue.rows, leading, seconds);
        while (found == null
                && !queue.hasEnded()
                && queue.horizonSeconds() + offsetSeconds < seconds + WINDOW_SECONDS) {
            int before = queue.rows.size();
            queue.take();
            if (queue.rows.size() > before && matches(queue.rows.getLast(), leading, seconds)) {
                found = queue.rows.getLast();
            }
        }
        if (found == null) {
            return false;
        }
        alignAt(found, seconds);
        while (!passed.isEmpty()) {
            queue.rows.addFirst(passed.removeLast());
        }
        return true;
    }

    /** Gives up the rows whose time has passed, and all of another signal. */
    void forget() {
        while (!passed.isEmpty()) {
            queue.recycle(passed.removeFirst());
        }
        while (isForeign && !queue.rows.isEmpty()) {
            queue.recycle(queue.rows.removeFirst());
        }
    }

    private void alignAt(HeldRow held, double seconds) {
        offsetSeconds = seconds - held.row.seconds;
        lead();
    }

    private void noteDifference(double symbolSeconds) {
        isAligned &= ++differingRows < MOST_DIFFERING_ROWS;
        differingSeconds += symbolSeconds;
        // Any two stretches of that length overlap, wherever in the window the antenna began.
        isForeign |= differingSeconds > WINDOW_SECONDS;
    }

    private boolean awaitRow(double seconds) {
        while (queue.rows.isEmpty() && frontierSeconds() <= seconds) {
            queue.take();
        }
        return !queue.rows.isEmpty();
    }

    @SuppressWarnings("ReferenceEquality")
    private void pass(boolean mayMatch) {
        HeldRow held = queue.rows.removeFirst();
        differingSeconds = held.lock == lock ? differingSeconds : 0;
        lock = held.lock;
        if (mayMatch && isSearching()) {
            passed.add(held);
        } else {
            queue.recycle(held);
        }
    }

    private @Nullable HeldRow find(ArrayDeque<HeldRow> rows, HeldRow leading, double seconds) {
        for (HeldRow held : rows) {
            if (matches(held, leading, seconds)) {
                return held;
            }
        }
        return null;
    }

    private boolean matches(HeldRow held, HeldRow leading, double seconds) {
        return (held.row.number - leading.row.number) % CarrierMap.SYMBOLS_PER_SUPER_FRAME == 0
                && Math.abs(secondsOf(held) - seconds) <= WINDOW_SECONDS
                && held.signal().equals(leading.signal())
                && Likeness.of(leading, held) == Likeness.SAME;
    }

    /** The count nearest to {@code symbols} that equals {@code difference} modulo a super-frame. */
    private static long nearest(double symbols, long difference) {
        int period = CarrierMap.SYMBOLS_PER_SUPER_FRAME;
        return difference + period * Math.round((symbols - difference) / period);
    }
}
