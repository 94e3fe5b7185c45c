package dev.layercast.receiver.measure;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The largest Doppler shift of the Jakes spectrum that decorrelates as fast as the continual pilots do. Over L symbols
 * of length T, half their mean square change is 1 - J0(2 pi f L T) of their power.
 *
 * @param hz NaN if it was not measured, or if it {@link #isBeyondLimit}
 * @param limitHz the most that the mode can measure
 * @param usefulSeconds the length of a symbol without its guard
 */
public record Doppler(double hz, double limitHz, boolean isBeyondLimit, double usefulSeconds) {
    /** The argument of J0 up to which the frequency loop holds. Just past it, pilots two symbols apart decorrelate too. */
    private static final double LIMIT_RAD = 2.55;

    /** The longest lag with less than this decorrelation is used: there J0 is steep, and still near a parabola. */
    private static final double MOST_DECORRELATION = 0.5;

    /** Past the limit the frequency loop slips by half the symbol rate, and lag 2 then misses the fit of lag 1 by more. */
    private static final double MOST_MISFIT = 0.2;

    static Doppler of(Sums sums) {
        double noise = sums.get(Quantity.PILOT_NOISE);
        double signal = sums.get(Quantity.PILOT_POWER) - noise;
        if (!(signal > 0)) {
            return new Doppler(Double.NaN, Double.NaN, false, Double.NaN);
        }
        double hzPerRad = 1 / (2 * Math.PI * sums.ratio(Quantity.PILOT_SYMBOL_SECONDS, Quantity.PILOT_POWER));
        double[] decorrelation = new double[Quantity.LAGS];
        Arrays.setAll(decorrelation, i -> (sums.get(Quantity.pilotChange(i)) / 2 - noise) / signal);
        int exponent = 0;
        while (exponent + 1 < decorrelation.length
                && Math.max(decorrelation[exponent], decorrelation[exponent + 1]) < MOST_DECORRELATION) {
            exponent++;
        }
        int lag = 1 << exponent;
        // Against lag 1 the noise cancels, however well it was measured.
        double rad = exponent < 2
                ? solve(x -> 1 - j0(lag * x), decorrelation[exponent], LIMIT_RAD / lag)
                : solve(x -> j0(x) - j0(lag * x), decorrelation[exponent] - decorrelation[0], LIMIT_RAD / lag);
        boolean beyond = decorrelation[0] > 1 - j0(LIMIT_RAD)
                || (decorrelation[0] > MOST_DECORRELATION && decorrelation[1] < 1 - j0(2 * rad) - MOST_MISFIT);
        return new Doppler(
                beyond ? Double.NaN : rad * hzPerRad,
                LIMIT_RAD * hzPerRad,
                beyond,
                sums.ratio(Quantity.PILOT_USEFUL_SECONDS, Quantity.PILOT_POWER));
    }

    /** The power of the interference between carriers over that of the signal; at least this if beyond the limit. */
    public double interference() {
        double rad = Math.PI * (isBeyondLimit ? limitHz : hz) * usefulSeconds;
        return rad * rad / 6;
    }

    /** Where a rising function reaches a value, between 0 and {@code most}. */
    private static double solve(DoubleUnaryOperator rising, double value, double most) {
        double low = 0;
        for (double step = most / 2; step > 1e-6 * most; step /= 2) {
            low += rising.applyAsDouble(low + step) < value ? step : 0;
        }
        return low;
    }

    /** The Bessel function, by its series. */
    private static double j0(double x) {
        double term = 1;
        double sum = 1;
        for (int k = 1; k <= 14; k++) {
            term *= -x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
