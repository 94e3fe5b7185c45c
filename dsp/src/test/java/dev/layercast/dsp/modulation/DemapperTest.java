package dev.layercast.dsp.modulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.SoftBits;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemapperTest {
    private static final int CELLS = 200;

    /** The levels of EN 300 744 figure 9 by label, where bit 0 is the sign. */
    private static double[] levels(int bits, int alpha) {
        double[] magnitudes =
                switch (bits) {
                    case 1 -> new double[] {1};
                    case 2 -> new double[] {alpha + 2, alpha};
                    default -> new double[] {alpha + 6, alpha, alpha + 4, alpha + 2};
                };
        double rms = Math.sqrt(
                2 * Arrays.stream(magnitudes).map(m -> m * m).average().orElseThrow());
        double[] levels = new double[2 * magnitudes.length];
        Arrays.setAll(levels, label -> (1 - 2 * (label & 1)) * magnitudes[label >> 1] / rms);
        return levels;
    }

    /** Each level's likelihood, times the priors of bits 0 and 1. */
    private static double[] posteriors(double[] levels, double u, double g, int signPrior, int magnitudePrior) {
        double[] weights = new double[levels.length];
        Arrays.setAll(
                weights,
                label -> Math.exp(levels[label] * (2 * u - g * levels[label])
                        - ((label & 1) * signPrior + (label >> 1 & 1) * magnitudePrior) / (double) SoftBits.PER_NAT));
        return weights;
    }

    private static double steps(double[] weights, int bit) {
        double[] sides = new double[2];
        for (int label = 0; label < weights.length; label++) {
            int side = label >> bit & 1;
            sides[side] = weights.length == 8 ? Math.max(sides[side], weights[label]) : sides[side] + weights[label];
        }
        return Math.max(-127, Math.min(127, SoftBits.PER_NAT * Math.log(sides[0] / sides[1])));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 1", "2, 2", "2, 4", "3, 1", "3, 4"})
    void bothKernelsMatchASumOverAllLevels(int bits, int alpha) {
        var random = new Random(bits + alpha);
        Cells y = new Cells(CELLS);
        Cells h = new Cells(CELLS);
        float[] weights = new float[y.re.length];
        for (float[] part : new float[][] {y.re, y.im, h.re, h.im, weights}) {
            for (int k = 0; k < CELLS; k++) {
                part[k] = part == weights ? random.nextFloat() : 2 * random.nextFloat() - 1;
            }
        }
        var demapper = new Demapper(new Constellation(bits, alpha), CELLS, Kernel.VECTOR);
        byte[] soft = new byte[demapper.softBytes()];
        byte[] plain = new byte[demapper.softBytes()];
        demapper.demap(y, h, weights, 20, soft);
        new Demapper(new Constellation(bits, alpha), CELLS, Kernel.PLAIN).demap(y, h, weights, 20, plain);
        assertThat(soft).isEqualTo(plain);
        for (int k = 0; k < CELLS; k++) {
            double[] matched = {y.re[k] * h.re[k] + y.im[k] * h.im[k], y.im[k] * h.re[k] - y.re[k] * h.im[k]};
            for (int place = 0; place < 2 * bits; place++) {
                double precision = 20 * weights[k];
                double[] all =
                        posteriors(levels(bits, alpha), matched[place % 2] * precision, h.power(k) * precision, 0, 0);
                assertThat((double) soft[demapper.index(k, place % 2, place / 2)])
                        .isCloseTo(steps(all, place / 2), within(0.9));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 1", "2, 4", "3, 2"})
    void priorsCountAsBayesSays(int bits, int alpha) {
        var random = new Random(bits + alpha);
        var demapper = new PriorDemapper(new Constellation(bits, alpha));
        double[] levels = levels(bits, alpha);
        for (int i = 0; i < CELLS; i++) {
            float g = 20 * random.nextFloat();
            float u = g * (2 * random.nextFloat() - 1);
            int sign = random.nextInt(81) - 40;
            int magnitude = random.nextInt(81) - 40;
            assertThat((double) demapper.softBit(0, u, g, magnitude))
                    .isCloseTo(steps(posteriors(levels, u, g, 0, magnitude), 0), within(0.7));
            for (int bit = 1; bit < bits; bit++) {
                assertThat((double) demapper.softBit(bit, u, g, sign))
                        .isCloseTo(steps(posteriors(levels, u, g, sign, 0), bit), within(0.7));
            }
            if (bits < 3) {
                double[] all = posteriors(levels, u, g, sign, magnitude);
                double total = Arrays.stream(all).sum();
                double mean = 0;
                double energy = 0;
                for (int label = 0; label < all.length; label++) {
                    mean += all[label] / total * levels[label];
                    energy += all[label] / total * levels[label] * levels[label];
                }
                demapper.computePosterior(u, g, sign, magnitude);
                assertThat((double) demapper.mean()).isCloseTo(mean, within(0.015));
                assertThat((double) demapper.energy()).isCloseTo(energy, within(0.015));
            }
        }
    }
}
