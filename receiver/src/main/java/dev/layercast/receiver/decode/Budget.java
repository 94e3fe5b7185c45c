package dev.layercast.receiver.decode;

import dev.layercast.receiver.Effort;

/**
 * What rescue may spend. It is earned by the second of signal and never by the clock, so a file gives the same packets
 * on any machine. Each kind of work has a fixed price, in the microseconds that it takes on a Zen 5 core.
 */
public final class Budget {
    /** The price of demapping one bit with its prior. */
    public static final double PER_BIT_DEMAPPED = 0.014;

    /** With the rest of the receiver, rescue then fills about one core of two. */
    private static final double PER_SECOND = 600_000;

    /** Savings for a fade. A live source's ring holds the samples that come in while they are spent. */
    private static final double MOST_SAVED = 250_000;

    private final boolean limited;
    private double saved = MOST_SAVED;

    public Budget(Effort effort) {
        limited = effort == Effort.LIVE;
    }

    public void earn(double seconds) {
        saved = Math.min(MOST_SAVED, saved + seconds * PER_SECOND);
    }

    public void spend(double microseconds) {
        saved -= limited ? microseconds : 0;
    }

    /** The share of the savings that is left; 0 or less when nothing more may be spent. */
    public double left() {
        return saved / MOST_SAVED;
    }
}
