package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.samples.SamplePasses;
import dev.layercast.receiver.measure.FrontEndReadings;
import dev.layercast.receiver.measure.Meter;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.ofdm.Mode;
import java.util.Arrays;

/**
 * Takes out of the samples what a radio adds: DC and IQ imbalance. Samples that are not finite become zeros. It also measures the
 * samples as they came.
 */
final class Conditioner {

    /** The time constant of the DC estimate, which puts the corner of its notch at 1.6 Hz. */
    private static final double DC_SECONDS = 0.1;
    /** That of the IQ imbalance, which is measured on fewer samples. */
    private static final double IMBALANCE_SECONDS = 0.4;
    /** Second moments are taken over the first floats of a block only. */
    private static final int MOMENT_FLOATS = 1024;
    /** A step in power by more than this starts the averages again. */
    private static final double JUMP = 100;
    /** No radio has more; real-valued samples would ask for 1. */
    private static final double MOST_IMBALANCE = 0.3;

    /** The most by which one block may differ from the mean square so far, as a share of the power. */
    private static final double MOST_INNOVATION = 0.15;

    /** The largest signed byte is 127/128 of full scale. */
    private static final float FULL_SCALE = 0.99f;

    /** Echoes can lift one carrier this far above the mean. */
    private static final double DC_MARGIN = 6;

    /** So many values of each block are sorted by size. */
    private static final int SIZED_FLOATS = 128;

    private final double blocksPerSecond;
    private final FrontEndReadings readings;
    private final Meter meter;
    private final float[] columns = new float[128];
    private final SamplePasses passes;
    private long blocks;
    private double previousPower;
    private double dcRe;
    private double dcIm;
    /** The mean square over the mean power. */
    private double squareRe;

    private double squareIm;
    private double meanPower;
    private double ignoredDcShare;

    /** It adds to the meter, and leaves the commit to its caller. */
    Conditioner(double rateHz, FrontEndReadings readings, Meter meter, Kernel kernel) {
        blocksPerSecond = rateHz / SampleHistory.BLOCK;
        this.readings = readings;
        this.meter = meter;
        passes = new SamplePasses(kernel);
    }

    /**
     * Says where a signal's carriers lie. The one nearest to 0 Hz has a mean of its own, which is all of it if it holds a
     * pilot and stands still. DC that is no more than that could explain is left alone.
     */
    void protectCarriers(Mode mode, double centreHz) {
        double spacingHz = 1 / mode.usefulSeconds();
        double cornerHz = 1 / (2 * Math.PI * DC_SECONDS);
        double distance = Math.IEEEremainder(centreHz, spacingHz) / cornerHz;
        double ofPilot = CarrierMap.PILOT_POWER / (1 + distance * distance);
        double ofData = mode.usefulSeconds() / DC_SECONDS;
        ignoredDcShare = DC_MARGIN * (ofPilot + ofData) / mode.carriers();
    }

    /** Conditions at most a block, from sample {@code first} on. So many of its samples are NaN because the source reported them lost. */
    void process(float[] iq, int first, int count, int lost, float[] out) {
        double sumRe = 0;
        double sumIm = 0;
        Arrays.fill(columns, 0);
        passes.addColumns(iq, 2 * first, 2 * count, columns);
        for (int i = 0; i < columns.length; i += 2) {
            sumRe += columns[i];
            sumIm += columns[i + 1];
        }
        if (Double.isFinite(sumRe + sumIm)) {
            measure(iq, 2 * first, count, sumRe / count, sumIm / count);
            correct(iq, first, count, out);
            return;
        }
        correct(iq, first, count, out);
        int erased = 0;
        for (int i = 0; i < 2 * count; i += 2) {
            if (!Float.isFinite(out[i] + out[i + 1])) {
                Arrays.fill(out, i, i + 2, 0);
                erased++;
            } else if (out[i] != 0) {
                readings.hasPower = true;
            }
        }
        meter.add(Quantity.NOT_FINITE_SAMPLES, erased - lost);
        meter.add(Quantity.VARYING_SAMPLES, readings.hasPower ? count - erased : 0);
    }

    private void measure(float[] iq, int at, int count, double meanRe, double meanIm) {
        int floats = Math.min(2 * count, MOMENT_FLOATS);
        double reRe = 0;
        double imIm = 0;
        double reIm = 0;
        for (int i = at; i < at + floats; i += 2) {
            double re = iq[i] - meanRe;
            double im = iq[i + 1] - meanIm;
            reRe += re * re;
            imIm += im * im;
            reIm += re * im;
        }
        double mean = meanRe * meanRe + meanIm * meanIm;
        double variance = 2 * (reRe + imIm) / floats;
        boolean varies = variance > 1e-12 * mean;
        readings.hasPower = varies;
        double blockPower = variance + mean;
        meter.add(Quantity.SAMPLES, count);
        meter.add(Quantity.VARYING_SAMPLES, varies ? count : 0);
        meter.add(Quantity.ENERGY, blockPower * count);
        meter.add(Quantity.I_ENERGY, reRe);
        meter.add(Quantity.Q_ENERGY, imIm);
        if (blockPower > JUMP * previousPower || JUMP * blockPower < previousPower) {
            blocks = 0;
        }
        previousPower = blockPower;
        blocks++;
        double quick = Math.max(1.0 / blocks, 1 / (DC_SECONDS * blocksPerSecond));
        meanPower += quick * (variance - meanPower);
        dcRe = (1 - quick) * dcRe + quick * meanRe;
        dcIm = (1 - quick) * dcIm + quick * meanIm;
        double slow = Math.max(1.0 / blocks, 1 / (IMBALANCE_SECONDS * blocksPerSecond));
        if (reRe + imIm > 0) {
            squareRe += slow * limited((reRe - imIm) / (reRe + imIm) - squareRe);
            squareIm += slow * limited(2 * reIm / (reRe + imIm) - squareIm);
        }
        countBySize(iq, at, Math.min(floats, SIZED_FLOATS));
    }

    /** A transmitter that starts with an empty interleaver sends a few spikes, which look like a huge imbalance. */
    private static double limited(double innovation) {
        return Math.max(-MOST_INNOVATION, Math.min(MOST_INNOVATION, innovation));
    }

    private void countBySize(float[] iq, int at, int floats) {
        int fromHalf = 0;
        int fromFull = 0;
        int past = 0;
        for (int i = 0; i < floats; i++) {
            float size = Math.abs(iq[at + i]);
            fromHalf += size >= 0.5f ? 1 : 0;
            fromFull += size >= FULL_SCALE ? 1 : 0;
            past += size > 2 - FULL_SCALE ? 1 : 0;
        }
        meter.add(Quantity.SMALL_VALUES, floats - fromHalf);
        meter.add(Quantity.LARGE_VALUES, fromHalf - fromFull);
        meter.add(Quantity.FULL_SCALE_VALUES, fromFull - past);
        meter.add(Quantity.OVERRANGE_VALUES, past);
    }

    /** A signal has no mean square, so what there is of one measures the image: x - c conj(x) cancels it. */
    private void correct(float[] iq, int first, int count, float[] out) {
        double size = Math.sqrt(squareRe * squareRe + squareIm * squareIm);
        double scale = 1 / (1 + Math.sqrt(Math.max(0, 1 - size * size)));
        // Over the first few blocks the measurement is mostly noise.
        scale = scale * size > MOST_IMBALANCE ? 0 : scale * Math.min(1, blocks / 64.0);
        float same = (float) (scale * squareRe);
        float across = (float) (scale * squareIm);
        boolean isDc = dcRe * dcRe + dcIm * dcIm > ignoredDcShare * meanPower;
        float offsetRe = isDc ? (float) dcRe : 0;
        float offsetIm = isDc ? (float) dcIm : 0;
        passes.removeOffsetAndImage(iq, first, count, offsetRe, offsetIm, same, across, out);
    }
}
