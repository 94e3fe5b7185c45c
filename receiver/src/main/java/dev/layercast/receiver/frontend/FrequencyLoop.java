package dev.layercast.receiver.frontend;

/**
 * The frequency-locked loop. It is of second order, so a steady drift leaves no error. Its gains start as those of a
 * least-squares line through the frequencies, and end as a critically damped loop with a noise bandwidth of 1/400 of the
 * symbol rate. Frequencies are in radians a symbol.
 */
final class FrequencyLoop {
    /** The proportional gain once it has narrowed, which sets that bandwidth. */
    private static final double LEAST_GAIN = 1.0 / 128;

    /** The search's estimate counts as much as so many symbols. */
    private static final int PRIOR_SYMBOLS = 80;

    /** In each symbol: 9 kHz a second in 8K at 8 MHz. It keeps the loop from running away where it has nothing to follow. */
    private static final double MOST_DRIFT = 0.05;

    /** The time constant of the mean drift, on which the loop coasts. */
    private static final int MEAN_SYMBOLS = 1024;

    private long symbols;
    private double drift;
    private double meanDrift;
    private double meanSquareDrift;

    /** Takes the discriminator's output, and returns the correction. */
    double update(double error) {
        double gain = Math.max(LEAST_GAIN, 4.0 / (++symbols + PRIOR_SYMBOLS));
        drift += gain * gain * (gain > LEAST_GAIN ? 3.0 / 8 : 1.0 / 4) * error;
        drift = Math.max(-MOST_DRIFT, Math.min(MOST_DRIFT, drift));
        double rate = Math.max(1.0 / MEAN_SYMBOLS, 2.0 / (symbols + 1));
        meanDrift += rate * (drift - meanDrift);
        meanSquareDrift += rate * (drift * drift - meanSquareDrift);
        return gain * error + drift;
    }

    /** The drift that the loop is following, in each symbol. */
    double drift() {
        return drift;
    }

    /** The correction for a symbol without a measurement: the mean drift, as far as it stands clear of its own scatter. */
    double steadyDrift() {
        double steadiness = meanSquareDrift > 0 ? meanDrift * meanDrift / meanSquareDrift : 0;
        return meanDrift * steadiness * steadiness;
    }
}
