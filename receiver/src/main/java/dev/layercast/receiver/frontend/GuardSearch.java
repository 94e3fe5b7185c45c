package dev.layercast.receiver.frontend;

import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import java.util.Arrays;

/** Looks in a snapshot for samples that repeat one useful symbol length later, at the symbol rate of one of the guards. */
final class GuardSearch {
    /** Products are summed in this many segments for each useful length. */
    private static final int SEGMENTS = 256;

    private static final Guard[] GUARDS = Guard.values();

    private final double[] re;
    private final double[] im;
    private final double[] foldedRe = new double[SEGMENTS + SEGMENTS / Guard.G1_4.divisor()];
    private final double[] foldedIm = new double[foldedRe.length];
    private int segments;

    /** For snapshots of up to so many samples. */
    GuardSearch(int mostSamples) {
        re = new double[mostSamples / (FftSize.K1.points() / SEGMENTS)];
        im = new double[re.length];
    }

    /**
     * The best fit of one FFT size.
     *
     * @param start the native sample at which the first useful part begins
     * @param carrierFraction the frequency offset in carrier spacings, within a half
     * @param score the peak's power over its variance in noise
     */
    record Fit(Guard guard, int start, double carrierFraction, double score) {}

    Fit find(float[] iq, int count, FftSize fft) {
        Fit best = new Fit(Guard.G1_4, 0, 0, 0);
        // In 8K a clock error of 100 ppm moves the repetition by most of a sample.
        int slack = fft == FftSize.K8 ? 1 : 0;
        int segmentSamples = fft.points() / SEGMENTS;
        segments = (count - fft.points() - slack) / segmentSamples;
        for (int lag = fft.points() - slack; lag <= fft.points() + slack && segments >= 3 * SEGMENTS; lag++) {
            correlate(iq, lag, segmentSamples);
            double variance = centre(re) + centre(im);
            for (Guard guard : GUARDS) {
                Fit fit = fold(variance, fft, guard);
                best = fit.score() > best.score() ? fit : best;
            }
        }
        return best;
    }

    private void correlate(float[] iq, int lag, int segmentSamples) {
        for (int segment = 0; segment < segments; segment++) {
            float sumRe = 0;
            float sumIm = 0;
            for (int i = 2 * segment * segmentSamples; i < 2 * (segment + 1) * segmentSamples; i += 2) {
                sumRe += iq[i + 2 * lag] * iq[i] + iq[i + 2 * lag + 1] * iq[i + 1];
                sumIm += iq[i + 2 * lag + 1] * iq[i] - iq[i + 2 * lag] * iq[i + 1];
            }
            boolean sound = Float.isFinite(sumRe + sumIm);
            re[segment] = sound ? sumRe : 0;
            im[segment] = sound ? sumIm : 0;
        }
    }

    /** Takes out the mean, which is all that a tone leaves, and returns the variance. */
    private double centre(double[] values) {
        double mean = 0;
        for (int i = 0; i < segments; i++) {
            mean += values[i];
        }
        mean /= segments;
        double squares = 0;
        for (int i = 0; i < segments; i++) {
            values[i] -= mean;
            squares += values[i] * values[i];
        }
        return squares / segments;
    }

    private Fit fold(double variance, FftSize fft, Guard guard) {
        int guardSegments = SEGMENTS / guard.divisor();
        int period = SEGMENTS + guardSegments;
        int symbols = segments / period;
        Arrays.fill(foldedRe, 0);
        Arrays.fill(foldedIm, 0);
        for (int symbol = 0; symbol < symbols; symbol++) {
            for (int i = 0; i < period; i++) {
                foldedRe[i] += re[symbol * period + i];
                foldedIm[i] += im[symbol * period + i];
            }
        }
        double sumRe = 0;
        double sumIm = 0;
        double peakRe = 0;
        double peakIm = 0;
        int peakEnd = 0;
        for (int i = 0; i < period + guardSegments; i++) {
            sumRe += foldedRe[i % period] - (i < guardSegments ? 0 : foldedRe[i - guardSegments]);
            sumIm += foldedIm[i % period] - (i < guardSegments ? 0 : foldedIm[i - guardSegments]);
            if (i >= guardSegments && sumRe * sumRe + sumIm * sumIm > peakRe * peakRe + peakIm * peakIm) {
                peakRe = sumRe;
                peakIm = sumIm;
                peakEnd = i + 1;
            }
        }
        double score = (peakRe * peakRe + peakIm * peakIm) / (variance * symbols * guardSegments * SEGMENTS / period);
        double fraction = StrictMath.atan2(peakIm, peakRe) / (2 * Math.PI);
        return new Fit(guard, peakEnd * (fft.points() / SEGMENTS), fraction, variance > 0 ? score : 0);
    }
}
