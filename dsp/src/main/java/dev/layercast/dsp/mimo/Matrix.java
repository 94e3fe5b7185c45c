package dev.layercast.dsp.mimo;

import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.ejml.dense.row.factory.DecompositionFactory_ZDRM;

/** A complex matrix on EJML. Operations return new matrices. */
public final class Matrix {
    /** What is added to a diagonal, relative to its mean, so that a singular matrix has a finite inverse. */
    private static final double LOADING = 1e-12;

    private final ZMatrixRMaj values;

    /** Zeros. */
    public Matrix(int rows, int columns) {
        values = new ZMatrixRMaj(rows, columns);
    }

    public int rows() {
        return values.numRows;
    }

    public int columns() {
        return values.numCols;
    }

    public double re(int row, int column) {
        return values.getReal(row, column);
    }

    public double im(int row, int column) {
        return values.getImag(row, column);
    }

    public double power(int row, int column) {
        return re(row, column) * re(row, column) + im(row, column) * im(row, column);
    }

    /** The sum over all elements. */
    public double power() {
        double norm = NormOps_ZDRM.normF(values);
        return norm * norm;
    }

    /** Adds to one element, in place. */
    public void add(int row, int column, double re, double im) {
        values.set(row, column, re(row, column) + re, im(row, column) + im);
    }

    public Matrix times(Matrix right) {
        var product = new Matrix(rows(), right.columns());
        CommonOps_ZDRM.mult(values, right.values, product.values);
        return product;
    }

    public Matrix times(double factor) {
        var product = new Matrix(rows(), columns());
        CommonOps_ZDRM.elementMultiply(values, factor, 0, product.values);
        return product;
    }

    /** The conjugate transpose. */
    public Matrix adjoint() {
        var adjoint = new Matrix(columns(), rows());
        CommonOps_ZDRM.transposeConjugate(values, adjoint.values);
        return adjoint;
    }

    /** The pseudo-inverse of a matrix that is square or tall. Finite even if it is singular. */
    public Matrix inverse() {
        Matrix root = adjoint().times(this).whitener();
        return root.adjoint().times(root).times(adjoint());
    }

    /** The largest singular value over the smallest. */
    public double condition() {
        var real = new DMatrixRMaj(2 * rows(), 2 * columns());
        for (int row = 0; row < real.numRows; row++) {
            for (int column = 0; column < real.numCols; column++) {
                real.set(row, column, real(row, column));
            }
        }
        return NormOps_DDRM.conditionP2(real);
    }

    /** For a covariance C, a W with W C W* = I: the inverse of its Cholesky factor. */
    public Matrix whitener() {
        ZMatrixRMaj loaded = values.copy();
        double load = LOADING * CommonOps_ZDRM.trace(values, null).real / rows() + Float.MIN_NORMAL;
        for (int i = 0; i < rows(); i++) {
            loaded.set(i, i, re(i, i) + load, 0);
        }
        var cholesky = DecompositionFactory_ZDRM.chol(rows(), true);
        var whitener = new Matrix(rows(), rows());
        if (!cholesky.decompose(loaded) || !CommonOps_ZDRM.invert(cholesky.getT(null), whitener.values)) {
            throw new ArithmeticException("a covariance is not positive");
        }
        return whitener;
    }

    /** An element of the real matrix that does the same to vectors in which I and Q alternate. */
    double real(int row, int column) {
        return row % 2 == column % 2 ? re(row / 2, column / 2) : (row % 2 - column % 2) * im(row / 2, column / 2);
    }
}
