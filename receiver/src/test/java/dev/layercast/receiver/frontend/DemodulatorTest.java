package dev.layercast.receiver.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.Capture;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.ofdm.Mode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemodulatorTest {
    private static final Signal SIGNAL = Signal.DEFAULT;
    private static final Mode MODE = Mode.of(SIGNAL);

    /** The pilots, which reach both edges of the band, are held to what was sent, and all cells to the flat filter's. */
    @ParameterizedTest
    @CsvSource({"5714285.714285714, false", "6e6, false", "10e6, false", "10e6, true", "20e6, false"})
    void makesUpForTheDroopOnEveryCarrier(double rateHz, boolean sharp) {
        Capture capture = Capture.of(SIGNAL, 0.01).retuned(SIGNAL, rateHz, 0);
        var history = new SourceHistory(new Feed(capture.source()), new Measurements(Kernel.best()));
        var demodulator = new Demodulator(new Resampler(history, SIGNAL.bandwidth(), sharp, Kernel.best()), MODE);
        var tuning = new Tuning();
        tuning.step = rateHz / SIGNAL.bandwidth().sampleRateHz();
        tuning.gain = 1;
        tuning.advance(400.0 * MODE.symbolSamples() + MODE.guardSamples());
        var drooped = new Cells(MODE.carriers());
        var flat = new Cells(MODE.carriers());
        demodulator.demodulate(tuning, -MODE.guardSamples() / 2, drooped);
        demodulator.read(tuning, -MODE.guardSamples() / 2);
        demodulator.transform(MODE.carriers(), flat);

        CarrierMap map = CarrierMap.of(SIGNAL.fft());
        double unit = flat.re[48] / map.pilot(48);
        double error = 0;
        for (int k = 0; k < MODE.carriers(); k++) {
            error += Math.pow(drooped.re[k] - flat.re[k], 2) + Math.pow(drooped.im[k] - flat.im[k], 2);
        }
        assertThat(10 * Math.log10(error / MODE.carriers() / (unit * unit))).isLessThan(-50);
        for (int k : map.continual()) {
            assertThat(Math.hypot(drooped.re[k] / unit - map.pilot(k), drooped.im[k] / unit))
                    .as("carrier %d", k)
                    .isLessThan(0.03);
        }
    }
}
