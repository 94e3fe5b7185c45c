package dev.layercast.receiver.frontend;

import dev.layercast.dsp.OrderStatistics;
import java.util.Arrays;

/** Sets samples to zero where an impulse stands over the signal. It works on segments of a few samples. */
final class Blanker {
    private static final int SEGMENT = 4;

    /** A segment of Gaussian samples passes this many times its mean power once in 300000. */
    private static final float IMPULSE = 5;

    /** Segments that join an impulse go too, down to this. Blanking gains wherever the power is over twice the signal's. */
    private static final float SKIRT = 2;

    private Blanker() {}

    /** The mean power of a sample, from the median of some segments, so that impulses do not sway it. */
    static float typicalPower(float[] iq, int count, float[] scratch) {
        int segments = Math.min(scratch.length, count / SEGMENT);
        for (int i = 0; i < segments; i++) {
            float power = power(iq, (int) ((long) i * (count / SEGMENT) / segments));
            scratch[i] = Float.isNaN(power) ? Float.POSITIVE_INFINITY : power;
        }
        return segments == 0
                ? 0
                : OrderStatistics.select(scratch, segments, segments / 2) / 0.918f; // the median of such a segment
    }

    /** Blanks the first {@code count} samples in place, and returns how many went. */
    static int blank(float[] iq, int count, float signalPower) {
        int segments = count / SEGMENT;
        int blanked = 0;
        for (int segment = 0; segment < segments; segment++) {
            if (!(power(iq, segment) <= IMPULSE * signalPower)) {
                int first = segment;
                while (first > 0 && power(iq, first - 1) > SKIRT * signalPower) {
                    first--;
                }
                while (segment + 1 < segments && power(iq, segment + 1) > SKIRT * signalPower) {
                    segment++;
                }
                Arrays.fill(iq, 2 * SEGMENT * first, 2 * SEGMENT * (segment + 1), 0);
                blanked += SEGMENT * (segment + 1 - first);
            }
        }
        return blanked;
    }

    private static float power(float[] iq, int segment) {
        float sum = 0;
        for (int i = 2 * SEGMENT * segment; i < 2 * SEGMENT * (segment + 1); i++) {
            sum += iq[i] * iq[i];
        }
        return sum / SEGMENT;
    }
}
