package dev.layercast.dsp.rs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ReedSolomonTest {
    private static final int FIELD = 0x11D;

    /** The word of the message 1 is the generator itself; these are the coefficients for EN 300 744 clause 4.3.2. */
    @Test
    void hasTheKnownGenerator() {
        byte[] word = new byte[17];
        word[0] = 1;
        new ReedSolomon(FIELD, 17).encode(word);
        assertThat(word).containsExactly(1, 59, 13, 104, 189, 68, 209, 30, 8, 163, 65, 41, 229, 98, 50, 36, 59);
    }

    @Property(seed = "1", tries = 500)
    void correctsUpToEightBytes(
            @ForAll @IntRange(min = 17, max = 255) int length,
            @ForAll @IntRange(max = 8) int errors,
            @ForAll long seed) {
        var random = new Random(seed);
        var code = new ReedSolomon(FIELD, length);
        byte[] sent = codeword(code, length, random);
        byte[] word = damaged(sent, errors, random);
        assertThat(code.correct(word)).isEqualTo(errors);
        assertThat(word).isEqualTo(sent);
    }

    /** At full length one bad word in 8! lies within 8 bytes of another codeword, which is then the right answer. */
    @Property(seed = "2", tries = 500)
    void beyondEightBytesFailsUntouchedOrFindsAnotherCodeword(
            @ForAll @IntRange(min = 40, max = 255) int length,
            @ForAll @IntRange(min = 9, max = 40) int errors,
            @ForAll long seed) {
        var random = new Random(seed);
        var code = new ReedSolomon(FIELD, length);
        byte[] received = damaged(codeword(code, length, random), errors, random);
        byte[] word = received.clone();
        if (code.correct(word) == ReedSolomon.FAILED) {
            assertThat(word).isEqualTo(received);
        } else {
            assertThat(code.correct(word)).isZero();
        }
    }

    @Test
    void refusesAnErrorInTheShortenedPart() {
        byte[] full = new byte[255];
        full[3] = 77;
        new ReedSolomon(FIELD, 255).encode(full);
        assertThat(new ReedSolomon(FIELD, 204).correct(Arrays.copyOfRange(full, 51, 255)))
                .isEqualTo(ReedSolomon.FAILED);
    }

    @Test
    void refusesImpossibleCodes() {
        assertThatIllegalArgumentException().isThrownBy(() -> new ReedSolomon(0x11B, 204));
        assertThatIllegalArgumentException().isThrownBy(() -> new ReedSolomon(0x1D, 204));
        assertThatIllegalArgumentException().isThrownBy(() -> new ReedSolomon(FIELD, 256));
    }

    private static byte[] codeword(ReedSolomon code, int length, Random random) {
        byte[] word = new byte[length];
        random.nextBytes(word);
        code.encode(word);
        return word;
    }

    private static byte[] damaged(byte[] sent, int errors, Random random) {
        byte[] word = sent.clone();
        random.ints(0, word.length).distinct().limit(errors).forEach(i -> word[i] ^= (byte) (1 + random.nextInt(255)));
        return word;
    }
}
