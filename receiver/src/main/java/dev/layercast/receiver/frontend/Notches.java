package dev.layercast.receiver.frontend;

/** The bands of a history that narrow interferers hold, in turns for each of its samples. */
final class Notches {
    static final int MOST = 8;

    /** Speech fills its band only now and then, so a notch gives up this share of its width with each measurement. */
    private static final double SHRINK = 0.02;

    /** A notch goes after so many measurements without its interferer. */
    private static final int MOST_MISSES = 3;

    private final double[] low = new double[MOST];
    private final double[] high = new double[MOST];
    private final int[] misses = new int[MOST];
    private int count;

    int count() {
        return count;
    }

    double low(int notch) {
        return low[notch];
    }

    double high(int notch) {
        return high[notch];
    }

    /** Starts a measurement: every notch narrows, and those that have long been idle go. */
    void age() {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            double step = SHRINK * (high[i] - low[i]) / 2;
            low[kept] = low[i] + step;
            high[kept] = high[i] - step;
            misses[kept] = misses[i] + 1;
            kept += misses[kept] <= MOST_MISSES ? 1 : 0;
        }
        count = kept;
    }

    /** Widens the notch that a band overlaps, or adds one if there is room. */
    void cover(double from, double to) {
        int i = 0;
        while (i < count && (to < low[i] || from > high[i])) {
            i++;
        }
        if (i < MOST) {
            low[i] = i < count ? Math.min(low[i], from) : from;
            high[i] = i < count ? Math.max(high[i], to) : to;
            misses[i] = 0;
            count = Math.max(count, i + 1);
        }
    }
}
