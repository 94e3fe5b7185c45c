package dev.layercast.dsp.mimo;

/**
 * Independent component analysis for square QAM. After whitening it minimises the fourth powers of I and Q apart,
 * which also turns each constellation upright. Every step is a plane rotation whose best angle has a closed form.
 */
public final class Ica {
    private static final int MOST_SWEEPS = 20;
    private static final double SETTLED_RAD = 0.01;

    private Ica() {}

    /**
     * The channel, up to the order of its columns and a quarter turn of each.
     *
     * @param received a row for each antenna, from as many sources of power 1
     */
    public static Matrix channel(Matrix received) {
        int sources = received.rows();
        int length = received.columns();
        Matrix white = received.times(received.adjoint())
                .times(1.0 / length)
                .whitener()
                .times(received);
        double[][] re = new double[sources][length];
        double[][] im = new double[sources][length];
        for (int i = 0; i < sources; i++) {
            for (int t = 0; t < length; t++) {
                re[i][t] = white.re(i, t);
                im[i][t] = white.im(i, t);
            }
        }
        double largestRad = Math.PI;
        for (int sweep = 0; sweep < MOST_SWEEPS && largestRad > SETTLED_RAD; sweep++) {
            largestRad = 0;
            for (int i = 0; i < sources; i++) {
                largestRad = Math.max(largestRad, turn(re[i], im[i]));
                for (int j = 0; j < i; j++) {
                    // A real rotation of two sources, then an imaginary one.
                    largestRad = Math.max(largestRad, turn(re[i], re[j], im[i], im[j]));
                    largestRad = Math.max(largestRad, turn(re[i], im[j], re[j], im[i]));
                }
            }
        }
        var separated = new Matrix(length, sources);
        for (int i = 0; i < sources; i++) {
            for (int t = 0; t < length; t++) {
                separated.add(t, i, re[i][t] / length, -im[i][t] / length);
            }
        }
        return received.times(separated);
    }

    /** Turns each pair of rows (a, b) by one angle. a^4 + b^4 is a constant and a quarter of Re (a + jb)^4. */
    private static double turn(double[]... rows) {
        double re = 0;
        double im = 0;
        for (int pair = 0; pair < rows.length; pair += 2) {
            double[] a = rows[pair];
            double[] b = rows[pair + 1];
            for (int t = 0; t < a.length; t++) {
                double squareRe = a[t] * a[t] - b[t] * b[t];
                double squareIm = 2 * a[t] * b[t];
                re += squareRe * squareRe - squareIm * squareIm;
                im += 2 * squareRe * squareIm;
            }
        }
        double angleRad = StrictMath.atan2(-im, -re) / 4;
        double cos = StrictMath.cos(angleRad);
        double sin = StrictMath.sin(angleRad);
        for (int pair = 0; pair < rows.length; pair += 2) {
            double[] a = rows[pair];
            double[] b = rows[pair + 1];
            for (int t = 0; t < a.length; t++) {
                double turned = cos * a[t] + sin * b[t];
                b[t] = cos * b[t] - sin * a[t];
                a[t] = turned;
            }
        }
        return Math.abs(angleRad);
    }
}
