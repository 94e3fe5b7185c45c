package dev.layercast.receiver.channel;

import dev.layercast.dsp.mimo.Matrix;
import dev.layercast.io.SampleSource;
import java.io.IOException;
import java.util.SplittableRandom;

/** Interleaved antennas after a flat channel that stands still: each receiving antenna hears a mix of all that send. */
public final class Mixed implements SampleSource {
    private final SampleSource in;
    private final Matrix channel;
    private final float[] sent;

    /** The channel is square, and reads of {@code in} give whole vectors. */
    public Mixed(SampleSource in, Matrix channel) {
        this.in = in;
        this.channel = channel;
        sent = new float[2 * channel.columns()];
    }

    /**
     * A random channel whose singular values fall evenly, in decibels, by the condition number. On average an antenna
     * receives as much power as one sends.
     */
    public static Matrix channel(int antennas, double condition, long seed) {
        var random = new SplittableRandom(seed);
        var gains = new Matrix(antennas, antennas);
        for (int i = 0; i < antennas; i++) {
            gains.add(i, i, StrictMath.pow(condition, -i / (antennas - 1.0)), 0);
        }
        return unitary(antennas, random)
                .times(gains)
                .times(unitary(antennas, random))
                .times(Math.sqrt(antennas / gains.power()));
    }

    @Override
    public double sampleRateHz() {
        return in.sampleRateHz();
    }

    @Override
    public int read(float[] iq) throws IOException {
        int count = in.read(iq);
        for (int at = 0; at < 2 * count; at += sent.length) {
            System.arraycopy(iq, at, sent, 0, sent.length);
            for (int row = 0; row < channel.rows(); row++) {
                double re = 0;
                double im = 0;
                for (int column = 0; column < channel.columns(); column++) {
                    re += channel.re(row, column) * sent[2 * column] - channel.im(row, column) * sent[2 * column + 1];
                    im += channel.re(row, column) * sent[2 * column + 1] + channel.im(row, column) * sent[2 * column];
                }
                iq[at + 2 * row] = (float) re;
                iq[at + 2 * row + 1] = (float) im;
            }
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** Whitening the rows of a Gaussian matrix makes them orthonormal. */
    private static Matrix unitary(int size, SplittableRandom random) {
        var gaussian = new Matrix(size, size);
        for (int i = 0; i < size * size; i++) {
            gaussian.add(i / size, i % size, random.nextGaussian(), random.nextGaussian());
        }
        return gaussian.times(gaussian.adjoint()).whitener().times(gaussian);
    }
}
