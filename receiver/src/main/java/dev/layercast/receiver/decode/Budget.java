package dev.layercast.receiver.decode;

/**
 * What rescue may spend. It is earned by the second of signal and never by the clock, so a file gives the same packets
 * on any machine. Costs are microseconds, as measured on the machine in docs/performance.md.
 */
final class Budget {
    static final double LOG_MAP_HALF_ITERATION = 42;
    static final double MAX_LOG_HALF_ITERATION = 10;
    static final double EXTRINSICS = 200;
    static final double ENCODING = 150;
    static final double PER_BIT_DEMAPPED = 0.014;
    static final double PER_CELL_REFINED = 0.036;

    private static final double PER_SECOND = 600_000;
    /** Savings for a fade. A live source's ring holds the samples that come in while they are spent. */
    private static final double MOST_SAVED = 250_000;

    private double saved = MOST_SAVED;

    void earn(double seconds) {
        saved = Math.min(MOST_SAVED, saved + seconds * PER_SECOND);
    }

    void spend(double microseconds) {
        saved -= microseconds;
    }

    /** The share of the savings that is left; 0 or less when nothing more may be spent. */
    double left() {
        return saved / MOST_SAVED;
    }
}
