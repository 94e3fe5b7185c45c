package dev.layercast.receiver.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class FrameHeaderTest {
    /** The code's free distance is 7, so it corrects any three errors. */
    @Property(tries = 200, seed = "1")
    void survivesThreeWrongBits(
            @ForAll @IntRange(max = 255) int settings,
            @ForAll @IntRange(max = FrameHeader.NUMBERS - 1) int number,
            @ForAll @Size(3) List<@IntRange(max = FrameHeader.CODED_BITS - 1) Integer> wrong) {
        var header = new FrameHeader(settings, number);
        byte[] soft = soft(header);
        wrong.forEach(bit -> soft[bit] *= -1);
        assertThat(FrameHeader.decode(soft)).contains(header);
    }

    @Property(tries = 2000, seed = "2")
    void anySoftBitsAreRefusedWithoutAFailure(@ForAll @Size(FrameHeader.CODED_BITS) byte[] soft) {
        assertThat(FrameHeader.decode(soft)).isEmpty();
    }

    @Property(tries = 500, seed = "3")
    void aDamagedHeaderIsItselfOrNothing(@ForAll long seed, @ForAll @IntRange(max = 60) int damaged) {
        var random = new SplittableRandom(seed);
        var header = new FrameHeader(random.nextInt(256), random.nextInt(FrameHeader.NUMBERS));
        byte[] soft = soft(header);
        random.ints(damaged, 0, soft.length).forEach(bit -> soft[bit] = (byte) random.nextInt());
        assertThat(FrameHeader.decode(soft).orElse(header)).isEqualTo(header);
    }

    /** The word is 01 02 03 and its CRC-32 as zlib gives it. The encoder here is a shift register with octal taps. */
    @Test
    void isSentAsTheManualSays() {
        long word = 0x01_0203_55BC801DL << 4;
        byte[] expected = new byte[120];
        int register = 0;
        for (int i = 0; i < 60; i++) {
            register = register >> 1 | (int) (word >> (59 - i) & 1) << 4;
            expected[2 * i * 37 % 120] = (byte) (Integer.bitCount(register & 023) % 2);
            expected[(2 * i + 1) * 37 % 120] = (byte) (Integer.bitCount(register & 035) % 2);
        }
        assertThat(new FrameHeader(1, 0x0203).encode()).isEqualTo(expected);
    }

    @Test
    void numbersWrap() {
        var last = new FrameHeader(0, FrameHeader.NUMBERS - 1);
        assertThat(last.plus(3).number()).isEqualTo(2);
        assertThat(last.plus(3).framesAfter(last)).isEqualTo(3);
        assertThat(last.framesAfter(last.plus(3))).isEqualTo(-3);
    }

    private static byte[] soft(FrameHeader header) {
        byte[] soft = header.encode();
        for (int i = 0; i < soft.length; i++) {
            soft[i] = (byte) (24 - 48 * soft[i]);
        }
        return soft;
    }
}
