package dev.layercast.receiver.frame;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.io.ts.Packets;
import dev.layercast.io.ts.TestPacketChecker;
import dev.layercast.io.ts.TestPackets;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.RandomValues;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PacketPackerTest {
    private static final int BLOCKS = 12;

    @Property(tries = 100, seed = "1")
    void everyWholePacketComesBackFromAnyBlockOn(
            @ForAll @IntRange(min = 200, max = 2100) int blockBytes,
            @ForAll @IntRange(max = BLOCKS - 2) int first,
            @ForAll Priority layer)
            throws IOException {
        List<byte[]> blocks = pack(layer, blockBytes).subList(first, BLOCKS);
        // Past the wrap of the numbers, the packets must lie as they did.
        TestPacketChecker checker = unpack(new PacketUnpacker(layer, blockBytes, first + FrameHeader.NUMBERS), blocks);
        assertThat(checker.correct()).isEqualTo(BLOCKS * blockBytes / 191 - (first * blockBytes + 190) / 191);
        assertThat(checker.wrongUnflagged() + checker.repeated()).isZero();
    }

    @Property(tries = 100, seed = "2")
    void oneWrongBitCostsOnePacket(@ForAll @IntRange(max = 11 * 448 * 8) int bit) throws IOException {
        List<byte[]> blocks = pack(Priority.HP, 448);
        blocks.get(bit / 8 / 448)[bit / 8 % 448] ^= (byte) (1 << bit % 8);
        TestPacketChecker checker = unpack(new PacketUnpacker(Priority.HP, 448, 0), blocks);
        assertThat(checker.correct()).isEqualTo(BLOCKS * 448 / 191 - 1);
        assertThat(checker.wrongUnflagged()).isZero();
    }

    @Property(tries = 50, seed = "3")
    void blocksInTheWrongOrderGiveNoWrongPacket(
            @ForAll long seed, @ForAll @IntRange(min = 382, max = 574) int blockBytes) throws IOException {
        List<byte[]> blocks = pack(Priority.LP, blockBytes);
        List<byte[]> shuffled = IntStream.of(RandomValues.permutation(BLOCKS, new SplittableRandom(seed)))
                .mapToObj(blocks::get)
                .toList();
        assertThat(unpack(new PacketUnpacker(Priority.LP, blockBytes, 0), shuffled)
                        .wrongUnflagged())
                .isZero();
    }

    private static List<byte[]> pack(Priority layer, int blockBytes) throws IOException {
        var packer = new PacketPacker(new TestPackets(0), layer, blockBytes);
        List<byte[]> blocks =
                Stream.generate(() -> new byte[blockBytes]).limit(BLOCKS).toList();
        for (byte[] block : blocks) {
            packer.fill(block);
        }
        return blocks;
    }

    private static TestPacketChecker unpack(PacketUnpacker unpacker, List<byte[]> blocks) throws IOException {
        var checker = new TestPacketChecker(0, (packets, count) -> {});
        byte[] packets = new byte[20 * Packets.BYTES];
        for (byte[] block : blocks) {
            int due = unpacker.packetsDue();
            unpacker.unpack(block, packets);
            checker.write(packets, due);
        }
        return checker;
    }
}
