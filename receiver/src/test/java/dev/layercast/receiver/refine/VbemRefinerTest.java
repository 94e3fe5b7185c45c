package dev.layercast.receiver.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.SoftBits;
import dev.layercast.dsp.estimate.ChannelModel;
import dev.layercast.receiver.CellStream;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.grid.Grid;
import dev.layercast.receiver.grid.PackedCells;
import dev.layercast.receiver.grid.Reach;
import dev.layercast.receiver.grid.Retention;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.rows.Row;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VbemRefinerTest {
    private static final Signal SIGNAL = Signal.DEFAULT;
    private static final int ROWS = 200;
    private static final float OFFSET = 0.1f;

    /**
     * With every cell known, one step takes an offset e of the estimate to e (1 - 1.08 / 0.75): the cells' mean power
     * over the information that it assumes. The improved form takes half that step. The noise is that of 96 by 17 cells.
     */
    @ParameterizedTest
    @CsvSource({"VBEM, -0.43", "IMPROVED_VBEM, 0.285"})
    void knownCellsTakeOutAnErrorOfTheEstimate(Estimator choice, double share) {
        var retention = new Retention(0, new Reach(ROWS, ROWS, 0, 0, true), 0);
        var grid = new Grid(SIGNAL, retention, Kernel.best());
        var model = new ChannelModel(1);
        model.delays = 1;
        model.delayPower[0] = 1;
        model.dopplerPower[0] = 1;
        var rows = new CellStream(SIGNAL, 1, 8, CellStream.Channel.FLAT);
        for (int n = 0; n < ROWS; n++) {
            Row row = rows.next();
            Arrays.fill(row.channel.im, OFFSET);
            row.errorToSignal = OFFSET * OFFSET;
            row.correlation.set(model);
            row.isRefinable = true;
            grid.add(row);
            for (Layer layer : Layer.values()) {
                byte[] priors = rows.bits[layer.ordinal()].clone();
                for (int i = 0; i < priors.length; i++) {
                    priors[i] = (byte) (SoftBits.CERTAIN * (1 - 2 * priors[i]));
                }
                grid.cells().setPriors(layer, (long) n * priors.length, priors.length, ROWS, priors, 0);
            }
        }
        var refiner = new VbemRefiner(grid.cells(), SIGNAL.fft(), BitPlacement.constellationOf(SIGNAL), Kernel.best());
        float precision = grid.cells().precision(100);

        assertThat(refiner.isWorthwhile(Estimator.AUTO, ROWS)).isTrue();
        assertThat(refiner.isWorthwhile(Estimator.WIENER, ROWS)).isFalse();
        assertThat(List.of(10, 100, 195)).map(row -> refiner.isDue(row, ROWS)).containsExactly(false, true, false);
        refiner.refine(choice, 100, ROWS);

        assertThat(Arrays.stream(grid.cells().channel(100))
                        .mapToDouble(PackedCells::im)
                        .average()
                        .orElseThrow())
                .isCloseTo(share * OFFSET, within(0.005));
        assertThat(grid.cells().precision(100)).isGreaterThan(precision);
        assertThat(refiner.isDue(100, ROWS)).isFalse();
    }
}
