package dev.layercast.receiver.links.broadcast;

import static dev.layercast.io.PacketSource.PACKET_BYTES;

import dev.layercast.io.PacketSink;
import dev.layercast.io.PacketSource;
import dev.layercast.receiver.links.BitErrors;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * The random packets of one layer, and what became of them. A packet that arrives intact is known by its content. One
 * that does not is compared with what stands in its place, counting from the intact packet before it, and if nothing
 * does, half of its bits are wrong.
 */
final class Traffic implements PacketSink {
    static final int BITS = Byte.SIZE * PACKET_BYTES;
    private static final byte[] HEADER = {0x47, 0x01, 0x00, 0x10};

    private final int uncounted;
    private final byte[][] sent;
    private final Map<ByteBuffer, Integer> numbers = new HashMap<>();
    private final int[] bitErrors;

    /** The number of the packet that should come next, or -1 until one has been intact. */
    private int due = -1;

    /** The first {@code uncounted} packets only give the receiver time. */
    Traffic(int uncounted, int counted, SplittableRandom random) {
        this.uncounted = uncounted;
        sent = new byte[uncounted + counted][PACKET_BYTES];
        for (int number = 0; number < sent.length; number++) {
            random.nextBytes(sent[number]);
            System.arraycopy(HEADER, 0, sent[number], 0, HEADER.length);
            numbers.put(ByteBuffer.wrap(sent[number]), number);
        }
        bitErrors = new int[sent.length];
        Arrays.fill(bitErrors, BITS / 2);
    }

    /** All the packets, from the first. */
    PacketSource source() {
        Iterator<byte[]> rest = Arrays.asList(sent).iterator();
        return packet -> {
            if (!rest.hasNext()) {
                return false;
            }
            System.arraycopy(rest.next(), 0, packet, 0, PACKET_BYTES);
            return true;
        };
    }

    @Override
    public void write(byte[] packets, int packetCount) {
        for (int at = 0; at < packetCount * PACKET_BYTES; at += PACKET_BYTES) {
            Integer intact = numbers.get(ByteBuffer.wrap(packets, at, PACKET_BYTES));
            if (intact != null) {
                bitErrors[intact] = 0;
                due = intact + 1;
            } else if (due >= 0 && due < sent.length) {
                // The error indicator counts too, so a packet that is right but flagged is lost, as it is to a player.
                bitErrors[due] = BitErrors.between(sent[due], packets, at);
                due++;
            }
        }
    }

    /** Of each packet that is counted. */
    int[] bitErrors() {
        return Arrays.copyOfRange(bitErrors, uncounted, sent.length);
    }
}
