package dev.layercast.receiver.combine;

import dev.layercast.receiver.Signal;
import dev.layercast.receiver.measure.ChannelReadings;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.ring.Ring;
import dev.layercast.receiver.rows.Row;
import dev.layercast.receiver.rows.RowSink;
import java.util.Objects;

/** The end of one antenna's branch: it passes the rows and the measurements to the combiner, in one ring. */
final class BranchOutput implements RowSink {
    /** The grain in which a branch's measurements are moved to the combination's time. */
    private static final double SLICE_SECONDS = 0.01;

    private final Ring<BranchEvent> events;
    private final Measurements measurements;

    BranchOutput(Ring<BranchEvent> events, Measurements measurements) {
        this.events = events;
        this.measurements = measurements;
        measurements.subscribe(SLICE_SECONDS, (from, to, sums) -> {
            BranchEvent event = events.claim();
            event.kind = BranchEvent.Kind.MEASURED;
            event.fromSeconds = from;
            event.toSeconds = to;
            event.sums.copyFrom(sums);
            events.publish();
        });
    }

    @Override
    public void begin(Signal signal, long firstRow) {
        // Each row carries its lock.
    }

    @Override
    public void add(Row row) {
        ChannelReadings.Lock lock = Objects.requireNonNull(measurements.channel.lock);
        BranchEvent event = events.claim();
        if (event.held == null || event.held.row.weights.length != row.weights.length) {
            event.held = new HeldRow(lock);
        }
        event.kind = BranchEvent.Kind.ROW;
        event.held.lock = lock;
        event.held.row.copyFrom(row);
        events.publish();
    }

    @Override
    public void end() {
        // The measurements go on without rows, which says as much.
    }

    @Override
    public void progress(double seconds) {
        measurements.close(seconds, false);
    }

    @Override
    public void close(double seconds) {
        measurements.close(seconds, true);
        BranchEvent event = events.claim();
        event.kind = BranchEvent.Kind.END_OF_STREAM;
        event.toSeconds = seconds;
        events.publish();
    }
}
