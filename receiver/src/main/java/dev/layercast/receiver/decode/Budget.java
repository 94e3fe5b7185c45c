package dev.layercast.receiver.decode;

/**
 * What rescue may spend, in log-MAP half-iterations. It is earned by the second of signal and never by the clock, so a
 * file gives the same packets on any machine.
 */
final class Budget {
    /** About 0.7 of one core of the machine in docs/performance.md. */
    private static final double PER_SECOND = Double.parseDouble(System.getProperty("budget", "3000"));
    /** Savings for a fade. A live source's ring holds the samples that come in while they are spent. */
    private static final double MOST_SAVED = 0.6 * PER_SECOND;

    static final double MAX_LOG_HALF_ITERATION = 0.3;
    static final double EXTRINSICS = 5;
    static final double PER_BIT_DEMAPPED = 4e-5;
    static final double ENCODING = 0.5;
    static final double PER_CELL_REFINED = 1.2e-4;

    private double saved = MOST_SAVED;

    void earn(double seconds) {
        saved = Math.min(MOST_SAVED, saved + seconds * PER_SECOND);
    }

    void spend(double halfIterations) {
        saved -= halfIterations;
    }

    /** The share of the savings that is left; 0 or less when nothing more may be spent. */
    double left() {
        return saved / MOST_SAVED;
    }
}
