package dev.layercast.receiver.measure;

/** The packets of one layer that have left. The output stage writes. */
@SuppressWarnings("NonAtomicVolatileUpdate")
public final class PacketCounts {
    /** The share of errored packets is averaged over about this many. */
    private static final double RECENT_PACKETS = 1000;

    public volatile long packets;
    public volatile long errored;
    public volatile long rescued;
    public volatile double recentErroredShare;

    public void add(int count, int erroredCount, int rescuedCount) {
        packets += count;
        errored += erroredCount;
        rescued += rescuedCount;
        recentErroredShare += (erroredCount - count * recentErroredShare) / Math.min(packets, RECENT_PACKETS);
    }
}
