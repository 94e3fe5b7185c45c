package dev.layercast.receiver.links.mimo;

import dev.layercast.dsp.mimo.Matrix;
import dev.layercast.dsp.mimo.Qam16;
import java.util.SplittableRandom;

/**
 * One channel and what came through it: a marker vector for each antenna, then 256 data vectors.
 *
 * @param markerEstimate the least-squares channel from the markers alone
 */
record Draw(Matrix channel, Matrix received, Matrix markerEstimate) {
    static final int VECTORS = 256;

    static int bits(int antennas) {
        return 4 * antennas * VECTORS;
    }

    /** Sends the bits from {@code offset} on, one in each byte. */
    static Draw send(byte[] bits, int offset, Matrix channel, double noisePower, SplittableRandom random) {
        Matrix markers = markers(channel.rows());
        return new Draw(
                channel,
                withNoise(channel.times(symbols(bits, offset, channel.rows())), noisePower, random),
                withNoise(channel.times(markers), noisePower, random).times(markers.inverse()));
    }

    /** The data vectors of those bits, with a row for each antenna. */
    static Matrix symbols(byte[] bits, int offset, int antennas) {
        var symbols = new Matrix(antennas, VECTORS);
        for (int i = 0; i < antennas * VECTORS; i++) {
            int at = offset + 4 * i;
            symbols.add(
                    i % antennas,
                    i / antennas,
                    Qam16.level(bits[at] | bits[at + 1] << 1),
                    Qam16.level(bits[at + 2] | bits[at + 3] << 1));
        }
        return symbols;
    }

    /** A Fourier matrix: orthogonal, and as strong as the data. */
    static Matrix markers(int antennas) {
        var markers = new Matrix(antennas, antennas);
        for (int i = 0; i < antennas; i++) {
            for (int t = 0; t < antennas; t++) {
                double phaseRad = 2 * Math.PI * i * t / antennas;
                markers.add(i, t, StrictMath.cos(phaseRad), StrictMath.sin(phaseRad));
            }
        }
        return markers;
    }

    /** Independent complex Gaussian gains of mean power 1. */
    static Matrix rayleigh(int rows, int columns, SplittableRandom random) {
        return withNoise(new Matrix(rows, columns), 1, random);
    }

    /** Adds complex Gaussian noise in place. */
    private static Matrix withNoise(Matrix matrix, double power, SplittableRandom random) {
        double deviation = Math.sqrt(power / 2);
        for (int row = 0; row < matrix.rows(); row++) {
            for (int column = 0; column < matrix.columns(); column++) {
                matrix.add(row, column, deviation * random.nextGaussian(), deviation * random.nextGaussian());
            }
        }
        return matrix;
    }
}
