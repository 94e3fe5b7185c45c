package dev.layercast.receiver.pipeline;

import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.ring.Ring;

/**
 * A waveform's way to the output stage, for one thread. Between {@link #begin} and {@link #end} it reports every block
 * that is due, whether or not anything came of it. Times are counted from the first sample of the stream.
 */
public final class PacketOutput {
    private final Ring<PacketBatch> ring;

    PacketOutput(Ring<PacketBatch> ring) {
        this.ring = ring;
    }

    /** A reception begins. */
    public void begin(Timetable timetable) {
        claim(PacketBatch.Kind.BEGIN, 0).timetable = timetable;
        publish();
    }

    /** Waits for an empty batch for a block that carries so many packets. {@link #publish} must follow. */
    public PacketBatch claim(Priority layer, double dueSeconds, int carried, PacketBatch.Extent extent) {
        PacketBatch batch = claim(PacketBatch.Kind.BLOCK, dueSeconds);
        batch.layer = layer;
        batch.carried = carried;
        batch.extent = extent;
        batch.count = 0;
        batch.errored = 0;
        batch.rescued = 0;
        batch.shed = false;
        batch.rawBits = 0;
        batch.rawErrors = 0;
        return batch;
    }

    public void publish() {
        ring.publish();
    }

    /** The reception has ended. */
    public void end() {
        claim(PacketBatch.Kind.END, 0);
        publish();
    }

    /** No stage will measure anything before this time any more, and no block is due before it. */
    public void progress(double seconds) {
        claim(PacketBatch.Kind.PROGRESS, seconds);
        publish();
    }

    /** The stream has ended at this time. */
    public void close(double seconds) {
        claim(PacketBatch.Kind.END_OF_STREAM, seconds);
        publish();
    }

    private PacketBatch claim(PacketBatch.Kind kind, double seconds) {
        PacketBatch batch = ring.claim();
        batch.kind = kind;
        batch.seconds = seconds;
        return batch;
    }
}
