package dev.layercast.io.ts;

import dev.layercast.io.PacketSource;
import dev.layercast.io.bytes.ByteInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Finds packets in bytes: 188, 192 or 204 apart, after junk, and again after damage. A packet is given out only once the
 * start of the next has shown it to be whole. One that was cut short is dropped, and its neighbours are kept.
 */
final class TsReader implements PacketSource {
    private static final int[] STRIDES = {Packets.BYTES, Packets.M2TS_BYTES, Packets.RS_BYTES};
    private static final int HEADER_BYTES = 4;

    /** Sync bytes in step. Random bytes show so many once in 2^48 places. */
    private static final int SYNCS_TO_LOCK = 6;

    private static final int LOOK_AHEAD_BYTES = (SYNCS_TO_LOCK + 3) * Packets.RS_BYTES;
    private static final int MOST_JUNK_BYTES = 1 << 20;

    /** What is kept of junk at the start, to say what it is if no packet follows. */
    private static final int SAMPLED_BYTES = 1 << 17;

    private final ByteInput in;
    private final byte[] bytes = new byte[1 << 16];
    private final ByteBuffer buffer = ByteBuffer.wrap(bytes);
    private final byte[] held = new byte[Packets.BYTES];

    /** The latest continuity counter of each PID, or -1. */
    private final byte[] counters = new byte[Packets.NULL_PID + 1];

    private int start;
    private int end;
    private boolean ended;

    /** Zero until the first packet is found. */
    private int stride;

    private volatile long damagedPackets;

    TsReader(ByteInput in) {
        this.in = in;
        Arrays.fill(counters, (byte) -1);
    }

    @Override
    public boolean read(byte[] packet) throws IOException {
        if (stride == 0) {
            findFirst();
        }
        while (fill(stride + HEADER_BYTES) >= Packets.BYTES) {
            System.arraycopy(bytes, start, held, 0, Packets.BYTES);
            int pid = Packets.pid(held, 0);
            byte before = counters[pid];
            counters[pid] = (byte) (held[3] & 0xF);
            if (passPacket()) {
                System.arraycopy(held, 0, packet, 0, Packets.BYTES);
                return true;
            } else if (before < 0) {
                counters[pid] = -1; // Even its header may not have been whole.
            }
        }
        countDamage(start < end && bytes[start] == Packets.SYNC ? 1 : 0);
        start = end;
        return false;
    }

    /** How many were dropped so far. Junk between packets counts as the packets that would fill it. Any thread may ask. */
    long damagedPackets() {
        return damagedPackets;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** Moves from the packet at {@code start} to the next, and returns whether it was whole. */
    private boolean passPacket() throws IOException {
        if (!isExpected(start + stride)) {
            fill(LOOK_AHEAD_BYTES);
        }
        int next = start + stride;
        if (isExpected(next) || next == end || next - HEADER_BYTES == end && stride == Packets.M2TS_BYTES) {
            start = Math.min(next, end);
            return true;
        }
        // A sync byte in step settles it, unless a counter is out of step and a packet that was due lies inside.
        boolean isInStep = startsPacket(next) || syncs(next, stride, 2);
        for (int at = start + 1; at < Math.min(next, end); at++) {
            if (isInStep ? isKnown(next) && isExpected(at) : cutsShort(at)) {
                boolean isWhole = at - start >= Packets.BYTES && locksAnew(at);
                start = at;
                lock(false);
                passTimeStamp();
                countDamage(isWhole ? 0 : 1);
                return isWhole;
            }
        }
        if (isInStep) {
            start = next;
            return true;
        }
        int oldStride = stride;
        start += Packets.BYTES;
        long junk = passJunk();
        if (stride != oldStride && junk <= Packets.RS_BYTES - Packets.BYTES + HEADER_BYTES) {
            return true;
        }
        junk = Math.max(0, junk - (oldStride - Packets.BYTES));
        long headless = (junk + oldStride - 1) / oldStride;
        // If more packets are missing than left remains, a stretch was lost, and it may have begun in this packet.
        boolean isWhole = junk % oldStride == 0 || packetsMissing(start) <= headless;
        countDamage(headless + (isWhole ? 0 : 1));
        return isWhole;
    }

    /** A stray sync byte may happen to be in step with what follows a loss. Then the counters show that loss. */
    private boolean cutsShort(int at) {
        return locksAnew(at) || (startsPacket(at) && (isKnown(at) || isExpected(at) || packetsMissing(at) == 0));
    }

    /** Whether packets of another length start here, as where clips were joined. */
    private boolean locksAnew(int at) {
        return bytes[at] == Packets.SYNC
                && IntStream.of(STRIDES).anyMatch(other -> other != stride && syncs(at, other, SYNCS_TO_LOCK));
    }

    /** Moves on to the next packet, of any length, or to the end. Returns how far that was. */
    private long passJunk() throws IOException {
        long junk = 0;
        for (; fill(LOOK_AHEAD_BYTES) > 0; junk++, start++) {
            if (bytes[start] == Packets.SYNC && (lock(false) || startsPacket(start))) {
                return junk + passTimeStamp();
            }
        }
        return junk;
    }

    /** By the counters of the few packets that start at {@code from}. */
    private int packetsMissing(int from) {
        var seen = new BitSet();
        int missing = 0;
        for (int at = from; at + HEADER_BYTES <= end && at < from + SYNCS_TO_LOCK * stride; at += stride) {
            int pid = Packets.pid(bytes, at);
            if (isKnown(at) && !seen.get(pid) && pid != Packets.NULL_PID) {
                seen.set(pid);
                missing += bytes[at + 3] - counters[pid] - (bytes[at + 3] >> 4 & 1) & 0xF;
            }
        }
        return missing;
    }

    /** The less that a header tells, the more sync bytes must follow it. */
    private boolean startsPacket(int at) {
        return isExpected(at) || (isKnown(at) && isBorneOut(at)) || syncs(at, stride, SYNCS_TO_LOCK - 2);
    }

    private boolean isBorneOut(int at) {
        return syncs(at, stride, 2) || (ended && at + Packets.BYTES <= end && at + stride >= end);
    }

    private boolean isKnown(int at) {
        return at + HEADER_BYTES <= end && bytes[at] == Packets.SYNC && counters[Packets.pid(bytes, at)] >= 0;
    }

    /** Whether the header is that of a null packet, or has the counter that its PID is due to have. */
    private boolean isExpected(int at) {
        if (at + HEADER_BYTES > end || bytes[at] != Packets.SYNC || (bytes[at + 3] & 0x30) == 0) {
            return false;
        }
        int pid = Packets.pid(bytes, at);
        return pid == Packets.NULL_PID
                ? (bytes[at + 1] & 0x80 | bytes[at + 3] & 0xF0) == 0x10
                : counters[pid] >= 0 && (bytes[at + 3] - counters[pid] & 0xF) == (bytes[at + 3] >> 4 & 1);
    }

    private void findFirst() throws IOException {
        fill(LOOK_AHEAD_BYTES);
        OtherFiles.refuseByStart(in, Arrays.copyOfRange(bytes, start, end));
        // Damage among the first packets must not make junk of those before it.
        for (int candidate : STRIDES) {
            int first = start + (candidate == Packets.M2TS_BYTES ? HEADER_BYTES : 0);
            if (syncs(first, candidate, 2) && !syncs(first, candidate, SYNCS_TO_LOCK) && locksSoon(candidate)) {
                start = first;
                stride = candidate;
                return;
            }
        }
        var junk = new ByteArrayOutputStream();
        for (int count = 0; count <= MOST_JUNK_BYTES && fill(LOOK_AHEAD_BYTES) >= Packets.BYTES; count++, start++) {
            if (bytes[start] == Packets.SYNC && lock(count <= Packets.M2TS_BYTES - Packets.BYTES)) {
                passTimeStamp();
                countDamage(count > HEADER_BYTES && count < stride && junk.toByteArray()[0] == Packets.SYNC ? 1 : 0);
                return;
            } else if (count < SAMPLED_BYTES) {
                junk.write(bytes[start]);
            }
        }
        throw OtherFiles.withoutPackets(in, junk.toByteArray());
    }

    private boolean locksSoon(int step) throws IOException {
        fill(8 * LOOK_AHEAD_BYTES);
        for (int at = start + step; at < end; at++) {
            if (syncs(at, step, SYNCS_TO_LOCK)) {
                return true;
            }
        }
        return false;
    }

    /** A stream too short for the full count passes only if {@code mayBeShort}. */
    private boolean lock(boolean mayBeShort) {
        for (int candidate : STRIDES) {
            int count = mayBeShort ? Math.min(SYNCS_TO_LOCK, (end - start - 1) / candidate + 1) : SYNCS_TO_LOCK;
            if (syncs(start, candidate, count)) {
                stride = candidate;
                return true;
            }
        }
        return false;
    }

    /** The slow bytes of the time stamp before an M2TS packet can read 0x47 many times running. */
    private int passTimeStamp() {
        for (int ahead = HEADER_BYTES; ahead > 2 && stride == Packets.M2TS_BYTES; ahead--) {
            if (syncs(start + ahead, stride, SYNCS_TO_LOCK)) {
                start += ahead;
                return ahead;
            }
        }
        return 0;
    }

    private boolean syncs(int first, int step, int count) {
        for (int i = 0; i < count; i++) {
            if (first + i * step >= end || bytes[first + i * step] != Packets.SYNC) {
                return false;
            }
        }
        return true;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // one writer
    private void countDamage(long packets) {
        damagedPackets += packets;
    }

    /** Returns how many bytes there are from {@code start} on, which is fewer than wanted only at the end. */
    private int fill(int wanted) throws IOException {
        if (end - start < wanted && !ended) {
            System.arraycopy(bytes, start, bytes, 0, end - start);
            buffer.clear().position(end - start);
            while (buffer.position() < wanted && !ended) {
                ended = in.read(buffer) < 0;
            }
            start = 0;
            end = buffer.position();
        }
        return end - start;
    }
}
