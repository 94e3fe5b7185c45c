package dev.layercast.dsp.estimate;

import dev.layercast.dsp.Cells;

/**
 * The taps of a block of carriers, and a shortcut of low rank. Where the echoes are short, a few carriers determine all the
 * rest. So only those, the <i>knots</i>, are estimated from the columns, and the others are interpolated.
 */
final class BlockFilter {
    /** With more, the shortcut saves little or no work. */
    static final int MOST_KNOTS = 32;

    /** The number of knots is a multiple of this, which fills a vector of 256 bits. */
    private static final int KNOT_STEP = 8;

    /** The error that interpolating may add, over the noise: 0.004 dB. */
    private static final double MOST_ERROR = 0.001;

    /** Two products take more loads and stores than one, so they must do with this share of its multiplications. */
    private static final double MOST_WORK = 0.8;

    final Taps whole;
    final Taps toKnots;
    final Taps fromKnots;

    /** 0 if the shortcut is not to be taken. */
    int knots;

    private final int[] knotCarriers = new int[MOST_KNOTS];

    BlockFilter(int inputs, int outputs) {
        whole = new Taps(inputs, outputs);
        toKnots = new Taps(inputs, Cells.padded(MOST_KNOTS));
        fromKnots = new Taps(MOST_KNOTS, outputs);
    }

    /** Takes the fewest knots that stand for the whole taps, if that saves work. */
    void factor(Correlation channel, double noise, HermitianSolver solver) {
        double mostKnots =
                Math.min(MOST_KNOTS, MOST_WORK * whole.inputs * whole.outputs / (whole.inputs + whole.outputs));
        for (knots = KNOT_STEP; knots <= mostKnots; knots += KNOT_STEP) {
            if (designInterpolation(channel, MOST_ERROR * noise / 4, solver) < MOST_ERROR * noise) {
                for (int m = 0; m < whole.inputs; m++) {
                    for (int knot = 0; knot < knots; knot++) {
                        toKnots.re[m * toKnots.outputs + knot] = whole.re[m * whole.outputs + knotCarriers[knot]];
                        toKnots.im[m * toKnots.outputs + knot] = whole.im[m * whole.outputs + knotCarriers[knot]];
                    }
                }
                return;
            }
        }
        knots = 0;
    }

    /** The real part of the weight that an input has in an output, by the way that is taken. */
    float realTap(int input, int output) {
        float sum = knots == 0 ? whole.re[input * whole.outputs + output] : 0;
        for (int knot = 0; knot < knots; knot++) {
            int to = input * toKnots.outputs + knot;
            int from = knot * fromKnots.outputs + output;
            sum += toKnots.re[to] * fromKnots.re[from] - toKnots.im[to] * fromKnots.im[from];
        }
        return sum;
    }

    /**
     * Returns the mean square error of interpolating the channel itself, which bounds that of interpolating its Wiener
     * estimate. {@code loading} is added to the diagonal, and keeps the weights small.
     */
    private double designInterpolation(Correlation channel, double loading, HermitianSolver solver) {
        int outputs = fromKnots.outputs;
        for (int i = 0; i < knots; i++) {
            // Halfway between even spacing, which suits long echoes, and Chebyshev's, which suits short ones.
            double even = i / (knots - 1.0);
            knotCarriers[i] = (int) Math.round((outputs - 1) * (even + (1 - StrictMath.cos(Math.PI * even)) / 2) / 2);
            for (int j = 0; j <= i; j++) {
                solver.aRe[i][j] = channel.re(knotCarriers[i] - knotCarriers[j]) + (i == j ? loading : 0);
                solver.aIm[i][j] = channel.im(knotCarriers[i] - knotCarriers[j]);
            }
            for (int k = 0; k < outputs; k++) {
                solver.bRe[i][k] = channel.re(knotCarriers[i] - k);
                solver.bIm[i][k] = channel.im(knotCarriers[i] - k);
            }
        }
        solver.solve(knots, outputs);
        double explained = 0;
        for (int i = 0; i < knots; i++) {
            for (int k = 0; k < outputs; k++) {
                fromKnots.re[i * outputs + k] = (float) solver.bRe[i][k];
                fromKnots.im[i * outputs + k] = (float) -solver.bIm[i][k];
                explained += solver.bRe[i][k] * channel.re(knotCarriers[i] - k)
                        + solver.bIm[i][k] * channel.im(knotCarriers[i] - k);
            }
        }
        return 1 - explained / outputs;
    }
}
