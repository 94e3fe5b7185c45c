package dev.layercast.dsp.mimo;

/** One EM step for a channel Y = HS + N: the sums r = Σ y E{s}* and R = Σ E{ss*}, and from them H = r R⁻¹. */
public final class ChannelMoments {
    private final Matrix received;
    private final Matrix means;

    /** Σ E{ab} for each two axes; the lower triangle alone. */
    private final double[][] products;

    /** Starts with nothing known of any column of {@code received}. */
    public ChannelMoments(Matrix received) {
        this.received = received;
        means = new Matrix(received.rows(), received.columns());
        products = new double[2 * received.rows()][2 * received.rows()];
    }

    /** One of the vectors that may have been sent in a column, with I and Q alternating. */
    public void addPoint(int column, double[] axes, double probability) {
        for (int i = 0; i < axes.length; i++) {
            double weighed = probability * axes[i];
            for (int j = 0; j <= i; j++) {
                products[i][j] += weighed * axes[j];
            }
        }
        for (int i = 0; i < axes.length; i += 2) {
            means.add(i / 2, column, probability * axes[i], probability * axes[i + 1]);
        }
    }

    /** The likeliest channel. */
    public Matrix channel() {
        int antennas = received.rows();
        var second = new Matrix(antennas, antennas);
        for (int i = 0; i < antennas; i++) {
            for (int j = 0; j < antennas; j++) {
                second.add(
                        i,
                        j,
                        product(2 * i, 2 * j) + product(2 * i + 1, 2 * j + 1),
                        product(2 * i + 1, 2 * j) - product(2 * i, 2 * j + 1));
            }
        }
        return received.times(means.adjoint()).times(second.inverse());
    }

    /** The mean of E|y - Hs|² at one antenna, for the {@link #channel}. */
    public double noisePower(Matrix channel) {
        Matrix explained = channel.times(means);
        double sum = 0;
        for (int i = 0; i < received.rows(); i++) {
            for (int t = 0; t < received.columns(); t++) {
                sum += received.power(i, t)
                        - received.re(i, t) * explained.re(i, t)
                        - received.im(i, t) * explained.im(i, t);
            }
        }
        return sum / received.rows() / received.columns();
    }

    private double product(int a, int b) {
        return products[Math.max(a, b)][Math.min(a, b)];
    }
}
