package dev.layercast.receiver.links.wcdma;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransportChainTest {
    @ParameterizedTest
    @ValueSource(ints = {4, 8, 11, 12, 14})
    void rateMatchingKeepsEveryDataBitAndSpreadsTheRestEvenly(int codes) {
        int bits = CodedStream.BITS;
        int[] motherIndices = TransportChain.motherIndices(bits, codes);
        assertThat(motherIndices).hasSize(960 * codes);
        int[] copies = new int[4 * (bits + 6)];
        IntStream.of(motherIndices).forEach(index -> copies[index]++);
        double each = codes < 12 ? (motherIndices.length - 3604) / 2.0 / 3604 : motherIndices.length / 3.0 / 3604;
        int[] paritiesSoFar = new int[2];
        for (int k = 0; k < bits; k++) {
            assertThat(copies[4 * k]).isBetween(1, codes < 12 ? 1 : 2);
            assertThat(copies[4 * k + 2]).isZero();
            for (int encoder = 0; encoder < 2; encoder++) {
                paritiesSoFar[encoder] += copies[4 * k + 1 + 2 * encoder];
                assertThat(Math.abs(paritiesSoFar[encoder] - each * (k + 1))).isLessThan(1.01);
            }
        }
    }
}
