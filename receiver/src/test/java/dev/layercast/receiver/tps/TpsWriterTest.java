package dev.layercast.receiver.tps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Signals;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TpsWriterTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0011010111101110 010111 00 01 000 000 000 10 00 00000000 000000 01001001110000",
        "1, 1100101000010001 010111 01 01 000 000 000 10 00 00000000 000000 00011101011100"
    })
    void dvbTMatchesTheCheckValues(int frame, String expected) {
        var writer = new TpsWriter(
                Signals.dvbT(FftSize.K2, Guard.G1_8, Modulation.QAM16, Hierarchy.NONE, CodeRate.R1_2, null));
        assertThat(writer.sign(68L * frame)).isOne();
        assertThat(bits(l -> writer.sign(68L * frame + l))).isEqualTo(expected.replace(" ", ""));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0011010111101110 100101 00 01 010 0100 0 0 11 00 00010010 00101 1 01100100101110",
        "1, 1100101000010001 100101 01 01 010 1100 0 0 11 00 00110100 00000 1 01100100001111",
        "2, 0011010111101110 100101 10 01 010 1000 0 0 11 00 00010010 10000 1 10000101110011",
        "3, 1100101000010001 100101 11 01 010 0000 0 0 11 00 00110100 00000 1 01000110010011"
    })
    void dvbShMatchesTheCheckValues(int frame, String expected) {
        Signal signal = Signals.dvbSh(
                FftSize.K2, Guard.G1_4, Modulation.QAM16, Hierarchy.ALPHA_2, CodeRate.R1_3, CodeRate.R1_2);
        var writer = new TpsWriter(signal, OptionalInt.of(0x1234));
        assertThat(bits(l -> writer.sign(68L * frame + l))).isEqualTo(expected.replace(" ", ""));
    }

    @ParameterizedTest
    @CsvSource({
        "K1, QPSK, 0000 0101 1010 1111 0000",
        "K1, QAM16, 0000 0101 0000 0101 0000",
        "K2, QPSK, 0000 0101 0000 0101 0000",
        "K2, QAM16, 0000 0000 0000 0000 0000",
        "K8, QPSK, 0000 0000 0000 0000 0000"
    })
    void numbersTheSuperFramesOfAnShFrame(FftSize fft, Modulation modulation, String s35) {
        var writer = new TpsWriter(Signals.dvbSh(fft, Guard.G1_4, modulation, Hierarchy.NONE, CodeRate.R1_3, null));
        assertThat(IntStream.range(0, 20)
                        .mapToObj(
                                frame -> bits(l -> writer.sign(68L * frame + l)).substring(34, 35))
                        .collect(Collectors.joining()))
                .isEqualTo(s35.replace(" ", ""));
    }

    private static String bits(IntUnaryOperator sign) {
        return IntStream.range(1, 68)
                .mapToObj(l -> sign.applyAsInt(l) == sign.applyAsInt(l - 1) ? "0" : "1")
                .collect(Collectors.joining());
    }
}
