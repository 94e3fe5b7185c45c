package dev.layercast.receiver.frontend;

/**
 * The second-order loop for symbol timing and sample clock. Its gains start as those of a least-squares line through
 * the errors, and end as a critically damped loop with a noise bandwidth of 1/800 of the symbol rate.
 */
final class TimingLoop {
    /** The proportional gain once it has narrowed, which sets that bandwidth. */
    private static final double LEAST_GAIN = 1.0 / 256;

    /** The search's estimate counts as much as so many symbols. */
    private static final int PRIOR_SYMBOLS = 48;

    /** The share of the timing error that each symbol takes out. A step would rotate the outer carriers. */
    private static final double SLEW = 1.0 / 64;

    private long symbols;

    /** The estimated timing error that has yet to be taken out. */
    private double pendingSamples;

    private double shiftSamples;
    private double stretchSamples;

    /** Takes the timing error of a symbol, positive when the signal is late. */
    void update(double errorSamples) {
        double gain = Math.max(LEAST_GAIN, 4.0 / (++symbols + PRIOR_SYMBOLS));
        double innovation = errorSamples - pendingSamples;
        pendingSamples += gain * innovation;
        shiftSamples = SLEW * pendingSamples;
        pendingSamples -= shiftSamples;
        stretchSamples = gain * gain * (gain > LEAST_GAIN ? 3.0 / 8 : 1.0 / 4) * innovation;
    }

    /** How far to move the next symbol. */
    double shiftSamples() {
        return shiftSamples;
    }

    /** How much longer to take every symbol from now on. */
    double stretchSamples() {
        return stretchSamples;
    }

    /**
     * The slope of a line through timing errors, shrunk as far as their scatter explains it. In fast fading this measures the
     * clock far better than the continual pilots do.
     */
    static double shrunkSlope(float[] errors) {
        double sum = 0;
        double squares = 0;
        double moment = 0;
        double spread = 0;
        for (int i = 0; i < errors.length; i++) {
            double fromMiddle = i - (errors.length - 1) / 2.0;
            sum += errors[i];
            squares += (double) errors[i] * errors[i];
            moment += fromMiddle * errors[i];
            spread += fromMiddle * fromMiddle;
        }
        double slope = moment / spread;
        double variance = (squares - sum * sum / errors.length - slope * moment) / (errors.length - 2) / spread;
        return slope == 0 ? 0 : slope * slope * slope / (slope * slope + 2 * Math.max(0, variance));
    }
}
