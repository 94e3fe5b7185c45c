package dev.layercast.dsp.bcjr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MapDecoderTest {
    private static final int BITS = 7;

    @Test
    void theImpulseResponseIsTheGenerators() {
        byte[] coded = new byte[6];
        new TerminatedCode(05, 07, 1).encode(new byte[] {1}, coded);
        assertThat(coded).containsExactly(1, 1, 0, 1, 1, 1);
    }

    @Property(tries = 100, seed = "1")
    void equalsTheSumOverAllCodewords(@ForAll long seed, @ForAll boolean longer) {
        var code = longer ? new TerminatedCode(023, 035, BITS) : new TerminatedCode(05, 07, BITS);
        var random = new Random(seed);
        int length = code.codedBits();
        byte[] soft = new byte[length];
        for (int i = 0; i < length; i++) {
            soft[i] = (byte) (random.nextInt(61) - 30);
        }
        double[][] ofCoded = new double[length][2];
        double[][] ofData = new double[BITS][2];
        byte[] data = new byte[BITS];
        byte[] coded = new byte[length];
        for (int word = 0; word < 1 << BITS; word++) {
            for (int k = 0; k < BITS; k++) {
                data[k] = (byte) (word >> k & 1);
            }
            code.encode(data, coded);
            double likelihood = Math.exp(
                    -IntStream.range(0, length).map(i -> coded[i] * soft[i]).sum() / 8.0);
            IntStream.range(0, length).forEach(i -> ofCoded[i][coded[i]] += likelihood);
            IntStream.range(0, BITS).forEach(k -> ofData[k][data[k]] += likelihood);
        }

        byte[] extrinsics = soft.clone();
        new MapDecoder(code).decode(extrinsics, extrinsics, data);

        for (int i = 0; i < length; i++) {
            double exact = 8 * Math.log(ofCoded[i][0] / ofCoded[i][1]) - soft[i];
            assertThat((double) extrinsics[i]).isCloseTo(Math.max(-127, Math.min(127, exact)), within(0.51));
        }
        for (int k = 0; k < BITS; k++) {
            assertThat(ofData[k][data[k]]).isGreaterThan(0.999999 * ofData[k][1 - data[k]]);
        }
    }
}
