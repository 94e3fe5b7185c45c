package dev.layercast.receiver.ofdm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Signals;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymbolModulatorTest {
    /** The magnitudes are the standard's for (y2, y4) = 00, 10, 01, 11, with the mean power that they are divided by. */
    @ParameterizedTest
    @CsvSource({
        "QPSK, NONE, 1, 2",
        "QAM16, NONE, 3 1, 10",
        "QAM16, ALPHA_1, 3 1, 10",
        "QAM16, ALPHA_2, 4 2, 20",
        "QAM16, ALPHA_4, 6 4, 52",
        "QAM64, NONE, 7 1 5 3, 42",
        "QAM64, ALPHA_1, 7 1 5 3, 42",
        "QAM64, ALPHA_2, 8 2 6 4, 60",
        "QAM64, ALPHA_4, 10 4 8 6, 108"
    })
    void equalsTheSumOverCarriers(Modulation modulation, Hierarchy hierarchy, String magnitudes, int power) {
        CodeRate lp = hierarchy == Hierarchy.NONE ? null : CodeRate.R1_2;
        Signal signal = Signals.dvbT(FftSize.K2, Guard.G1_8, modulation, hierarchy, CodeRate.R1_2, lp);
        int symbol = power % 7;
        int tpsSign = symbol % 2 == 0 ? 1 : -1;
        var modulator = new SymbolModulator(signal);
        int[] labels = new int[2 * 1705];
        Random random = new Random(1);
        for (Layer layer : signal.layers()) {
            int[] addresses = new BitPlacement(signal).addresses(layer, symbol);
            byte[] bits = new byte[addresses.length];
            for (int i = 0; i < bits.length; i++) {
                bits[i] = (byte) random.nextInt(2);
                labels[addresses[i] / 4] |= bits[i] << addresses[i] % 4;
            }
            modulator.place(layer, symbol, bits);
        }
        float[] iq = new float[2 * 2304];
        modulator.modulate(symbol, tpsSign, iq);

        CarrierMap map = CarrierMap.of(FftSize.K2);
        double[] cells = new double[labels.length];
        for (int i = 0; i < cells.length; i++) {
            int k = i / 2;
            if (Arrays.binarySearch(map.dataCarriers(symbol), k) >= 0) {
                int magnitude = Integer.parseInt(magnitudes.split(" ")[labels[i] / 2]);
                cells[i] = (1 - labels[i] % 2 * 2) * magnitude / Math.sqrt(power);
            } else if (i % 2 == 0) {
                cells[i] = map.pilot(k) * (Arrays.binarySearch(map.tps(), k) >= 0 ? 0.75 * tpsSign : 1);
            }
        }
        double scale = 0.2 / Math.sqrt(1512 + 17 + 176 * 16 / 9.0);
        for (int n = -256; n < 2048; n += 47) {
            double re = 0;
            double im = 0;
            for (int k = 0; k < 1705; k++) {
                double angle = 2 * Math.PI * (k - 852) * n / 2048;
                re += cells[2 * k] * Math.cos(angle) - cells[2 * k + 1] * Math.sin(angle);
                im += cells[2 * k] * Math.sin(angle) + cells[2 * k + 1] * Math.cos(angle);
            }
            assertThat(Math.hypot(iq[2 * (n + 256)] - scale * re, iq[2 * (n + 256) + 1] - scale * im))
                    .isCloseTo(0, within(1e-5));
        }
    }
}
