package dev.layercast.receiver.dvbsh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Signals;
import dev.layercast.receiver.ofdm.Mode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShCodingTest {
    @Test
    void turboInterleaverMatchesTheCheckValues() {
        int[] p = TurboInterleaver.permutation();
        assertThat(p).startsWith(13, 8527, 4183, 2063, 10241, 6477, 1037, 9217).endsWith(7680);
        assertThat(IntStream.range(0, p.length).mapToLong(k -> (long) k * p[k]).sum())
                .isEqualTo(463812063000L);
        assertThat(Arrays.stream(p).sorted().toArray())
                .isEqualTo(IntStream.range(0, 12282).toArray());
    }

    /** The block of the TDM signalling field, which OFDM does not use. */
    @Test
    void turboInterleaverMatchesTheCheckValuesOfTheShortBlock() {
        int[] p = TurboInterleaver.permutation(
                1146, 3, 27, 15, 13, 29, 5, 1, 31, 3, 9, 15, 31, 17, 5, 39, 1, 19, 27, 15, 13, 45, 5, 33, 15, 13, 9, 15,
                31, 17, 5, 15, 33);
        assertThat(p)
                .hasSize(1146)
                .startsWith(3, 1051, 527, 285, 769, 131, 655, 401)
                .endsWith(960);
        assertThat(IntStream.range(0, p.length).map(k -> k * p[k]).sum()).isEqualTo(376554084);
    }

    @ParameterizedTest
    @CsvSource({"K1, 16", "K2, 8", "K4, 4", "K8, 2"})
    void anShFrameIsWholeOfdmFrames(FftSize fft, int frames) {
        Signal qpsk = Signals.dvbSh(fft, Guard.G1_4, Modulation.QPSK, Hierarchy.NONE, CodeRate.R1_2, null);
        Signal plain = Signals.dvbSh(fft, Guard.G1_4, Modulation.QAM16, Hierarchy.NONE, CodeRate.R1_2, null);
        Signal layered =
                Signals.dvbSh(fft, Guard.G1_4, Modulation.QAM16, Hierarchy.ALPHA_1, CodeRate.R1_2, CodeRate.R1_2);
        assertThat(ShCoding.symbolsPerFrame(qpsk))
                .isEqualTo(68 * frames)
                .isEqualTo(ShCoding.symbolsPerFrame(layered))
                .isEqualTo(2 * ShCoding.symbolsPerFrame(plain));
        assertThat(68
                        * frames
                        * Mode.of(qpsk).symbolSamples()
                        / qpsk.bandwidth().sampleRateHz())
                .isCloseTo(0.243712, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "R1_5, FCCC7506, D71AB71B, 85BCDE87, 69891043",
        "R2_9, F991C832, 612942C9, 979F81FF, 667FE2F2",
        "R1_4, FB234192, 7BB9218E, A77D3EB5, B9EC011A",
        "R2_7, F68C0D2A, 52052751, 95741B17, 3B761019",
        "R1_3, F49629C1, 975AC61C, FE24F757, FF5653B9",
        "R1_3C, F5306AA8, F04F1BF9, DBA66D7A, 356C9608",
        "R2_5, D986A513, ECCCA110, BBAF66C3, 38E84A21",
        "R2_5C, E93AB842, 98EE9912, F05B9F9A, A311F9D6",
        "R1_2, F149C4B9, 6FC133E3, 86B4D2A2, 4C4014F8",
        "R1_2C, E44C80F9, 2513675F, C7E192E6, 6161833F",
        "R2_3, CCA83A00, 9E5162F7, E1D5D16F, B52348F9",
        "R2_3C, D06A3230, 10D4C63D, F1B1D547, 222D02AA"
    })
    void codewordsMatchTheCheckValues(
            CodeRate rate, String puncturedStart, String puncturedCrc, String sentStart, String sentCrc) {
        byte[] mother = new byte[ShCoding.turboCode().motherBits()];
        ShCoding.turboCode().encode(CheckValues.eFrame(0), mother);
        byte[] punctured = pick(mother, Puncturing.of(rate).indices());
        byte[] sent = pick(mother, ShCoding.of(rate).motherIndices());
        assertThat(CheckValues.start(punctured)).isEqualTo(puncturedStart);
        assertThat(CheckValues.crc32(punctured)).isEqualTo(puncturedCrc);
        assertThat(CheckValues.start(sent)).isEqualTo(sentStart);
        assertThat(CheckValues.crc32(sent)).isEqualTo(sentCrc);
    }

    @ParameterizedTest
    @CsvSource({
        "R1_5, 61410, 30, 60480, 27, 6",
        "R2_9, 55269, 27, 54432, 30, 6",
        "R1_4, 49128, 24, 48384, 34, 0",
        "R2_7, 42987, 21, 42336, 38, 18",
        "R1_3, 36846, 18, 36288, 45, 6",
        "R1_3C, 36846, 18, 36288, 45, 6",
        "R2_5, 30704, 16, 30240, 54, 6",
        "R2_5C, 30704, 16, 30240, 54, 6",
        "R1_2, 24564, 12, 24192, 68, 0",
        "R1_2C, 24564, 12, 24192, 68, 0",
        "R2_3, 18422, 10, 18144, 90, 6",
        "R2_3C, 18424, 8, 18144, 90, 6"
    })
    void lengthsFillTheShFrame(CodeRate rate, int dataBits, int tailBits, int sentBits, int codewords, int paddingCu) {
        int[] punctured = Puncturing.of(rate).indices();
        ShCoding coding = ShCoding.of(rate);
        assertThat(Arrays.stream(punctured).filter(place -> place < 6 * 12282).count())
                .isEqualTo(dataBits);
        assertThat(punctured.length)
                .isEqualTo(dataBits + tailBits)
                .isEqualTo(12288 * rate.denominator() / rate.numerator());
        assertThat(coding.motherIndices().length).isEqualTo(sentBits).isEqualTo(coding.cycles() * 48 * 126);
        assertThat(coding.codewordsPerFrame()).isEqualTo(codewords);
        assertThat(codewords * coding.cycles() * 3 + paddingCu).isEqualTo(816);
    }

    @ParameterizedTest
    @CsvSource({"R1_3, R1_3C", "R2_5, R2_5C", "R1_2, R1_2C", "R2_3, R2_3C"})
    void complementaryPatternsShareNoDataParity(CodeRate standard, CodeRate complementary) {
        int[] other = Puncturing.of(complementary).indices();
        assertThat(Arrays.stream(Puncturing.of(standard).indices())
                        .filter(place -> place < 6 * 12282 && place % 3 != 0))
                .isNotEmpty()
                .allMatch(place -> Arrays.binarySearch(other, place) < 0);
    }

    private static byte[] pick(byte[] mother, int[] indices) {
        byte[] bits = new byte[indices.length];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = mother[indices[i]];
        }
        return CheckValues.packed(bits);
    }
}
