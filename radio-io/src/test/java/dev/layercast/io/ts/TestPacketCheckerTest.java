package dev.layercast.io.ts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class TestPacketCheckerTest {
    private final TestPacketChecker checker = new TestPacketChecker(0, (packets, count) -> {});

    @Test
    void noticesAnyWrongBit() throws IOException {
        for (int bit = 0; bit < Packets.BITS; bit++) {
            byte[] packet = Streams.drain(new TestPackets(0), 3).get(2);
            packet[bit / 8] ^= (byte) (0x80 >> bit % 8);
            checker.write(packet, 1);
        }
        assertThat(checker.correct()).isZero();
        assertThat(checker.wrongUnflagged()).as("all but the error indicator").isEqualTo(Packets.BITS - 1);
    }

    @Test
    void countsItsOwnLayerAndNoticesRepeats() throws IOException {
        List<byte[]> own = Streams.drain(new TestPackets(0), 20);
        checker.write(Streams.joined(own, 0, 0), 20);
        checker.write(own.get(19), 1);
        checker.write(Streams.drain(new TestPackets(1), 1).get(0), 1);
        assertThat(checker.correct()).isEqualTo(21);
        assertThat(checker.repeated()).isEqualTo(1);
        assertThat(checker.wrongUnflagged()).isEqualTo(1);
    }
}
