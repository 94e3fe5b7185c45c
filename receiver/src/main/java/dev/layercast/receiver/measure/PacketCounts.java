package dev.layercast.receiver.measure;

/** The packets of one layer that have left, and its errored seconds. The output stage writes. */
@SuppressWarnings("NonAtomicVolatileUpdate")
public final class PacketCounts {
    public final ErroredSeconds erroredSeconds = new ErroredSeconds();
    public volatile long packets;
    public volatile long errored;
    public volatile long rescued;

    public void add(int count, int erroredCount, int rescuedCount) {
        packets += count;
        errored += erroredCount;
        rescued += rescuedCount;
    }
}
