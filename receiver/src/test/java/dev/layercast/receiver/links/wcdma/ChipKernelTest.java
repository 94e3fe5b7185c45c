package dev.layercast.receiver.links.wcdma;

import static dev.layercast.receiver.links.wcdma.Spreader.CHIPS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.dsp.Cells;
import dev.layercast.receiver.links.RandomValues;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChipKernelTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 7})
    void theVectorLoopsEqualThePlainOnes(int delay) {
        assertThat(results(new VectorChipKernel(), delay)).isDeepEqualTo(results(new ChipKernel(), delay));
    }

    private static float[][] results(ChipKernel kernel, int delay) {
        var random = new SplittableRandom(1);
        var chips = new Cells(CHIPS + delay);
        var gains = new Cells(Spreader.SYMBOLS);
        var sum = new Cells(CHIPS + delay);
        for (Cells cells : List.of(chips, gains, sum)) {
            RandomValues.rayleigh(cells.re, random);
            RandomValues.rayleigh(cells.im, random);
        }
        var partialSums = new Cells(CHIPS / 256 * Cells.LANES);
        kernel.addProducts(chips, 0, gains, -0.6f, -0.6f, sum, delay);
        kernel.addProducts(chips, delay, gains, 1, -1, sum, 0);
        kernel.correlate(sum, delay, chips, 256, partialSums);
        return new float[][] {sum.re, sum.im, partialSums.re, partialSums.im};
    }
}
