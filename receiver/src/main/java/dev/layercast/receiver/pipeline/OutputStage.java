package dev.layercast.receiver.pipeline;

import dev.layercast.io.PacketSink;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.decode.PacketBatch;
import dev.layercast.receiver.ring.Ring;
import java.io.IOException;
import java.util.Map;

/** Hands the packets to the sinks, and counts them. */
final class OutputStage {
    /** The share of errored packets is averaged over about this many. */
    private static final double RECENT_PACKETS = 1000;

    private final Ring<PacketBatch>.Reader batches;
    private final Map<Layer, PacketSink> sinks;
    private final Counts hp = new Counts();
    private final Counts lp = new Counts();

    /** Of one layer. Only the stage writes. */
    @SuppressWarnings("NonAtomicVolatileUpdate")
    static final class Counts {
        volatile long packets;
        volatile long errored;
        volatile long rescued;
        volatile double recentErroredShare;

        private void add(PacketBatch batch) {
            packets += batch.count;
            errored += batch.errored;
            rescued += batch.rescued;
            recentErroredShare +=
                    (batch.errored - batch.count * recentErroredShare) / Math.min(packets, RECENT_PACKETS);
        }
    }

    OutputStage(Ring<PacketBatch>.Reader batches, Map<Layer, PacketSink> sinks) {
        this.batches = batches;
        this.sinks = sinks;
    }

    /** Runs to the end of the stream. */
    void run() throws IOException {
        for (long number = 0; batches.get(number).count >= 0; number++) {
            PacketBatch batch = batches.get(number);
            PacketSink sink = sinks.get(batch.layer);
            if (sink != null) {
                sink.write(batch.packets, batch.count);
            }
            counts(batch.layer).add(batch);
            batches.release(number);
        }
    }

    Counts counts(Layer layer) {
        return layer == Layer.HP ? hp : lp;
    }
}
