package dev.layercast.receiver.standards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.Signals;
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

    /** EN 300 744 annex A. */
    @ParameterizedTest
    @CsvSource({
        "QAM16, NONE, R1_2, HP, 9.3",
        "QAM64, NONE, R2_3, HP, 16.7",
        "QAM64, NONE, R7_8, HP, 20.2",
        "QAM16, ALPHA_2, R3_4, LP, 16.3",
        "QAM64, ALPHA_1, R2_3, HP, 12.5",
        "QAM64, ALPHA_2, R1_2, LP, 17.1"
    })
    void agreesWithTheDvbTStandard(
            Modulation modulation, Hierarchy hierarchy, CodeRate rate, Layer layer, double cnDb) {
        var signal = Signals.dvbT(
                FftSize.K2, Guard.G1_4, modulation, hierarchy, rate, hierarchy == Hierarchy.NONE ? null : rate);
        assertThat(Threshold.cnDb(signal, layer)).isCloseTo(cnDb, within(0.7));
    }
}
