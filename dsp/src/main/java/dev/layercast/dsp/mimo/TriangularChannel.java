package dev.layercast.dsp.mimo;

import java.util.Arrays;

/**
 * A square channel as the levels of a tree search, which starts at the last level: the upper triangular R with R'R =
 * H'H / N0 + I, for the real channel with its axes in the order of the levels. The I keeps R regular for any channel.
 */
final class TriangularChannel {
    private final int axes;
    private final int[] axisOf;
    private final double[][] r;

    /** H' / N0, by level. */
    private final double[][] matched;

    TriangularChannel(int antennas) {
        axes = 2 * antennas;
        axisOf = new int[axes];
        r = new double[axes][axes];
        matched = new double[axes][axes];
    }

    void factor(Matrix channel, double noisePower) {
        Matrix gram = channel.adjoint().times(channel);
        double[][] rest = new double[axes][axes];
        for (int i = 0; i < axes; i++) {
            for (int j = 0; j < axes; j++) {
                rest[i][j] = gram.real(i, j) / noisePower + (i == j ? 1 : 0);
            }
        }
        factorWeakestFirst(rest);
        for (int level = 0; level < axes; level++) {
            for (int i = 0; i < axes; i++) {
                matched[level][i] = channel.real(i, axisOf[level]) / noisePower;
            }
        }
    }

    /** The axis that a level decides. */
    int axis(int level) {
        return axisOf[level];
    }

    /** An element of R: the gain from the axis of level {@code from} to {@code level}. */
    double gain(int level, int from) {
        return r[level][from];
    }

    /** Stores the z for which |z - Rs|² is |y - Hs|² / N0 + |s|² and a constant, y being a column of {@code received}. */
    void project(Matrix received, int column, double[] target) {
        for (int level = 0; level < axes; level++) {
            double sum = 0;
            for (int antenna = 0; antenna < axes / 2; antenna++) {
                sum += matched[level][2 * antenna] * received.re(antenna, column)
                        + matched[level][2 * antenna + 1] * received.im(antenna, column);
            }
            for (int i = 0; i < level; i++) {
                sum -= r[i][level] * target[i];
            }
            target[level] = sum / r[level][level];
        }
    }

    /** Cholesky with pivoting, so that the strongest axes are decided first. */
    private void factorWeakestFirst(double[][] rest) {
        double[][] rows = new double[axes][];
        boolean[] taken = new boolean[axes];
        for (int level = 0; level < axes; level++) {
            int weakest = -1;
            for (int axis = 0; axis < axes; axis++) {
                if (!taken[axis] && (weakest < 0 || rest[axis][axis] < rest[weakest][weakest])) {
                    weakest = axis;
                }
            }
            taken[weakest] = true;
            axisOf[level] = weakest;
            rest[weakest][weakest] = Math.max(1, rest[weakest][weakest]); // it is, but for rounding
            double pivot = Math.sqrt(rest[weakest][weakest]);
            rows[level] =
                    Arrays.stream(rest[weakest]).map(value -> value / pivot).toArray();
            for (int i = 0; i < axes; i++) {
                for (int j = 0; j < axes; j++) {
                    rest[i][j] -= rows[level][i] * rows[level][j];
                }
            }
        }
        for (int level = 0; level < axes; level++) {
            for (int column = level; column < axes; column++) {
                r[level][column] = rows[level][axisOf[column]];
            }
        }
    }
}
