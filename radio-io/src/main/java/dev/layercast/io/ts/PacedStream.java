package dev.layercast.io.ts;

import dev.layercast.io.PacketSource;
import java.io.IOException;

/**
 * A stream at the constant rate of a layer. No packet leaves before its PCRs say; null packets fill the time between,
 * in place of the stream's own; and each PCR is moved by as much as its packet was. Without PCRs nothing changes.
 */
final class PacedStream implements PacketSource {
    /** A burst may hold packets up for this long. Beyond it, no player's buffer would hide the delay. */
    private static final double LONGEST_DELAY_TICKS = 2 * Packets.PCR_HZ;

    /** Over less time than this, one large picture decides the mean rate. */
    private static final double SHORTEST_MEAN_TICKS = 0.5 * Packets.PCR_HZ;

    private final String name;
    private final PacketSource in;
    private final PcrSchedule schedule;
    private final double bitRate;
    private final double ticksPerSlot;
    private final byte[] next = new byte[Packets.BYTES];
    private boolean hasNext;

    /** The time of the next slot on the schedule's clock. */
    private double slotTicks;

    private long timedPackets;
    private long packetsBeforeBurst;
    private double burstStartTicks;

    PacedStream(String name, PacketSource in, double bitRate) {
        this.name = name;
        this.in = in;
        this.bitRate = bitRate;
        schedule = new PcrSchedule(in);
        ticksPerSlot = Packets.BITS * Packets.PCR_HZ / bitRate;
    }

    @Override
    public boolean read(byte[] packet) throws IOException {
        if (!hasNext && !fetch()) {
            return false;
        }
        if (timedPackets == 0) {
            slotTicks = 0; // The clock starts with the first PCR that another follows.
        }
        double delayTicks = slotTicks - schedule.dueTicks();
        slotTicks += ticksPerSlot;
        if (delayTicks < -ticksPerSlot / 2) {
            Packets.makeNull(packet);
            packetsBeforeBurst = timedPackets - 1;
            burstStartTicks = slotTicks;
            return true;
        } else if (!schedule.isTimed()) {
            slotTicks -= delayTicks > LONGEST_DELAY_TICKS / 2 ? ticksPerSlot : 0; // What has no time is never late.
        } else if (delayTicks > LONGEST_DELAY_TICKS) {
            throw tooFast(timedPackets - packetsBeforeBurst, schedule.dueTicks() - burstStartTicks);
        }
        System.arraycopy(next, 0, packet, 0, Packets.BYTES);
        if (timedPackets > 0 && Packets.hasPcr(packet)) {
            Packets.addToPcr(packet, Math.round(delayTicks));
        }
        hasNext = false;
        return true;
    }

    /** Goes through up to {@code mostPackets} of the stream, to refuse it before anything has been sent. */
    void rehearse(int mostPackets) throws IOException {
        byte[] packet = new byte[Packets.BYTES];
        int sent = 0;
        while (sent < mostPackets && read(packet)) {
            sent++;
        }
        double ticks = schedule.dueTicks();
        if (ticks >= SHORTEST_MEAN_TICKS && (timedPackets - 1) * ticksPerSlot > 1.001 * ticks) {
            throw tooFast(timedPackets, ticks);
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean fetch() throws IOException {
        do {
            hasNext = schedule.read(next);
        } while (hasNext && schedule.isTimed() && Packets.pid(next, 0) == Packets.NULL_PID);
        timedPackets += hasNext && schedule.isTimed() ? 1 : 0;
        return hasNext;
    }

    private TooFastException tooFast(long packets, double ticks) {
        return new TooFastException(
                name, packets * Packets.BITS * Packets.PCR_HZ / Math.max(ticksPerSlot, ticks), bitRate);
    }
}
