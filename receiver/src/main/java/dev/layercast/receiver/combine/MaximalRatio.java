package dev.layercast.receiver.combine;

import dev.layercast.receiver.rows.Row;
import java.util.Arrays;
import java.util.List;

/**
 * Maximal-ratio combining: adds each antenna's cell, times the conjugate of its channel and weighted by its precision. The sum is
 * a cell with a real channel, whose ratio of signal to noise is the sum of theirs.
 */
public final class MaximalRatio {
    /** The row's mean gain only sets a scale, so every so many carriers suffice. */
    private static final int SCALE_STEP = 16;

    /** Keeps a carrier that has faded at every antenna from dividing by 0. */
    private static final float LEAST_GAIN = 1e-12f;

    private MaximalRatio() {}

    /** Fills all of {@code out} but its number, time and epoch. Each row has the signal in it. */
    public static void combine(List<Row> rows, Row out) {
        out.received.clear();
        out.channel.clear();
        double signalToNoise = 0;
        double errorToNoise = 0;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            addMatched(row.received.re, row.channel.re, row.received.im, row.channel.im, 1, row, out.received.re);
            addMatched(row.received.im, row.channel.re, row.received.re, row.channel.im, -1, row, out.received.im);
            addMatched(row.channel.re, row.channel.re, row.channel.im, row.channel.im, 1, row, out.channel.re);
            if (row.noiseToSignal > 0) {
                signalToNoise += 1 / row.noiseToSignal;
                errorToNoise += row.errorToSignal / row.noiseToSignal / rows.size();
            }
        }
        float[] gains = out.channel.re;
        float meanGain = LEAST_GAIN;
        for (int k = 0; k < gains.length; k += SCALE_STEP) {
            meanGain += gains[k] * SCALE_STEP / gains.length;
        }
        normalise(out.received.re, out.received.im, gains, 1 / meanGain);
        Arrays.fill(out.weights, 1);
        out.precision = meanGain;
        out.noiseToSignal = signalToNoise > 0 ? 1 / signalToNoise : 0;
        out.errorToSignal = errorToNoise * out.noiseToSignal;
        out.iciToSignal = 0;
        out.windowStart = 0;
        out.isRefinable = false;
    }

    /** Adds {@code a b + sign c d} with the row's precision. The loop is simple enough for the compiler to vectorise. */
    private static void addMatched(float[] a, float[] b, float[] c, float[] d, float sign, Row row, float[] sum) {
        float[] weights = row.weights;
        float precision = row.precision;
        for (int k = 0; k < weights.length; k++) {
            sum[k] += (a[k] * b[k] + sign * c[k] * d[k]) * weights[k] * precision;
        }
    }

    /** Leaves noise of the same power on every carrier. */
    private static void normalise(float[] re, float[] im, float[] gains, float scale) {
        for (int k = 0; k < gains.length; k++) {
            gains[k] = (float) Math.sqrt(gains[k] * scale + LEAST_GAIN);
        }
        for (int k = 0; k < gains.length; k++) {
            float factor = scale / gains[k];
            re[k] *= factor;
            im[k] *= factor;
        }
    }
}
