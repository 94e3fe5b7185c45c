package dev.layercast.dsp.estimate;

/**
 * Solves A X = B for a positive definite A by Cholesky's method, in arrays that it keeps: filters are designed again
 * while the receiver runs, when nothing may allocate.
 */
final class HermitianSolver {
    /** The lower triangle of A; lost in solving. */
    final double[][] aRe;

    final double[][] aIm;
    /** B, with one system in each column; becomes X. */
    final double[][] bRe;

    final double[][] bIm;

    HermitianSolver(int mostUnknowns, int mostSystems) {
        aRe = new double[mostUnknowns][mostUnknowns];
        aIm = new double[mostUnknowns][mostUnknowns];
        bRe = new double[mostUnknowns][mostSystems];
        bIm = new double[mostUnknowns][mostSystems];
    }

    void solve(int unknowns, int systems) {
        factor(unknowns);
        for (int i = 0; i < unknowns; i++) {
            for (int j = 0; j < i; j++) {
                subtract(bRe[i], bIm[i], aRe[i][j], aIm[i][j], bRe[j], bIm[j], systems);
            }
            divide(i, systems);
        }
        for (int i = unknowns - 1; i >= 0; i--) {
            for (int j = i + 1; j < unknowns; j++) {
                subtract(bRe[i], bIm[i], aRe[j][i], -aIm[j][i], bRe[j], bIm[j], systems);
            }
            divide(i, systems);
        }
    }

    private void factor(int unknowns) {
        for (int i = 0; i < unknowns; i++) {
            double[] rowRe = aRe[i];
            double[] rowIm = aIm[i];
            for (int j = 0; j <= i; j++) {
                double[] aboveRe = aRe[j];
                double[] aboveIm = aIm[j];
                double re = rowRe[j];
                double im = rowIm[j];
                for (int k = 0; k < j; k++) {
                    re -= rowRe[k] * aboveRe[k] + rowIm[k] * aboveIm[k];
                    im -= rowIm[k] * aboveRe[k] - rowRe[k] * aboveIm[k];
                }
                rowRe[j] = j == i ? Math.sqrt(Math.max(re, 1e-12)) : re / aboveRe[j];
                rowIm[j] = j == i ? 0 : im / aboveRe[j];
            }
        }
    }

    private void divide(int row, int systems) {
        double scale = 1 / aRe[row][row];
        for (int s = 0; s < systems; s++) {
            bRe[row][s] *= scale;
            bIm[row][s] *= scale;
        }
    }

    private static void subtract(
            double[] re, double[] im, double factorRe, double factorIm, double[] xRe, double[] xIm, int count) {
        for (int s = 0; s < count; s++) {
            re[s] -= factorRe * xRe[s] - factorIm * xIm[s];
        }
        for (int s = 0; s < count; s++) {
            im[s] -= factorRe * xIm[s] + factorIm * xRe[s];
        }
    }
}
