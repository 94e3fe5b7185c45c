package dev.layercast.receiver.ofdm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.receiver.FftSize;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CarrierMapTest {
    @ParameterizedTest
    @CsvSource({"K1, 853, 756, 25, 7", "K2, 1705, 1512, 45, 17", "K4, 3409, 3024, 89, 34", "K8, 6817, 6048, 177, 68"})
    void everySymbolHasTheSameNumberOfDataCells(FftSize fft, int carriers, int cells, int continual, int tps) {
        CarrierMap map = CarrierMap.of(fft);
        assertThat(map.carriers()).isEqualTo(carriers);
        assertThat(map.dataCells()).isEqualTo(cells);
        assertThat(map.continual()).hasSize(continual).startsWith(0).endsWith(carriers - 1);
        assertThat(map.tps()).hasSize(tps);
        for (int symbol = -1; symbol < 5; symbol++) {
            int scattered = 3 * (symbol & 3);
            assertThat(map.dataCarriers(symbol)).hasSize(cells).isSorted();
            assertThat(Arrays.stream(map.dataCarriers(symbol))).noneMatch(k -> k % 12 == scattered);
        }
    }

    /** The sums of position (from 1) times carrier, taken over the standards' tables. */
    @ParameterizedTest
    @CsvSource({"K1, 183117, 15645", "K2, 1042143, 170472", "K4, 8635974, 1335257", "K8, 69870252, 10587414"})
    void listsMatchTheTables(FftSize fft, int continualSum, int tpsSum) {
        assertThat(weightedSum(CarrierMap.of(fft).continual())).isEqualTo(continualSum);
        assertThat(weightedSum(CarrierMap.of(fft).tps())).isEqualTo(tpsSum);
    }

    private static int weightedSum(int[] list) {
        return IntStream.range(0, list.length).map(i -> (i + 1) * list[i]).sum();
    }

    @Test
    void largerModesEndAsTheTablesDo() {
        assertThat(CarrierMap.of(FftSize.K1).continual()).endsWith(759, 765, 786, 813, 852);
        assertThat(CarrierMap.of(FftSize.K1).tps()).containsExactly(34, 209, 346, 413, 569, 688, 790);
        assertThat(CarrierMap.of(FftSize.K4).continual()).endsWith(2910, 2973, 3027, 3081, 3195, 3387, 3408);
        assertThat(CarrierMap.of(FftSize.K4).tps()).endsWith(2777, 2923, 2966, 2990, 3173, 3298, 3391);
        assertThat(CarrierMap.of(FftSize.K8).continual()).endsWith(6318, 6381, 6435, 6489, 6603, 6795, 6816);
        assertThat(CarrierMap.of(FftSize.K8).tps()).endsWith(6185, 6331, 6374, 6398, 6581, 6706, 6799);
    }

    @Test
    void pilotsFollowTheReferenceSequence() {
        CarrierMap map = CarrierMap.of(FftSize.K2);
        assertThat(IntStream.range(0, 32)
                        .mapToObj(k -> map.pilot(k) < 0 ? "1" : "0")
                        .collect(Collectors.joining()))
                .isEqualTo("11111111111000000000110000000111");
        assertThat(map.pilot(11)).isEqualTo(-map.pilot(0)).isEqualTo(4f / 3);
    }
}
