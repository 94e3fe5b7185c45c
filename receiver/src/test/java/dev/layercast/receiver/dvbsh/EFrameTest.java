package dev.layercast.receiver.dvbsh;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.dsp.bits.Prbs;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class EFrameTest {
    @Test
    void matchesTheCheckValues() {
        byte[] scrambled = CheckValues.eFrame(0);
        byte[] plain = descrambled(scrambled);
        assertThat(CheckValues.start(plain)).isEqualTo("C1780BD0");
        assertThat(CheckValues.crc32(plain)).isEqualTo("71CD5B0F");
        assertThat(CheckValues.start(scrambled)).isEqualTo("C28E03E4");
        assertThat(CheckValues.crc32(scrambled)).isEqualTo("14052E46");
        assertThat(sixteenBits(plain, 114 + 187 * 8)).as("CRC of packet 0").isEqualTo(0xE9F1);
        assertThat(sixteenBits(plain, 98)).as("CRC of header 0").isEqualTo(0x940A);
        assertThat(sixteenBits(descrambled(CheckValues.eFrame(1)), 98)).isEqualTo(0x842B);
    }

    @Property(tries = 100, seed = "1")
    void givesBackWhatWasPacked(@ForAll long seed, @ForAll @IntRange(max = 1023) int index) {
        byte[] packets = new byte[8 * 188];
        byte[] frame = new byte[EFrame.BYTES];
        Random random = new Random(seed);
        random.nextBytes(packets);
        random.nextBytes(frame);
        for (int p = 0; p < 8; p++) {
            packets[188 * p] = 0x47;
        }
        EFrame.pack(packets, index, frame);
        byte[] unpacked = new byte[packets.length];
        EFrame.unpack(frame, unpacked);
        assertThat(EFrame.check(frame)).isTrue();
        assertThat(EFrame.indexInShFrame(frame)).isEqualTo(index);
        assertThat(unpacked).isEqualTo(packets);
    }

    @Test
    void seesEveryWrongBitBeforeThePadding() {
        byte[] frame = CheckValues.eFrame(3);
        for (int bit = 0; bit < EFrame.BITS; bit++) {
            frame[bit / 8] ^= (byte) (0x80 >> bit % 8);
            assertThat(EFrame.check(frame)).isEqualTo(bit >= 12210);
            frame[bit / 8] ^= (byte) (0x80 >> bit % 8);
        }
    }

    @Test
    void refusesTheOutputOfADecoderThatSawNothing() {
        byte[] frame = new byte[EFrame.BYTES];
        assertThat(EFrame.check(frame)).isFalse();
        Arrays.fill(frame, (byte) 0xFF);
        assertThat(EFrame.check(frame)).isFalse();
    }

    private static byte[] descrambled(byte[] scrambled) {
        byte[] plain = Prbs.dispersal(EFrame.BYTES);
        plain[EFrame.BYTES - 1] &= (byte) 0xC0;
        for (int i = 0; i < plain.length; i++) {
            plain[i] ^= scrambled[i];
        }
        return plain;
    }

    private static int sixteenBits(byte[] frame, int firstBit) {
        return new BigInteger(1, frame)
                        .shiftRight(8 * frame.length - firstBit - 16)
                        .intValue()
                & 0xFFFF;
    }
}
