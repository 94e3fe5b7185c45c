package dev.layercast.io.ts;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Takes the payloads out of RTP datagrams (RFC 3550 clause 5.1, RFC 2250 clause 2), back in order and each once. A
 * datagram that is not RTP with transport packets passes as it is, since people mix up {@code udp://} and
 * {@code rtp://}.
 */
final class RtpReceiver {
    static final int HEADER_BYTES = 12;
    static final int VERSION_BITS = 0x80;
    static final int MPEG_TS_TYPE = 33;

    /** A datagram that this many later ones have overtaken is lost. */
    private static final int MOST_WAITING = 32;

    /** A longer step back is a sender that has started again. */
    private static final int LONGEST_STEP_BACK = 1000;

    private final boolean isExpected;
    private final TreeMap<Long, ByteBuffer> waiting = new TreeMap<>();
    private final Queue<ByteBuffer> ready = new ArrayDeque<>();
    private boolean hasStarted;
    private int source;
    private long nextNumber;
    private volatile long lostDatagrams;

    RtpReceiver(boolean isExpected) {
        this.isExpected = isExpected;
    }

    /** Returns false for RTP that was expected but carries something else. */
    boolean add(byte[] datagram) {
        ByteBuffer bytes = ByteBuffer.wrap(datagram);
        boolean hasHeader = datagram.length >= HEADER_BYTES && (datagram[0] & 0xC0) == VERSION_BITS;
        ByteBuffer payload = hasHeader ? payload(bytes) : null;
        if (payload != null) {
            order(bytes.getInt(8), bytes.getChar(2), payload);
        } else if (!isExpected || !hasHeader) {
            ready.add(bytes);
        } else {
            int type = datagram[1] & 0x7F;
            return hasStarted || type == MPEG_TS_TYPE || (type >= 72 && type <= 76); // RTCP may share the port.
        }
        return true;
    }

    /** The next bytes of the stream, or null if there are none yet. */
    @Nullable
    ByteBuffer poll() {
        return ready.poll();
    }

    /** Stops waiting for what is missing, as the sender has paused. */
    void flush() {
        release(0);
        hasStarted = false;
    }

    /** Any thread may ask. */
    long lostDatagrams() {
        return lostDatagrams;
    }

    private @Nullable ByteBuffer payload(ByteBuffer bytes) {
        int first = bytes.get(0);
        int start = HEADER_BYTES + 4 * (first & 0xF);
        if ((first & 0x10) != 0) {
            start += start + 4 <= bytes.limit() ? 4 + 4 * bytes.getChar(start + 2) : bytes.limit();
        }
        int length = bytes.limit() - start - ((first & 0x20) == 0 ? 0 : bytes.get(bytes.limit() - 1) & 0xFF);
        boolean isTs = (bytes.get(1) & 0x7F) == MPEG_TS_TYPE;
        boolean hasPackets = length > 0 && length % Packets.BYTES == 0 && bytes.get(start) == Packets.SYNC;
        boolean isTaken = isExpected ? length > 0 && (isTs || hasPackets) : isTs && hasPackets;
        return isTaken ? bytes.slice(start, length) : null;
    }

    private void order(int sender, int sequence, ByteBuffer payload) {
        int step = (short) (sequence - nextNumber);
        if (!hasStarted || sender != source || step < -LONGEST_STEP_BACK) {
            flush();
            hasStarted = true;
            source = sender;
            nextNumber = sequence;
            step = 0;
        }
        if (step >= 0) {
            waiting.put(nextNumber + step, payload);
            release(MOST_WAITING);
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // one writer
    private void release(int mostWaiting) {
        while (!waiting.isEmpty() && (waiting.firstKey() == nextNumber || waiting.size() > mostWaiting)) {
            Map.Entry<Long, ByteBuffer> first = waiting.pollFirstEntry();
            lostDatagrams += first.getKey() - nextNumber;
            nextNumber = first.getKey() + 1;
            ready.add(first.getValue());
        }
    }
}
