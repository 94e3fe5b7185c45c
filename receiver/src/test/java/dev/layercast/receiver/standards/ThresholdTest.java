package dev.layercast.receiver.standards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.receiver.CellStream;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.LayerStatus;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.Outcome;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Signals;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThresholdTest {
    /** From a separate simulation with a known channel. */
    @ParameterizedTest
    @CsvSource({
        "NONE, R1_5, HP, 0.7",
        "NONE, R2_3, HP, 9.4",
        "ALPHA_1, R1_2, HP, 4.0",
        "ALPHA_1, R1_5, LP, 4.0",
        "ALPHA_2, R1_3, HP, -0.2",
        "ALPHA_2, R1_3, LP, 9.0",
        "ALPHA_4, R2_3, LP, 17.8"
    })
    void agreesWithSimulatedDvbSh(Hierarchy hierarchy, CodeRate rate, Layer layer, double cnDb) {
        var signal = Signals.dvbSh(
                FftSize.K2, Guard.G1_4, Modulation.QAM16, hierarchy, rate, hierarchy == Hierarchy.NONE ? null : rate);
        assertThat(Threshold.cnDb(signal, layer)).isCloseTo(cnDb, within(0.25));
    }

    /** A little either side of the threshold, the decoders lose far more and far less than 1 % of the packets. */
    @ParameterizedTest
    @CsvSource({
        "QPSK, NONE, R1_2, HP",
        "QPSK, NONE, R3_4, HP",
        "QPSK, NONE, R7_8, HP",
        "QAM16, NONE, R5_6, HP",
        "QAM64, NONE, R2_3, HP",
        "QAM16, ALPHA_2, R2_3, LP"
    })
    void isWhereTheFirstPassOfDvbTLosesOnePacketInAHundred(
            Modulation modulation, Hierarchy hierarchy, CodeRate rate, Layer layer) throws IOException {
        var signal = Signals.dvbT(
                FftSize.K2, Guard.G1_4, modulation, hierarchy, rate, hierarchy == Hierarchy.NONE ? null : rate);
        double thresholdDb = Threshold.cnDb(signal, layer);

        assertThat(lostShare(signal, layer, thresholdDb - 0.4)).isGreaterThan(0.03);
        assertThat(lostShare(signal, layer, thresholdDb + 0.3)).isLessThan(0.005);
    }

    private static double lostShare(Signal signal, Layer layer, double cnDb) throws IOException {
        LayerStatus status = Outcome.of(
                        signal, new CellStream(signal, 0.01, cnDb, CellStream.Channel.FLAT), Decoder.BASIC)
                .status()
                .layer(layer);
        return status.lost() / (double) status.expected();
    }
}
