package dev.layercast.io.hackrf;

import dev.layercast.io.radio.Shortfalls;
import java.util.ArrayDeque;
import java.util.Optional;

/**
 * Works out where samples are missing from the received stream, and how many. The data carries no marks, and the board
 * counts only its overruns and the length of the longest. But it overruns when the queue of transfers runs dry, which
 * gives the place, and the time that the queue stayed dry gives the length.
 */
final class LossMeter {
    /** The board bridges this many samples from its own memory. */
    private static final int BOARD_SAMPLES = 16_384;

    /** The board drops samples in units of this many. */
    private static final int LEAST_LOSS = 16;

    private record DrySpell(long beforeTransfer, long samples) {}

    private final double samplesPerNano;
    private final ArrayDeque<DrySpell> drySpells = new ArrayDeque<>();
    private long submitted;
    private long taken;

    /** When the board will have filled every transfer submitted so far. */
    private long filledNanos;

    private long overrunsPlaced;
    private long longestSamples;

    /** For a stream that starts at {@code nowNanos}. */
    LossMeter(double sampleRateHz, long nowNanos) {
        samplesPerNano = sampleRateHz / 1e9;
        filledNanos = nowNanos;
    }

    /** Notes a transfer that is submitted while the board has {@code unserved} others still to fill. */
    void submitting(int unserved, long nowNanos) {
        long transferNanos = (long) (TransferRing.TRANSFER_BYTES / 2 / samplesPerNano);
        if (submitted > 0 && (unserved == 0 || nowNanos - filledNanos > 0)) {
            long samples = (long) ((nowNanos - filledNanos) * samplesPerNano) - BOARD_SAMPLES;
            drySpells.add(new DrySpell(submitted, samples));
        }
        // The queue's length bounds the prediction, which keeps it in step with the board's clock.
        long earliest = nowNanos + Math.max(0, unserved - 1) * transferNanos;
        filledNanos = Math.max(earliest, Math.min(filledNanos, nowNanos + unserved * transferNanos)) + transferNanos;
        submitted++;
    }

    /** Whether the next transfer to be taken follows a dry spell, so that the board's counters should be read. */
    boolean expectsLoss() {
        return !drySpells.isEmpty() && drySpells.getFirst().beforeTransfer() == taken;
    }

    /** Notes that a transfer is taken, and returns the samples lost before it. {@code counters} may be out of date. */
    long taking(Optional<Shortfalls> counters) {
        boolean afterDrySpell = expectsLoss();
        long byClock = afterDrySpell ? drySpells.removeFirst().samples() : 0;
        taken++;
        if (counters.isEmpty()) {
            return Math.max(0, byClock);
        }
        long unplaced = counters.get().count() - overrunsPlaced;
        if (unplaced <= 0 || !afterDrySpell && !drySpells.isEmpty()) {
            return 0;
        }
        // An overrun with transfers waiting means a crowded bus. Its place is known only roughly.
        overrunsPlaced += drySpells.isEmpty() ? unplaced : 1;
        long longest = counters.get().longestSamples();
        if (longest > longestSamples && drySpells.stream().allMatch(later -> later.samples() <= byClock)) {
            longestSamples = longest;
            return longest;
        }
        return Math.max(LEAST_LOSS, Math.min(byClock, longest));
    }
}
