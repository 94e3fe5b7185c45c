package dev.layercast.receiver.links.noncoherent;

/** How often a detector prefers one given point to the one that was sent, an angle away. SNRs are linear. */
final class PairwiseError {
    private PairwiseError() {}

    static double noncoherent(double snr, double angleRad, int antennas) {
        return combined(separation(snr, angleRad), antennas);
    }

    static double coherent(double snr, double angleRad, int antennas) {
        return combined(quarterDistance(snr, angleRad), antennas);
    }

    /** Equation 37, for one antenna. */
    static double firstBound(double snr, double angleRad) {
        double slope = StrictMath.tan(angleRad / 2);
        return 1 / (1 + (snr + 1) * slope * slope);
    }

    /** Equation 40, which takes the SNR of one slot. */
    static double noncoherentBound(double snr, double angleRad, int antennas) {
        return 0.5 * StrictMath.pow(1 + separation(snr / 2, angleRad), -antennas);
    }

    /** Equation 43. */
    static double coherentBound(double snr, double angleRad, int antennas) {
        return StrictMath.pow(1 + quarterDistance(snr, angleRad), -antennas);
    }

    private static double separation(double snr, double angleRad) {
        double across = snr * StrictMath.sin(angleRad);
        return across * across / (4 * (1 + snr));
    }

    private static double quarterDistance(double snr, double angleRad) {
        return snr * (1 - StrictMath.cos(angleRad)) / 2;
    }

    /**
     * Each antenna adds the difference of two exponential variables to the decision, as in maximal-ratio combining of
     * BPSK at the SNR {@code g}, so the same sum holds.
     */
    private static double combined(double g, int antennas) {
        double single = 0.5 / ((1 + g) * (1 + Math.sqrt(g / (1 + g)))); // (1 - sqrt(g / (1 + g))) / 2, kept exact
        double sum = 0;
        double term = 1;
        for (int k = 0; k < antennas; k++) {
            sum += term;
            term *= (1 - single) * (antennas + k) / (k + 1);
        }
        return StrictMath.pow(single, antennas) * sum;
    }
}
