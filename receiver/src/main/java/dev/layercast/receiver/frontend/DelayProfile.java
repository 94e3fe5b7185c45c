package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.OrderStatistics;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.ofdm.CarrierMap;
import java.util.Arrays;

/**
 * The mean power of the channel at each delay, over a third of the useful length. It also judges each new symbol
 * against that mean: whether the signal is there, and whether it is late.
 *
 * <p>Each {@link PilotResponse} bin holds four delays. Its correlation over one to three symbols, set against that of
 * the continual pilots, separates them even when the Doppler spread is too wide to interpolate pilots in time.
 */
final class DelayProfile {
    /** The profile spans a third of a symbol's points, with half as many bins as it has points. */
    static final double SAMPLES_PER_BIN = 2.0 / 3;

    /** The delays that share a bin, one for each pilot phase. */
    static final int FOLDS = 4;

    /** The time constant of the profile. */
    private static final int MEMORY_SYMBOLS = 1024;
    /** A bin holds a path from so many standard deviations over the noise on. */
    private static final double SIGMAS = 4;
    /** Three for each fold. */
    private static final int DESCENT_STEPS = 12;
    /** Paths more than 25 dB below the strongest count for less in the templates, however clear of the noise. */
    private static final float WEAKEST_PATH = 0.003f;

    /** Fading is slow while the square of the correlation over three symbols is above this. */
    private static final double SLOW_FADING = 0.7;

    /** In radians a symbol: the largest Doppler shift of such fading. */
    private static final double MOST_OWN_ROTATION = 0.25;

    private final PilotResponse response;
    private final int bins;
    /** The responses of the latest symbols, newest first. */
    private final Cells[] recent = new Cells[FOLDS];
    /** By lag, the mean of a response times the conjugate of an earlier one. */
    private final Cells[] products = new Cells[FOLDS];

    private final TimingErrorDetector timing;
    private final float[] template;
    private final Cells rotationTemplate;
    private final float[] sorted;
    private final double[] lagRe = new double[FOLDS];
    private final double[] lagIm = new double[FOLDS];
    private final double[] fit = new double[FOLDS];
    private final double[] gram = new double[FOLDS];
    private final double[] shares = new double[FOLDS];

    private final NoiseBins noiseBins;
    private float pilotPower;
    private float symbolNoise;
    private int symbols;
    private int trackingLag = 1;
    private float noise;
    private float powerCorrelation;
    private float coherentCorrelation;

    DelayProfile(FftSize fft, Kernel kernel) {
        response = new PilotResponse(fft, kernel);
        bins = response.bins();
        Arrays.setAll(recent, lag -> new Cells(bins));
        Arrays.setAll(products, lag -> new Cells(bins));
        timing = new TimingErrorDetector(bins);
        template = new float[bins];
        rotationTemplate = new Cells(bins);
        sorted = new float[bins];
        noiseBins = new NoiseBins(bins);
    }

    /** The length of an unfolded profile. */
    static int delays(FftSize fft) {
        return FOLDS * PilotResponse.bins(fft);
    }

    /** Makes room for the next symbol. */
    void advance() {
        Cells oldest = recent[FOLDS - 1];
        System.arraycopy(recent, 0, recent, 1, FOLDS - 1);
        recent[0] = oldest;
    }

    /** The impulse response of the latest symbol. */
    Cells response() {
        return recent[0];
    }

    /** The noise on a cell of the latest symbol. */
    float symbolNoise() {
        return symbolNoise;
    }

    /** The channel's mean power in the latest symbol. Noise can make it negative. */
    float symbolPower() {
        return (pilotPower - symbolNoise) / CarrierMap.PILOT_POWER;
    }

    /** Takes the cells of the latest symbol, in place of any that it had, and compares them with the profile. */
    void observe(Cells cells, long symbol) {
        Cells now = recent[0];
        pilotPower = response.transform(cells, symbol, now);
        symbolNoise = noiseBins.measure(now);
        Cells before = recent[trackingLag];
        float total = 0;
        float overlap = 0;
        float rotationOverlap = 0;
        for (int i = 0; i < bins; i++) {
            total += now.power(i);
            overlap += now.power(i) * template[i];
            rotationOverlap += (now.re[i] * before.re[i] + now.im[i] * before.im[i]) * rotationTemplate.re[i]
                    + (now.im[i] * before.re[i] - now.re[i] * before.im[i]) * rotationTemplate.im[i];
        }
        powerCorrelation = finite(overlap * bins / total);
        coherentCorrelation = finite(rotationOverlap * bins / total);
    }

    /** The correlation of the latest symbol's power with the profile. Noise scores 0 give or take 1.5, whatever its level. */
    float powerCorrelation() {
        return powerCorrelation;
    }

    /** The same for its rotation since the symbol before, which a jump in time or frequency changes. */
    float coherentCorrelation() {
        return coherentCorrelation;
    }

    /** By how many samples the latest symbol came later than the profile that {@link #setTimingReference} saw. */
    float timingError() {
        return timing.error(recent[0]);
    }

    void setTimingReference() {
        timing.setReference(products[0].re);
    }

    /** Adds the latest symbol to the profile. The three before it must have been observed. */
    void average() {
        symbols = Math.min(symbols + 1, MEMORY_SYMBOLS);
        float rate = 1f / symbols;
        Cells now = recent[0];
        for (int lag = 0; lag < FOLDS; lag++) {
            accumulate(products[lag].re, now.re, recent[lag].re, 1, now.im, recent[lag].im, rate);
            accumulate(products[lag].im, now.im, recent[lag].re, -1, now.re, recent[lag].im, rate);
        }
    }

    /** Whether no symbol has been averaged since the last restart. */
    boolean isEmpty() {
        return symbols == 0;
    }

    /** The next symbol that is averaged replaces the profile. */
    void restart() {
        symbols = 0;
    }

    /** Measures the noise on a cell, from the bins that hold no path. */
    float measureNoise() {
        System.arraycopy(products[0].re, 0, sorted, 0, bins);
        noise = (float) (OrderStatistics.select(sorted, bins, bins / 4) / Math.max(0.3, 1 - 0.67 / Math.sqrt(symbols)));
        noiseBins.choose(products[0].re, (float) (noise * (1 + SIGMAS / Math.sqrt(symbols))));
        return noise;
    }

    /**
     * Sets the templates that a symbol, and its rotation over so many symbols, are correlated with. Every path that stands clear of the noise counts alike, because in slow
     * fading the weakest one so far may be the only one a moment later.
     */
    void updateTemplates(int lag) {
        trackingLag = lag;
        float[] mean = products[0].re;
        float peak = 0;
        for (float power : mean) {
            peak = Math.max(peak, power);
        }
        float knee = Math.max(2 * noise, WEAKEST_PATH * peak) + Float.MIN_NORMAL;
        double sum = 0;
        double squares = 0;
        double rotationSquares = 0;
        for (int i = 0; i < bins; i++) {
            float signal = Math.max(0, mean[i] - noise);
            template[i] = signal / (signal + knee);
            rotationTemplate.re[i] = products[trackingLag].re[i] / (signal + knee);
            rotationTemplate.im[i] = products[trackingLag].im[i] / (signal + knee);
            sum += template[i];
            squares += template[i] * template[i];
            rotationSquares += rotationTemplate.power(i);
        }
        for (int i = 0; i < bins; i++) {
            template[i] = finite((template[i] - sum / bins) / Math.sqrt(squares - sum * sum / bins));
            rotationTemplate.re[i] = finite(rotationTemplate.re[i] / Math.sqrt(rotationSquares));
            rotationTemplate.im[i] = finite(rotationTemplate.im[i] / Math.sqrt(rotationSquares));
        }
    }

    /**
     * Stores the profile, which is circular and starts at delay 0. It sums to the channel's power, and is never empty.
     *
     * @param timeCorrelation the channel's correlation over 0 to 3 symbols
     */
    void unfold(Cells timeCorrelation, float[] power) {
        double firstWeight = 0.05 + (1 - Math.min(1, timeCorrelation.power(FOLDS - 1))) / 2;
        for (int folds = 0; folds < FOLDS; folds++) {
            gram[folds] = firstWeight;
            for (int lag = 1; lag < FOLDS; lag++) {
                gram[folds] += timeCorrelation.power(lag) * cosine(lag * folds);
            }
        }
        // Fading lets a path's power stray into the other three folds.
        double change = 1 - Math.min(1, timeCorrelation.power(1));
        double strayShare = Math.min(0.35, 0.002 + change / 4 + 3 * Math.sqrt(change / symbols));
        Arrays.fill(power, 0, FOLDS * bins, 0);
        power[0] = Math.max(1e-20f, 1e-6f * noise);
        float toChannel = 9f / 16 / bins; // pilots are boosted by 4/3
        for (int i = 0; i < bins; i++) {
            double signal = products[0].re[i] - noise;
            if (signal > SIGMAS * noise / Math.sqrt(symbols)) {
                split(i, timeCorrelation, firstWeight * signal);
                double least = Math.max(strayShare, SIGMAS * Math.sqrt(noise / (signal * symbols)));
                keepLargest(least);
                for (int folds = 0; folds < FOLDS; folds++) {
                    power[folds * bins + i] += (float) (shares[folds] * signal * toChannel);
                }
            }
        }
    }

    /** Non-negative least squares by greedy coordinate descent, which prefers few paths. */
    private void split(int bin, Cells timeCorrelation, double firstTerm) {
        for (int lag = 1; lag < FOLDS; lag++) {
            lagRe[lag] =
                    products[lag].re[bin] * timeCorrelation.re[lag] + products[lag].im[bin] * timeCorrelation.im[lag];
            lagIm[lag] =
                    products[lag].im[bin] * timeCorrelation.re[lag] - products[lag].re[bin] * timeCorrelation.im[lag];
        }
        int strongest = project(firstTerm);
        if (timeCorrelation.power(FOLDS - 1) > SLOW_FADING) {
            removeOwnRotation(strongest);
            project(firstTerm);
        }
        Arrays.fill(shares, 0);
        for (int step = 0; step < DESCENT_STEPS; step++) {
            int best = 0;
            double move = 0;
            for (int folds = 0; folds < FOLDS; folds++) {
                double wanted = Math.max(-shares[folds], fit[folds] / gram[0]);
                if (Math.abs(wanted) > Math.abs(move)) {
                    best = folds;
                    move = wanted;
                }
            }
            shares[best] += move;
            for (int folds = 0; folds < FOLDS; folds++) {
                fit[folds] -= move * gram[(folds - best) & (FOLDS - 1)];
            }
        }
    }

    /** Correlates the lags with each fold's rotation, and returns the fold that fits best. */
    private int project(double firstTerm) {
        int best = 0;
        for (int folds = 0; folds < FOLDS; folds++) {
            fit[folds] = firstTerm;
            for (int lag = 1; lag < FOLDS; lag++) {
                fit[folds] += lagRe[lag] * cosine(lag * folds) - lagIm[lag] * cosine(lag * folds - 1);
            }
            best = fit[folds] > fit[best] ? folds : best;
        }
        return best;
    }

    /**
     * In slow fading each path keeps a Doppler shift of its own for longer than the mean remembers, which would read as a
     * ghost in the next fold. A shift turns the lags by 1, 2 and 3 times an angle, and a true echo there by 1, 0 and -1, so
     * their sum gives the shift alone.
     */
    private void removeOwnRotation(int folds) {
        double along = Double.MIN_NORMAL;
        double across = 0;
        for (int lag = 1; lag < FOLDS; lag++) {
            along += lag * (lagRe[lag] * cosine(lag * folds) - lagIm[lag] * cosine(lag * folds - 1));
            across += lagIm[lag] * cosine(lag * folds) + lagRe[lag] * cosine(lag * folds - 1);
        }
        double angle = Math.max(-MOST_OWN_ROTATION, Math.min(MOST_OWN_ROTATION, across / along));
        for (int lag = 1; lag < FOLDS; lag++) {
            double sin = lag * angle;
            double cos = Math.sqrt(1 - sin * sin);
            double re = lagRe[lag] * cos + lagIm[lag] * sin;
            lagIm[lag] = lagIm[lag] * cos - lagRe[lag] * sin;
            lagRe[lag] = re;
        }
    }

    /** Drops the shares below {@code least} but for the largest, and scales the rest to a sum of 1. */
    private void keepLargest(double least) {
        double largest = Math.max(Math.max(shares[0], shares[1]), Math.max(shares[2], shares[3]));
        double limit = Math.min(largest, least * (shares[0] + shares[1] + shares[2] + shares[3]));
        double total = Double.MIN_NORMAL;
        for (int folds = 0; folds < FOLDS; folds++) {
            shares[folds] = shares[folds] < limit ? 0 : shares[folds];
            total += shares[folds];
        }
        for (int folds = 0; folds < FOLDS; folds++) {
            shares[folds] /= total;
        }
    }

    private static int cosine(int quarters) {
        return (quarters & 1) != 0 ? 0 : 1 - (quarters & 2);
    }

    private static void accumulate(float[] mean, float[] a, float[] b, float sign, float[] c, float[] d, float rate) {
        for (int i = 0; i < mean.length; i++) {
            mean[i] += rate * (a[i] * b[i] + sign * c[i] * d[i] - mean[i]);
        }
    }

    private static float finite(double value) {
        return Float.isFinite((float) value) ? (float) value : 0;
    }
}
