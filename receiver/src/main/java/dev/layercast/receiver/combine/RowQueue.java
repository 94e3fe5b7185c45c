package dev.layercast.receiver.combine;

import dev.layercast.receiver.measure.Sums;
import dev.layercast.receiver.ring.Ring;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.function.IntConsumer;

/** The combiner's end of one branch: the rows and the measurements that have come, in the branch's own time. */
final class RowQueue {
    /** Rows that have been used are kept for the branch to fill again, up to so many. */
    private static final int SPARE_ROWS = 64;

    /** What a branch measured in a short time. */
    static final class Slice {
        final Sums sums = new Sums();
        double fromSeconds;
        double toSeconds;
    }

    /** Oldest first. */
    final ArrayDeque<HeldRow> rows = new ArrayDeque<>();

    final ArrayDeque<Slice> slices = new ArrayDeque<>();

    private final ArrayDeque<HeldRow> spareRows = new ArrayDeque<>();
    private final ArrayDeque<Slice> spareSlices = new ArrayDeque<>();
    private final Ring<BranchEvent>.Reader events;
    private final IntConsumer pause;
    private long taken;
    private double horizonSeconds;
    private boolean hasEnded;

    /** {@code pause} is called with the round of each wait. */
    RowQueue(Ring<BranchEvent>.Reader events, IntConsumer pause) {
        this.events = events;
        this.pause = pause;
    }

    /** No row that is still to come is older than this. */
    double horizonSeconds() {
        return horizonSeconds;
    }

    boolean hasEnded() {
        return hasEnded;
    }

    /** Takes what the branch has ready, until so many seconds of rows wait. */
    void drain(double mostSeconds) {
        while (events.has(taken) && (rows.isEmpty() || horizonSeconds - rows.getFirst().row.seconds < mostSeconds)) {
            take();
        }
    }

    /** Waits for the branch's next event. */
    void take() {
        for (int round = 0; !events.has(taken); round++) {
            pause.accept(round);
        }
        BranchEvent event = events.get(taken);
        switch (event.kind) {
            case ROW -> {
                HeldRow held = Objects.requireNonNull(event.held);
                rows.add(held);
                horizonSeconds = Math.max(horizonSeconds, held.row.seconds);
                event.held = spareRows.pollLast();
            }
            case MEASURED -> {
                Slice slice = spareSlices.isEmpty() ? new Slice() : spareSlices.removeLast();
                slice.sums.copyFrom(event.sums);
                slice.fromSeconds = event.fromSeconds;
                slice.toSeconds = event.toSeconds;
                slices.add(slice);
                horizonSeconds = Math.max(horizonSeconds, event.toSeconds);
            }
            case END_OF_STREAM -> {
                horizonSeconds = Math.max(horizonSeconds, event.toSeconds);
                hasEnded = true;
            }
        }
        events.release(taken++);
    }

    void recycle(HeldRow held) {
        if (spareRows.size() < SPARE_ROWS) {
            spareRows.add(held);
        }
    }

    void recycle(Slice slice) {
        spareSlices.add(slice);
    }
}
