package dev.layercast.receiver.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.CellStream;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.frontend.OfdmSymbol;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.rows.Row;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** In a flat channel that stands still, where the errors have closed forms. */
class PilotEstimatorTest {
    private static final Mode MODE = Mode.of(Signal.DEFAULT);
    private static final double CN_DB = 10;
    private static final double NOISE = Math.pow(10, (0.335 - CN_DB) / 10);

    private final CellStream rows = new CellStream(Signal.DEFAULT, 1, CN_DB, CellStream.Channel.FLAT);
    private final Row row = new Row(MODE.carriers());
    private final OfdmSymbol symbol = new OfdmSymbol();
    private final PilotEstimator estimator;

    PilotEstimatorTest() {
        symbol.model.delays = 1;
        symbol.model.delayStep = 1e-3;
        symbol.model.delayPower[0] = 1;
        symbol.model.dopplerPower[0] = 1;
        symbol.model.noiseToSignal = NOISE;
        symbol.update = OfdmSymbol.ModelUpdate.RESTARTED;
        symbol.hasSignal = true;
        estimator = new PilotEstimator(MODE, symbol, Kernel.best());
    }

    /** Returns the mean square error of the estimates, away from the start and the edges of the band. */
    private double run(int symbols, boolean linear, Consumer<Cells> disturbance) {
        double sum = 0;
        int count = 0;
        for (int n = 0; n < symbols; n++) {
            symbol.cells.copyFrom(rows.next().received, MODE.carriers());
            disturbance.accept(symbol.cells);
            estimator.add(symbol, linear);
            symbol.update = OfdmSymbol.ModelUpdate.NONE;
            if (estimator.end() > PilotEstimator.DELAY_SYMBOLS) {
                estimator.advance(row);
            }
            for (int k = 100; k < 1600 && estimator.next() > 20; k++, count++) {
                sum += (row.channel.re[k] - 1) * (row.channel.re[k] - 1) + row.channel.im[k] * row.channel.im[k];
            }
        }
        return sum / count;
    }

    /** It is then the mean of the pilots in its window: 32 columns, each seen 33 / 4 times. */
    @Test
    void wienersErrorIsThatOfAMeanOfItsPilots() {
        double closedForm = NOISE / CarrierMap.PILOT_POWER / (32 * 33 / 4.0);

        assertThat(run(1200, false, cells -> {})).isCloseTo(closedForm, withinPercentage(12));
        assertThat(row.errorToSignal).isCloseTo(closedForm, withinPercentage(12));
    }

    /** Straight lines keep 11/16 of a pilot's noise over four symbols, and 19/27 over three carriers. */
    @Test
    void linearInterpolationKeepsHalfOfAPilotsNoise() {
        double closedForm = NOISE / CarrierMap.PILOT_POWER * 11 / 16 * 19 / 27;

        assertThat(run(200, true, cells -> {})).isCloseTo(closedForm, withinPercentage(3));
        assertThat(row.errorToSignal).isCloseTo(closedForm, withinPercentage(3));
    }

    @Test
    void measuresTheNoiseAndWeighsDownACarrierWithASpur() {
        var random = new Random(1);
        run(400, false, cells -> cells.re[300] += (float) (Math.sqrt(99 * NOISE) * random.nextGaussian()));

        assertThat(row.noiseToSignal).isCloseTo(NOISE, withinPercentage(2));
        assertThat(1.0 / row.precision).isCloseTo(NOISE, withinPercentage(8));
        assertThat(row.weights[300]).isBetween(0.005f, 0.02f);
        assertThat(row.weights[320]).isOne();
    }

    @Test
    void aReplayTrainsNothing() {
        run(100, false, cells -> {});
        double noise = row.noiseToSignal;
        float precision = row.precision;
        float[] channel = row.channel.re.clone();
        for (long old = estimator.oldest(); old < estimator.next(); old++) {
            estimator.replay(old, row);
        }

        assertThat(row.noiseToSignal).isEqualTo(noise);
        assertThat(row.precision).isEqualTo(precision);
        assertThat(row.channel.re).isEqualTo(channel);
    }
}
