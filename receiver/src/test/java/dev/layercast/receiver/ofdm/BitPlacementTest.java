package dev.layercast.receiver.ofdm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Signals;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BitPlacementTest {
    @ParameterizedTest
    @CsvSource({
        "K1, 0 512 16 640 32 514 256 644, 107612815",
        "K2, 0 1024 16 1025 128 1056 2 1280 4 1088, 864012608",
        "K4, 0 2048 64 2176 1024 2080 256 2050 4 2064, 6932589941",
        "K8, 0 4096 128 4128 2048 4104 1 5120 256 4192, 55226856840"
    })
    void symbolInterleaverMatchesTheCheckValues(FftSize fft, String start, long weightedSum) {
        int[] h = SymbolInterleaver.cells(fft, 0);
        int[] inverse = SymbolInterleaver.cells(fft, 1);
        assertThat(h).startsWith(numbers(start));
        assertThat(IntStream.range(0, h.length).mapToLong(q -> (long) q * h[q]).sum())
                .isEqualTo(weightedSum);
        assertThat(IntStream.range(0, h.length)).allMatch(q -> inverse[h[q]] == q);
    }

    @ParameterizedTest
    @CsvSource({"K2, 1032", "K4, 2056", "K8, 4226"})
    void symbolInterleaverEndsAsInDvbT(FftSize fft, int last) {
        assertThat(SymbolInterleaver.cells(fft, 0)).endsWith(last);
    }

    @ParameterizedTest
    @CsvSource({"1, 0 381 631 256 128 509", "2, 4602 4983 5233 4858 4730 5111", "1703, 8724 8349 8599 8980 8852 8477"})
    void matchesAnnexCOfEn300744(int carrier, String codedBits) {
        Signal signal = Signals.dvbT(FftSize.K2, Guard.G1_4, Modulation.QAM64, Hierarchy.NONE, CodeRate.R1_2, null);
        int[] addresses = new BitPlacement(signal).addresses(Layer.HP, 0);
        assertThat(Arrays.stream(numbers(codedBits)).map(i -> addresses[i] - 8 * carrier))
                .containsExactly(0, 4, 1, 5, 2, 6);
    }

    /** The bits y that a layer's first coded bits become (EN 300 744 clause 4.3.4.1). */
    @ParameterizedTest
    @CsvSource({
        "QPSK, NONE, HP, 0 1",
        "QAM16, NONE, HP, 0 2 1 3",
        "QAM64, NONE, HP, 0 2 4 1 3 5",
        "QAM16, ALPHA_1, HP, 0 1",
        "QAM16, ALPHA_1, LP, 2 3",
        "QAM64, ALPHA_1, HP, 0 1",
        "QAM64, ALPHA_1, LP, 2 4 3 5"
    })
    void demultiplexesAsTheStandardSays(Modulation modulation, Hierarchy hierarchy, Layer layer, String order) {
        CodeRate lp = hierarchy == Hierarchy.NONE ? null : CodeRate.R1_2;
        Signal signal = Signals.dvbT(FftSize.K2, Guard.G1_4, modulation, hierarchy, CodeRate.R1_2, lp);
        int[] addresses = new BitPlacement(signal).addresses(layer, 0);
        assertThat(Arrays.stream(addresses)
                        .map(place -> place % 4 * 2 + place / 4 % 2)
                        .toArray())
                .startsWith(numbers(order));
    }

    @Property(tries = 30, seed = "1")
    void theLayersFillEveryBitOfEveryDataCellOnce(@ForAll("signals") Signal signal, @ForAll int symbol) {
        var placement = new BitPlacement(signal);
        int[] filled = signal.layers().stream()
                .flatMapToInt(layer -> Arrays.stream(placement.addresses(layer, symbol)))
                .sorted()
                .toArray();
        int[] all = Arrays.stream(CarrierMap.of(signal.fft()).dataCarriers(symbol))
                .flatMap(k -> IntStream.range(8 * k, 8 * k + 8))
                .filter(place -> place % 4 < signal.modulation().bitsPerCell() / 2)
                .toArray();
        assertThat(filled).isEqualTo(all);
        if (signal.hierarchy() != Hierarchy.NONE) {
            assertThat(Arrays.stream(placement.addresses(Layer.HP, symbol))).allMatch(place -> place % 4 == 0);
        }
    }

    @Provide
    Arbitrary<Signal> signals() {
        return Signals.any();
    }

    private static int[] numbers(String list) {
        return Arrays.stream(list.split(" ")).mapToInt(Integer::parseInt).toArray();
    }
}
