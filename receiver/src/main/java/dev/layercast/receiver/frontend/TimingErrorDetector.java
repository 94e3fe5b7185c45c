package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Cells;

/**
 * Measures by how much a symbol's impulse response lies later than a reference. It is an early-late gate over the
 * echoes near each other, wide enough that paths which fade in turn leave it linear.
 */
final class TimingErrorDetector {
    private static final int REACH_BINS = 24;
    private static final float MOST_SAMPLES = 5;
    private static final float[] ODD = new float[REACH_BINS];
    private static final float[] EVEN = new float[REACH_BINS];

    static {
        for (int j = 0; j < REACH_BINS; j++) {
            ODD[j] = (float) StrictMath.sin(Math.PI * j / REACH_BINS);
            EVEN[j] = (float) (1 + StrictMath.cos(Math.PI * j / REACH_BINS)) / 2;
        }
    }

    /** Power times these sums to the timing error, and to the level against the reference. Both ignore flat noise. */
    private final float[] slope;

    private final float[] level;

    TimingErrorDetector(int bins) {
        slope = new float[bins];
        level = new float[bins];
    }

    /** Takes a circular power profile as the reference. */
    void setReference(float[] profile) {
        int mask = slope.length - 1;
        double meanLevel = 0;
        for (int i = 0; i <= mask; i++) {
            slope[i] = 0;
            level[i] = profile[i];
            for (int j = 1; j < REACH_BINS; j++) {
                slope[i] += ODD[j] * (profile[(i - j) & mask] - profile[(i + j) & mask]);
                level[i] += EVEN[j] * (profile[(i - j) & mask] + profile[(i + j) & mask]);
            }
            meanLevel += level[i] / level.length;
        }
        double oneBinLate = 0;
        double own = 0;
        for (int i = 0; i <= mask; i++) {
            level[i] -= (float) meanLevel;
            oneBinLate += (double) slope[i] * profile[(i - 1) & mask];
            own += (double) level[i] * profile[i];
        }
        for (int i = 0; i <= mask; i++) {
            slope[i] = oneBinLate > 0 ? (float) (slope[i] / oneBinLate) : 0;
            level[i] = own > 0 ? (float) (level[i] / own) : 0;
        }
    }

    /** In samples, positive when the symbol is late. A symbol in a fade counts for less. */
    float error(Cells response) {
        float late = 0;
        float strength = 0;
        for (int i = 0; i < slope.length; i++) {
            late += response.power(i) * slope[i];
            strength += response.power(i) * level[i];
        }
        float samples = (float) DelayProfile.SAMPLES_PER_BIN * late / Math.max(0.5f, strength);
        return Float.isFinite(samples) ? Math.max(-MOST_SAMPLES, Math.min(MOST_SAMPLES, samples)) : 0;
    }
}
