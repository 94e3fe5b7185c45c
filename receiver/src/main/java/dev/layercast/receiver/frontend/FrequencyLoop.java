package dev.layercast.receiver.frontend;

/**
 * The frequency-locked loop. Its gain starts as that of a running mean, so that it pulls in fast, and narrows to a noise
 * bandwidth of 1/512 of the symbol rate.
 */
final class FrequencyLoop {
    private static final double LEAST_GAIN = 1.0 / 128;

    /** The search's estimate counts as much as so many symbols. */
    private static final int PRIOR_SYMBOLS = 32;

    private long symbols;

    /** Takes the discriminator's output and returns the correction, both in radians a symbol. */
    double update(double errorRad) {
        return Math.max(LEAST_GAIN, 1.0 / (++symbols + PRIOR_SYMBOLS)) * errorRad;
    }
}
