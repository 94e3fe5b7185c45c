package dev.layercast.receiver.pipeline;

import dev.layercast.io.PacketSink;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.ring.Ring;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Hands the packets to the sinks, counts them, and closes the intervals of the measurements. */
final class OutputStage {
    private final Ring<PacketBatch>.Reader batches;
    private final Map<Priority, PacketSink> sinks;
    private final Measurements measurements;
    private volatile boolean abandoned;

    OutputStage(Ring<PacketBatch>.Reader batches, Map<Priority, PacketSink> sinks, Measurements measurements) {
        this.batches = batches;
        this.sinks = sinks;
        this.measurements = measurements;
    }

    /** Runs to the end of the stream. */
    void run() throws IOException {
        PacketLedger[] ledgers = Stream.of(Priority.values())
                .map(layer -> new PacketLedger(layer, measurements))
                .toArray(PacketLedger[]::new);
        for (long number = 0; !abandoned; number++) {
            PacketBatch batch = batches.get(number);
            if (batch.kind == PacketBatch.Kind.BLOCK) {
                write(batch);
                ledgers[batch.layer.ordinal()].block(batch);
            } else if (!account(batch, ledgers)) {
                return;
            }
            batches.release(number);
        }
    }

    private void write(PacketBatch batch) throws IOException {
        if (batch.count > 0 && measurements.window().holds(batch.seconds)) {
            PacketSink sink = sinks.get(batch.layer);
            if (sink != null) {
                sink.write(batch.packets, batch.count);
            }
            measurements.packets(batch.layer).add(batch.count, batch.errored, batch.rescued);
        }
    }

    /** Takes a batch that is no block, and returns whether the stream goes on. */
    private boolean account(PacketBatch batch, PacketLedger[] ledgers) {
        boolean last = batch.kind == PacketBatch.Kind.END_OF_STREAM;
        for (PacketLedger ledger : ledgers) {
            switch (batch.kind) {
                case BEGIN -> ledger.begin(Objects.requireNonNull(batch.timetable));
                case END -> ledger.end();
                default -> ledger.progress(batch.seconds, last);
            }
        }
        if (last || batch.kind == PacketBatch.Kind.PROGRESS) {
            measurements.close(batch.seconds, last);
        }
        return !last;
    }

    /** Makes it end after the write in hand. */
    void abandon() {
        abandoned = true;
    }
}
