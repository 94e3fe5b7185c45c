package dev.layercast.receiver.frontend;

import dev.layercast.receiver.measure.FrontEndReadings;
import java.util.Arrays;

/**
 * Takes out of the samples what a radio adds: DC and IQ imbalance. Samples that are not finite become zeros. Works on
 * blocks of a fixed length, so that the result does not depend on how the stream was read.
 */
final class Conditioner {
    static final int BLOCK = 4096;

    private static final double DC_SECONDS = 0.1;
    private static final double IMBALANCE_SECONDS = 0.4;
    /** Second moments are taken over the first floats of a block only. */
    private static final int MOMENT_FLOATS = 1024;
    /** A step in power by more than this starts the averages again. */
    private static final double JUMP = 100;
    /** No radio has more; real-valued samples would ask for 1. */
    private static final double MOST_IMBALANCE = 0.3;

    private static final double MOST_INNOVATION = 0.15;

    private static final float FULL_SCALE = 0.99f;

    private final double blocksPerSecond;
    private final FrontEndReadings readings;
    private final float[] columns = new float[512];
    private final float[] piece = new float[columns.length];
    private long blocks;
    private double previousPower;
    private double dcRe;
    private double dcIm;
    /** The mean square over the mean power. */
    private double squareRe;

    private double squareIm;
    private long measured;
    private long clipped;
    private long beyondFullScale;

    Conditioner(double rateHz, FrontEndReadings readings) {
        blocksPerSecond = rateHz / BLOCK;
        this.readings = readings;
    }

    /** Conditions {@code count} samples, at most a block, into {@code out} from sample {@code at} on. */
    void process(float[] iq, int count, float[] out, int at) {
        double sumRe = 0;
        double sumIm = 0;
        // Column by column, which the compiler turns into vector additions.
        Arrays.fill(columns, 0);
        for (int from = 0; from < 2 * count; from += columns.length) {
            int length = Math.min(columns.length, 2 * count - from);
            System.arraycopy(iq, from, piece, 0, length);
            add(piece, length, columns);
        }
        for (int i = 0; i < columns.length; i += 2) {
            sumRe += columns[i];
            sumIm += columns[i + 1];
        }
        if (Double.isFinite(sumRe + sumIm)) {
            measure(iq, Math.min(2 * count, MOMENT_FLOATS), sumRe / count, sumIm / count);
            correct(iq, count, out, at);
            return;
        }
        correct(iq, count, out, at);
        for (int i = 2 * at; i < 2 * (at + count); i += 2) {
            if (!Float.isFinite(out[i] + out[i + 1])) {
                Arrays.fill(out, i, i + 2, 0);
            } else if (out[i] != 0) {
                readings.hasPower = true;
            }
        }
    }

    private static void add(float[] values, int count, float[] sums) {
        for (int i = 0; i < count; i++) {
            sums[i] += values[i];
        }
    }

    private void measure(float[] iq, int floats, double meanRe, double meanIm) {
        double reRe = 0;
        double imIm = 0;
        double reIm = 0;
        for (int i = 0; i < floats; i += 2) {
            double re = iq[i] - meanRe;
            double im = iq[i + 1] - meanIm;
            reRe += re * re;
            imIm += im * im;
            reIm += re * im;
        }
        double mean = meanRe * meanRe + meanIm * meanIm;
        double variance = 2 * (reRe + imIm) / floats;
        readings.hasPower = variance > 1e-12 * mean;
        double blockPower = variance + mean;
        if (blockPower > JUMP * previousPower || JUMP * blockPower < previousPower) {
            blocks = 0;
        }
        previousPower = blockPower;
        blocks++;
        double quick = Math.max(1.0 / blocks, 1 / (DC_SECONDS * blocksPerSecond));
        dcRe = (1 - quick) * dcRe + quick * meanRe;
        dcIm = (1 - quick) * dcIm + quick * meanIm;
        double slow = Math.max(1.0 / blocks, 1 / (IMBALANCE_SECONDS * blocksPerSecond));
        if (reRe + imIm > 0) {
            squareRe += slow * limited((reRe - imIm) / (reRe + imIm) - squareRe);
            squareIm += slow * limited(2 * reIm / (reRe + imIm) - squareIm);
        }
        countClipping(iq, Math.min(floats, 128));
    }

    /** A transmitter that starts with an empty interleaver sends a few spikes, which look like a huge imbalance. */
    private static double limited(double innovation) {
        return Math.max(-MOST_INNOVATION, Math.min(MOST_INNOVATION, innovation));
    }

    private void countClipping(float[] iq, int floats) {
        for (int i = 0; i < floats; i++) {
            float size = Math.abs(iq[i]);
            clipped += size >= FULL_SCALE ? 1 : 0;
            beyondFullScale += size > 2 - FULL_SCALE ? 1 : 0;
        }
        measured += floats;
        readings.clippedShare = 2 * beyondFullScale > clipped ? 0 : clipped / (double) measured;
    }

    /** A signal has no mean square, so what there is of one measures the image: x - c conj(x) cancels it. */
    private void correct(float[] iq, int count, float[] out, int at) {
        double size = Math.sqrt(squareRe * squareRe + squareIm * squareIm);
        double scale = 1 / (1 + Math.sqrt(Math.max(0, 1 - size * size)));
        // Over the first few blocks the measurement is mostly noise.
        scale = scale * size > MOST_IMBALANCE ? 0 : scale * Math.min(1, blocks / 64.0);
        float same = (float) (scale * squareRe);
        float across = (float) (scale * squareIm);
        float keepRe = 1 - same;
        float keepIm = 1 + same;
        float offsetRe = (float) dcRe;
        float offsetIm = (float) dcIm;
        for (int i = 0; i < 2 * count; i += 2) {
            float re = iq[i] - offsetRe;
            float im = iq[i + 1] - offsetIm;
            out[2 * at + i] = keepRe * re - across * im;
            out[2 * at + i + 1] = keepIm * im - across * re;
        }
    }
}
