package dev.layercast.receiver.pipeline;

import dev.layercast.io.PacketSink;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.ring.Ring;
import java.io.IOException;
import java.util.Map;

/** Hands the packets to the sinks, and counts them. */
final class OutputStage {
    private final Ring<PacketBatch>.Reader batches;
    private final Map<Layer, PacketSink> sinks;
    private final Measurements measurements;
    private volatile boolean abandoned;

    OutputStage(Ring<PacketBatch>.Reader batches, Map<Layer, PacketSink> sinks, Measurements measurements) {
        this.batches = batches;
        this.sinks = sinks;
        this.measurements = measurements;
    }

    /** Runs to the end of the stream. */
    void run() throws IOException {
        for (long number = 0; batches.get(number).count >= 0 && !abandoned; number++) {
            PacketBatch batch = batches.get(number);
            PacketSink sink = sinks.get(batch.layer);
            if (sink != null) {
                sink.write(batch.packets, batch.count);
            }
            measurements.packets(batch.layer).add(batch.count, batch.errored, batch.rescued);
            batches.release(number);
        }
    }

    /** Makes it end after the write in hand. */
    void abandon() {
        abandoned = true;
    }
}
