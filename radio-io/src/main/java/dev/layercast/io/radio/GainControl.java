package dev.layercast.io.radio;

/**
 * Keeps the level in the converter's useful range with few changes, since each one disturbs the channel estimate. It
 * reacts at once in the first second. Later it lowers the gain quickly and raises it slowly, to sit out fades.
 */
public final class GainControl {
    // RMS of I or Q, in counts of an 8-bit converter. OFDM is Gaussian: the target clips at 5 sigma, and the lowest
    // level still lies 32 dB above the rounding noise.
    private static final double LOWEST_RMS = 12;
    private static final double TARGET_RMS = 25;
    private static final double HIGHEST_RMS = 40;
    private static final double FULL_SCALE_COUNTS = 128;

    /** Silence would otherwise ask for an infinite rise. A fall is bounded by clipping. */
    private static final double LARGEST_RISE_DB = 20;

    private static final double START_SECONDS = 1;
    private static final double TOO_HIGH_SECONDS = 0.1;
    private static final double TOO_LOW_SECONDS = 5;

    /** One sample in so many is measured, which is enough for a level and costs next to nothing. */
    private static final int STRIDE = 31;

    private final double sampleRateHz;
    private double seconds;
    private double highSeconds;
    private double lowSeconds;

    public GainControl(double sampleRateHz) {
        this.sampleRateHz = sampleRateHz;
    }

    /** Takes samples that all came after the latest change, and returns the change in dB to make now, mostly 0. */
    public double observe(float[] iq, int sampleCount) {
        double rms = FULL_SCALE_COUNTS * Math.sqrt((variance(iq, 0, sampleCount) + variance(iq, 1, sampleCount)) / 2);
        double span = sampleCount / sampleRateHz;
        seconds += span;
        highSeconds = rms > HIGHEST_RMS ? highSeconds + span : 0;
        lowSeconds = rms < LOWEST_RMS ? lowSeconds + span : 0;
        boolean due = seconds < START_SECONDS
                ? highSeconds + lowSeconds > 0
                : highSeconds > TOO_HIGH_SECONDS || lowSeconds > TOO_LOW_SECONDS;
        if (!due) {
            return 0;
        }
        highSeconds = 0;
        return Math.min(LARGEST_RISE_DB, 20 * Math.log10(TARGET_RMS / rms));
    }

    /** Around the mean, so that the DC spike does not count as signal. */
    private static double variance(float[] iq, int axis, int sampleCount) {
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (int i = axis; i < 2 * sampleCount; i += 2 * STRIDE) {
            sum += iq[i];
            squares += iq[i] * iq[i];
            count++;
        }
        return Math.max(0, squares * count - sum * sum) / count / count;
    }
}
