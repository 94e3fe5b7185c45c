package dev.layercast.receiver.refine;

import dev.layercast.dsp.estimate.Correlation;
import java.util.Arrays;

/** The least-mean-square estimate of a channel's slope in time, from its values in the symbols on either side. */
final class Differentiator {
    /** Symbols on either side. Five keep the error below a hundredth up to 0.36 cycles a symbol. */
    static final int REACH = 5;

    /** Of Gauss-Seidel, which converges slowly where the channel hardly moves. */
    private static final int SWEEPS = 400;

    /** The slope, for each symbol, is the sum of these times the difference between the symbols 1, 2, ... later and earlier. */
    private final double[] weights = new double[REACH];

    private final double[][] covariance = new double[REACH][REACH];
    private final double[] wanted = new double[REACH];

    /** {@code errorToSignal} is the error of each value. */
    void design(Correlation channel, double errorToSignal) {
        for (int i = 0; i < REACH; i++) {
            for (int j = 0; j < REACH; j++) {
                covariance[i][j] = 2 * (channel.time(i - j) - channel.time(i + j + 2))
                        + (i == j ? 2 * Math.max(errorToSignal, 1e-3) : 0);
            }
            wanted[i] = -2 * channel.timeSlope(i + 1);
        }
        Arrays.fill(weights, 0);
        for (int sweep = 0; sweep < SWEEPS; sweep++) { // Gauss-Seidel
            for (int i = 0; i < REACH; i++) {
                double rest = wanted[i];
                for (int j = 0; j < REACH; j++) {
                    rest -= covariance[i][j] * weights[j];
                }
                weights[i] += rest / covariance[i][i];
            }
        }
    }

    /** The weight of the difference between the symbols {@code distance} later and earlier. */
    float weight(int distance) {
        return (float) weights[distance - 1];
    }
}
