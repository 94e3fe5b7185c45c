package dev.layercast.io.ts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.io.bytes.ByteInput;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

/** Damage costs the packets that it touched and no others, and makes up none. */
class DamageTest {
    private static final int COUNT = 40;
    private static final List<byte[]> PACKETS =
            IntStream.range(0, COUNT).mapToObj(Streams::plain).toList();

    @Property(tries = 1500, seed = "1")
    void packetsThatLoseTheirEndOrTheirMiddle(
            @ForAll @Size(min = 1, max = 5) Set<@IntRange(min = 2, max = COUNT - 2) Integer> cut,
            @ForAll @IntRange(max = 2) int kind,
            @ForAll long seed)
            throws IOException {
        var random = new Random(seed);
        var bytes = new ByteArrayOutputStream();
        var whole = new ArrayList<byte[]>();
        for (int i = 0; i < COUNT; i++) {
            byte[] packet = PACKETS.get(i);
            bytes.writeBytes(new byte[kind == 1 ? 4 : 0]);
            if (cut.contains(i)) {
                int from = 4 + random.nextInt(160);
                int to = random.nextBoolean() ? 188 : from + 17 + random.nextInt(188 - 17 - from);
                bytes.write(packet, 0, from);
                bytes.write(packet, to, 188 - to);
            } else {
                bytes.writeBytes(packet);
                whole.add(packet);
            }
            bytes.writeBytes(new byte[kind == 2 ? 16 : 0]);
        }
        assertReads(bytes.toByteArray(), whole, cut.size());
    }

    @Property(tries = 500, seed = "1")
    void aPacketThatLosesItsStart(
            @ForAll @IntRange(min = 2, max = COUNT - 2) int index, @ForAll @IntRange(min = 1, max = 187) int lost)
            throws IOException {
        assertReads(without(188 * index, lost), except(index, index), 1);
    }

    @Property(tries = 500, seed = "1")
    void aLostDatagramThatWasNotCutAtPackets(@ForAll @IntRange(min = 2 * 188 + 4, max = 28 * 188) int from)
            throws IOException {
        int lost = 1472;
        List<byte[]> read = Streams.drain(reader(without(from, lost)), 100);
        // If it began before the next header was complete, nothing shows that a packet is whole.
        Assume.that(from % 188 >= 4);
        assertSame(read, except(from / 188, (from + lost - 1) / 188));
    }

    @Test
    void aCutThatLeavesASyncByteInStep() throws IOException {
        var packets = new ArrayList<>(PACKETS);
        packets.set(11, PACKETS.get(11).clone());
        packets.get(11)[88] = 0x47;
        packets.set(10, Arrays.copyOf(PACKETS.get(10), 100));
        byte[] bytes = Streams.joined(packets, 0, 0);
        packets.remove(10);
        assertReads(bytes, packets, 1);
    }

    @Test
    void twoCutsThatAddUpToOnePacket() throws IOException {
        var packets = new ArrayList<>(PACKETS);
        packets.set(10, Arrays.copyOf(PACKETS.get(10), 100));
        packets.set(11, Arrays.copyOf(PACKETS.get(11), 88));
        assertReads(Streams.joined(packets, 0, 0), except(10, 11), 2);
    }

    @Test
    void aWrongSyncByteAndJunkBetweenPackets() throws IOException {
        var packets = new ArrayList<>(PACKETS);
        packets.set(10, PACKETS.get(10).clone());
        packets.get(10)[0] = 0x46;
        packets.add(20, new byte[50]);
        assertReads(Streams.joined(packets, 0, 0), except(10, 10), 2);
    }

    @Test
    void clipsOfDifferentPacketLengthsJoin() throws IOException {
        var bytes = new ByteArrayOutputStream();
        bytes.writeBytes(Streams.joined(PACKETS.subList(0, 10), 0, 0));
        bytes.writeBytes(Streams.joined(PACKETS.subList(10, 20), 4, 0));
        bytes.writeBytes(Streams.joined(PACKETS.subList(20, 30), 0, 0));
        bytes.writeBytes(Streams.joined(PACKETS.subList(30, 40), 0, 16));
        assertReads(bytes.toByteArray(), PACKETS, 0);
    }

    private static void assertReads(byte[] bytes, List<byte[]> expected, int damaged) throws IOException {
        TsReader reader = reader(bytes);
        assertSame(Streams.drain(reader, 100), expected);
        assertThat(reader.damagedPackets()).isEqualTo(damaged);
    }

    private static void assertSame(List<byte[]> read, List<byte[]> expected) {
        assertThat(read.stream().map(Streams::number).toList().toString())
                .isEqualTo(expected.stream().map(Streams::number).toList().toString());
        assertThat(read).containsExactlyElementsOf(expected);
    }

    private static TsReader reader(byte[] bytes) {
        return new TsReader(ByteInput.of("in", new ByteArrayInputStream(bytes)));
    }

    private static byte[] without(int from, int count) {
        byte[] all = Streams.joined(PACKETS, 0, 0);
        System.arraycopy(all, from + count, all, from, all.length - from - count);
        return Arrays.copyOf(all, all.length - count);
    }

    private static List<byte[]> except(int first, int last) {
        var packets = new ArrayList<>(PACKETS);
        packets.subList(first, last + 1).clear();
        return packets;
    }
}
