package dev.layercast.dsp.estimate;

import java.util.Arrays;

/** How alike a channel of mean power 1 is at two cells, taken as a product of one factor for time and one for frequency. */
public final class Correlation {
    /** In carriers: past the widest span of any {@link Lattice}. */
    private static final int CARRIER_LAGS = 256;
    /** In symbols: the longest window of any {@link Lattice}. */
    private static final int SYMBOL_LAGS = 33;

    private static final int SLOPE_LAGS = 9;
    private static final double[] COSINES = new double[ChannelModel.DOPPLER_BINS];

    static {
        Arrays.setAll(COSINES, i -> StrictMath.cos(2 * Math.PI * i / COSINES.length));
    }

    private final double[] re = new double[CARRIER_LAGS];
    private final double[] im = new double[CARRIER_LAGS];
    private final double[] time = new double[SYMBOL_LAGS];
    private final double[] timeSlope = new double[SLOPE_LAGS];
    private double meanDelay;

    /** Takes the transforms of a model's two spectra, neither of which may be empty. Doppler is made symmetric. */
    public void set(ChannelModel model) {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        meanDelay = 0;
        double total = model.totalDelayPower();
        for (int i = 0; i < model.delays; i++) {
            if (model.delayPower[i] > 0) {
                addPath(model.delayPower[i] / total, model.firstDelay + i * model.delayStep);
            }
        }
        for (int lag = 0; lag < SYMBOL_LAGS; lag++) {
            time[lag] = 0;
            for (int i = 0; i < COSINES.length; i++) {
                time[lag] += model.dopplerPower[i] * COSINES[i * lag % COSINES.length];
            }
        }
        int bins = COSINES.length;
        for (int lag = 0; lag < SLOPE_LAGS; lag++) {
            timeSlope[lag] = 0;
            for (int i = 0; i < bins; i++) {
                double radians = 2 * Math.PI * (i < bins / 2 ? i : i - bins) / bins;
                timeSlope[lag] -= model.dopplerPower[i] * radians * COSINES[(i * lag + 3 * bins / 4) % bins] / time[0];
            }
        }
        for (int lag = SYMBOL_LAGS - 1; lag >= 0; lag--) {
            time[lag] /= time[0];
        }
    }

    public void copyFrom(Correlation other) {
        System.arraycopy(other.re, 0, re, 0, CARRIER_LAGS);
        System.arraycopy(other.im, 0, im, 0, CARRIER_LAGS);
        System.arraycopy(other.time, 0, time, 0, SYMBOL_LAGS);
        System.arraycopy(other.timeSlope, 0, timeSlope, 0, SLOPE_LAGS);
        meanDelay = other.meanDelay;
    }

    /** The real part of E[h(k + carriers) h*(k)]. */
    double re(int carriers) {
        return re[Math.abs(carriers)];
    }

    double im(int carriers) {
        return carriers < 0 ? -im[-carriers] : im[carriers];
    }

    /** E[h(t + symbols) h*(t)]. */
    public double time(int symbols) {
        return time[Math.abs(symbols)];
    }

    /** The derivative of {@link #time} at 0 to 8 symbols. */
    public double timeSlope(int symbols) {
        return timeSlope[symbols];
    }

    double meanDelay() {
        return meanDelay;
    }

    private void addPath(double power, double delay) {
        meanDelay += power * delay;
        double stepRe = StrictMath.cos(2 * Math.PI * delay);
        double stepIm = -StrictMath.sin(2 * Math.PI * delay);
        double termRe = power;
        double termIm = 0;
        for (int lag = 0; lag < CARRIER_LAGS; lag++) {
            re[lag] += termRe;
            im[lag] += termIm;
            double next = termRe * stepRe - termIm * stepIm;
            termIm = termRe * stepIm + termIm * stepRe;
            termRe = next;
        }
    }
}
