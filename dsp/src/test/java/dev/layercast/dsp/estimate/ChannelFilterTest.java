package dev.layercast.dsp.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelFilterTest {
    private static final int CARRIERS = 853;
    private static final int DELAYS = 20;
    private static final double NOISE = 0.05;
    private static final int[] NONE = {};

    private static Correlation correlation(int dopplerBins) {
        return correlation(dopplerBins, 0.001);
    }

    private static Correlation correlation(int dopplerBins, double delayStep) {
        var model = new ChannelModel(DELAYS);
        model.delays = DELAYS;
        model.firstDelay = 0.01;
        model.delayStep = delayStep;
        Arrays.fill(model.delayPower, 1);
        for (int bin = -dopplerBins; bin <= dopplerBins; bin++) {
            model.dopplerPower[Math.floorMod(bin, ChannelModel.DOPPLER_BINS)] = 1;
        }
        var correlation = new Correlation();
        correlation.set(model);
        return correlation;
    }

    /** Draws paths from the model's spectra; stores the channel of {@code symbol}, and returns what is observed around it. */
    private static Cells[] draw(Lattice lattice, int dopplerBins, int symbol, Random random, Cells truth) {
        Cells[] rows = new Cells[lattice.symbols()];
        Arrays.setAll(rows, i -> new Cells(lattice.observations(CARRIERS)));
        truth.clear();
        for (int path = 0; path < DELAYS; path++) {
            double delay = 0.01 + 0.001 * path;
            double doppler = (random.nextInt(2 * dopplerBins + 1) - dopplerBins) / (double) ChannelModel.DOPPLER_BINS;
            double turns = random.nextDouble();
            for (int k = 0; k < CARRIERS; k++) {
                add(truth, k, turns - k * delay, Math.sqrt(1.0 / DELAYS));
            }
            for (int i = 0; i < rows.length; i++) {
                int first = Math.floorMod(symbol + i - lattice.reach(), lattice.period());
                for (int m = first; m < lattice.columns(CARRIERS); m += lattice.period()) {
                    double phase = turns - m * lattice.spacing() * delay + (i - lattice.reach()) * doppler;
                    add(rows[i], m / lattice.period(), phase, Math.sqrt(1.0 / DELAYS));
                }
            }
        }
        for (Cells row : rows) {
            for (int i = 0; i < row.re.length; i++) {
                add(row, i, random.nextDouble(), Math.sqrt(NOISE));
            }
        }
        return rows;
    }

    private static void add(Cells cells, int at, double turns, double magnitude) {
        cells.re[at] += (float) (magnitude * Math.cos(2 * Math.PI * turns));
        cells.im[at] += (float) (magnitude * Math.sin(2 * Math.PI * turns));
    }

    private static double error(Cells a, Cells b) {
        double sum = 0;
        for (int k = 0; k < CARRIERS; k++) {
            sum += Math.pow(a.re[k] - b.re[k], 2) + Math.pow(a.im[k] - b.im[k], 2);
        }
        return sum / CARRIERS;
    }

    /** With 17 bins the Doppler spread is twice what the pilots of one column can follow. */
    @ParameterizedTest
    @CsvSource({"true, true, 1, 0.002", "true, true, 17, 0.012", "true, false, 2, 0.04", "false, true, 6, 0.001"})
    void theErrorIsSmallAndAsPredicted(boolean scattered, boolean wiener, int dopplerBins, double most) {
        Lattice lattice = scattered ? Lattice.SCATTERED : Lattice.DENSE;
        var filters = new ChannelFilter[] {
            new ChannelFilter(lattice, CARRIERS, Kernel.PLAIN), new ChannelFilter(lattice, CARRIERS, Kernel.VECTOR)
        };
        for (ChannelFilter filter : filters) {
            if (wiener) {
                filter.designWiener(correlation(dopplerBins), NOISE);
            } else {
                filter.designLinear(correlation(dopplerBins), NOISE);
            }
        }
        var random = new Random(1);
        Cells truth = new Cells(CARRIERS);
        Cells plain = new Cells(CARRIERS);
        Cells vector = new Cells(CARRIERS);
        double mean = 0;
        for (int symbol = 0; symbol < 8; symbol++) {
            Cells[] rows = draw(lattice, dopplerBins, symbol, random, truth);
            filters[0].estimate(symbol, rows, NONE, 0, plain);
            filters[1].estimate(symbol, rows, NONE, 0, vector);
            assertThat(error(plain, vector)).isZero();
            mean += error(vector, truth) / 8;
        }
        assertThat(mean).isLessThan(most);
        assertThat(mean / filters[1].errorVariance()).isBetween(0.75, 1.45);
    }

    /** The whole taps, applied here, are the reference. */
    @ParameterizedTest
    @CsvSource({"0.0005, 0.05, 8", "0.001, 0.002, 8", "0.006, 0.01, 16", "0.015, 0.001, 24", "0.025, 0.001, 0"})
    void theShortcutTakesMoreKnotsForLongerEchoesAndStaysWithinItsError(double delayStep, double noise, int knots) {
        var channel = correlation(1, delayStep);
        var design = new FilterDesign(Lattice.DENSE);
        design.wiener(channel, noise);
        BlockFilter block = design.middle;
        assertThat(block.knots).isEqualTo(knots);

        var random = new Random(3);
        var kernel = new FilterKernel();
        int inputs = block.whole.inputs;
        double sum = 0;
        for (int trial = 0; trial < 20 && knots > 0; trial++) {
            Cells columns = new Cells(inputs);
            for (int path = 0; path < DELAYS; path++) {
                double turns = random.nextDouble();
                for (int m = 0; m < inputs; m++) {
                    add(columns, m, turns - m * (0.01 + delayStep * path), Math.sqrt(1.0 / DELAYS));
                }
            }
            Cells whole = new Cells(CARRIERS);
            Cells atKnots = new Cells(knots);
            Cells interpolated = new Cells(CARRIERS);
            kernel.multiply(block.whole, inputs, Lattice.BLOCK, columns, 0, whole, 0);
            kernel.multiply(block.toKnots, inputs, knots, columns, 0, atKnots, 0);
            kernel.multiply(block.fromKnots, knots, Lattice.BLOCK, atKnots, 0, interpolated, 0);
            sum += error(whole, interpolated) * CARRIERS / Lattice.BLOCK / 20;
        }
        assertThat(sum).isLessThan(0.001 * noise);
    }

    @Test
    void doesWithoutSpoiledColumns() {
        var filter = new ChannelFilter(Lattice.SCATTERED, CARRIERS, Kernel.VECTOR);
        filter.designWiener(correlation(1), NOISE);
        Cells truth = new Cells(CARRIERS);
        Cells[] rows = draw(Lattice.SCATTERED, 1, 0, new Random(2), truth);
        for (int i = 0; i < rows.length; i += 4) {
            rows[i].re[1] += 100;
            rows[i].re[30] += 100;
            rows[i].im[70] += 100;
        }
        Cells estimate = new Cells(CARRIERS);
        filter.estimate(0, rows, new int[] {4, 120, 280}, 3, estimate);
        assertThat(error(estimate, truth)).isLessThan(0.002);
    }

    @Test
    void knowsTheWeightOfACellInItsOwnEstimate() {
        var filter = new ChannelFilter(Lattice.DENSE, CARRIERS, Kernel.VECTOR);
        filter.designWiener(correlation(6), NOISE);
        Cells estimate = new Cells(CARRIERS);
        for (int k : new int[] {0, 23, 24, 400, 800, CARRIERS - 1}) {
            Cells[] rows = new Cells[Lattice.DENSE.symbols()];
            Arrays.setAll(rows, i -> new Cells(CARRIERS));
            rows[Lattice.DENSE.reach()].re[k] = 1;
            filter.estimate(0, rows, NONE, 0, estimate);
            assertThat(filter.ownWeight(k)).isPositive().isCloseTo(estimate.re[k], within(1e-6f));
        }
    }
}
