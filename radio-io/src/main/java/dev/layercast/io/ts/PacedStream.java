package dev.layercast.io.ts;

import dev.layercast.io.PacketSource;
import java.io.IOException;
import java.util.function.DoubleConsumer;

/**
 * A stream at the constant rate of a layer. No packet leaves before its PCRs say; null packets fill the time between,
 * in place of the stream's own; and each PCR is moved by as much as its packet was, less a constant that keeps bursts
 * from making pictures late. Without PCRs nothing changes.
 */
final class PacedStream implements PacketSource {
    /** A burst may hold packets up for this long. Beyond it, no player's buffer would hide the delay. */
    private static final double LONGEST_DELAY_TICKS = 2 * Packets.PCR_HZ;

    /** Over less time than this, one large picture decides the mean rate. */
    private static final double SHORTEST_MEAN_TICKS = 0.5 * Packets.PCR_HZ;

    /** For a receiver that reckons the time between PCRs by another PID, or a loop whose slots fall otherwise. */
    private static final double SPARE_TICKS = 0.01 * Packets.PCR_HZ;

    /** The mean rate may pass the layer's by this factor, so that a stream made at just that rate fits. */
    private static final double RATE_TOLERANCE = 1.001;

    private final String name;
    private final PacketSource in;
    private final PcrSchedule schedule;
    private final Deadlines deadlines = new Deadlines();
    private final double bitRate;
    private final double ticksPerSlot;
    private final long setBackTicks;
    private final DoubleConsumer onOverdue;
    private final byte[] next = new byte[Packets.BYTES];
    private boolean hasNext;
    private double deadlineTicks;

    /** The time of the next slot on the schedule's clock. */
    private double slotTicks;

    private long slots;
    private long timedPackets;
    private long packetsBeforeBurst;
    private double burstStartTicks;
    private double neededSetBackTicks;
    private double untimedTicks;

    /**
     * @param setBackTicks taken from every PCR, as {@link #rehearse} has found
     * @param onOverdue told by how many seconds a packet misses a decoding time that it met in the input
     */
    PacedStream(String name, PacketSource in, double bitRate, long setBackTicks, DoubleConsumer onOverdue) {
        this.name = name;
        this.in = in;
        this.bitRate = bitRate;
        this.setBackTicks = setBackTicks;
        this.onOverdue = onOverdue;
        schedule = new PcrSchedule(in);
        ticksPerSlot = Packets.BITS * Packets.PCR_HZ / bitRate;
    }

    @Override
    public boolean read(byte[] packet) throws IOException {
        if (!hasNext && !fetch()) {
            return false;
        } else if (idleSlots() > 0) {
            idle(1);
            Packets.makeNull(packet);
            return true;
        }
        long shift = Math.round(send()) - setBackTicks;
        System.arraycopy(next, 0, packet, 0, Packets.BYTES);
        if (shift != 0 && Packets.hasPcr(packet)) {
            Packets.addToPcr(packet, shift);
        }
        return true;
    }

    /**
     * Goes through the stream, or {@code mostSlots} of it, to refuse it before anything has been sent. Returns by how
     * many ticks its PCRs must be set back for nothing to be late that was not.
     */
    long rehearse(long mostSlots) throws IOException {
        while (slots < mostSlots && fetch()) {
            idle(idleSlots());
            send();
        }
        double ticks = schedule.dueTicks();
        if (ticks >= SHORTEST_MEAN_TICKS && (timedPackets - 1) * ticksPerSlot > RATE_TOLERANCE * ticks) {
            throw tooFast(timedPackets, ticks);
        }
        return neededSetBackTicks > 0 ? Math.round(neededSetBackTicks + SPARE_TICKS) : 0;
    }

    /** How long the stream has lasted so far. */
    double seconds() {
        return slots * ticksPerSlot / Packets.PCR_HZ;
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
        deadlineTicks = deadlines.of(next, schedule.dueTicks());
        if (timedPackets == 0) {
            slotTicks = 0; // The clock starts with the first PCR that another follows.
        }
        return hasNext;
    }

    /** How many slots pass before the one that is nearest to the time of the next packet. */
    private long idleSlots() {
        return Math.max(0, (long) Math.ceil((schedule.dueTicks() - slotTicks) / ticksPerSlot - 0.5));
    }

    private void idle(long count) {
        if (count > 0) {
            slots += count;
            slotTicks += count * ticksPerSlot;
            packetsBeforeBurst = timedPackets - 1;
            burstStartTicks = slotTicks;
        }
    }

    /** Gives the next packet its slot, and returns how late that is. */
    private double send() throws TooFastException {
        double dueTicks = schedule.dueTicks();
        double delayTicks = slotTicks - dueTicks;
        if (schedule.isTimed() && delayTicks > LONGEST_DELAY_TICKS) {
            throw tooFast(timedPackets - packetsBeforeBurst, dueTicks - burstStartTicks);
        }
        slots++;
        slotTicks += ticksPerSlot;
        hasNext = false;
        if (timedPackets > 0) {
            // What was late already, or may be, must not get any later.
            neededSetBackTicks = Math.max(neededSetBackTicks, slotTicks - Math.max(deadlineTicks, dueTicks));
            double lateTicks = slotTicks - setBackTicks - deadlineTicks;
            if (deadlineTicks >= dueTicks && lateTicks > 0 && schedule.isTimed()) {
                onOverdue.accept(lateTicks / Packets.PCR_HZ);
            }
        }
        // What has no time cannot be too fast. It holds up what follows only as far as a short stretch would.
        untimedTicks = schedule.isTimed() ? 0 : untimedTicks + ticksPerSlot;
        slotTicks -= untimedTicks > LONGEST_DELAY_TICKS / 2 ? ticksPerSlot : 0;
        return delayTicks;
    }

    private TooFastException tooFast(long packets, double ticks) {
        return new TooFastException(
                name, packets * Packets.BITS * Packets.PCR_HZ / Math.max(ticksPerSlot, ticks), bitRate);
    }
}
