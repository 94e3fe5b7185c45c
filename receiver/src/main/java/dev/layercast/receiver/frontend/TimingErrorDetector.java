package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Cells;

/**
 * Measures by how much a symbol's impulse response lies later than a reference. It is an early-late gate over the
 * echoes near each other, wide enough that paths which fade in turn leave it linear.
 */
final class TimingErrorDetector {
    /** The gate grows with the FFT, since the same clock error moves a longer symbol further before the loop has it. */
    private static final int LEAST_REACH_BINS = 24;

    /** Its output is linear over this share of its reach, and is clipped there. */
    private static final double LINEAR_SHARE = 0.31;

    private final int reach;
    private final float mostSamples;
    private final float[] odd;
    private final float[] even;

    /** Power times these sums to the timing error, and to the level against the reference. Both ignore flat noise. */
    private final float[] slope;

    private final float[] level;

    TimingErrorDetector(int bins) {
        reach = Math.max(LEAST_REACH_BINS, bins / 10);
        mostSamples = (float) (LINEAR_SHARE * reach * DelayProfile.SAMPLES_PER_BIN);
        odd = new float[reach];
        even = new float[reach];
        for (int j = 0; j < reach; j++) {
            odd[j] = (float) StrictMath.sin(Math.PI * j / reach);
            even[j] = (float) (1 + StrictMath.cos(Math.PI * j / reach)) / 2;
        }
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
            for (int j = 1; j < reach; j++) {
                slope[i] += odd[j] * (profile[(i - j) & mask] - profile[(i + j) & mask]);
                level[i] += even[j] * (profile[(i - j) & mask] + profile[(i + j) & mask]);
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
        return Float.isFinite(samples) ? Math.max(-mostSamples, Math.min(mostSamples, samples)) : 0;
    }
}
