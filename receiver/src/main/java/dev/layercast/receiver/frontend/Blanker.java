package dev.layercast.receiver.frontend;

import dev.layercast.dsp.OrderStatistics;
import java.util.Arrays;

/** Sets samples to zero where an impulse stands over the signal. It works on cells of a few samples. */
final class Blanker {
    private static final int CELL = 4;

    /** A cell of Gaussian samples passes this many times its mean power once in 300000. */
    private static final float IMPULSE = 5;

    /** Cells that join an impulse go too, down to this. Blanking gains wherever the power is over twice the signal's. */
    private static final float SKIRT = 2;

    private Blanker() {}

    /** The mean power of a sample, from the median of some cells, so that impulses do not sway it. */
    static float typicalPower(float[] iq, int count, float[] scratch) {
        int cells = Math.min(scratch.length, count / CELL);
        for (int i = 0; i < cells; i++) {
            float power = power(iq, (int) ((long) i * (count / CELL) / cells));
            scratch[i] = Float.isNaN(power) ? Float.POSITIVE_INFINITY : power;
        }
        return cells == 0 ? 0 : OrderStatistics.select(scratch, cells, cells / 2) / 0.918f; // the median of such a cell
    }

    /** Blanks the first {@code count} samples in place, and returns how many went. */
    static int blank(float[] iq, int count, float signalPower) {
        int cells = count / CELL;
        int blanked = 0;
        for (int cell = 0; cell < cells; cell++) {
            if (!(power(iq, cell) <= IMPULSE * signalPower)) {
                int first = cell;
                while (first > 0 && power(iq, first - 1) > SKIRT * signalPower) {
                    first--;
                }
                while (cell + 1 < cells && power(iq, cell + 1) > SKIRT * signalPower) {
                    cell++;
                }
                Arrays.fill(iq, 2 * CELL * first, 2 * CELL * (cell + 1), 0);
                blanked += CELL * (cell + 1 - first);
            }
        }
        return blanked;
    }

    private static float power(float[] iq, int cell) {
        float sum = 0;
        for (int i = 2 * CELL * cell; i < 2 * CELL * (cell + 1); i++) {
            sum += iq[i] * iq[i];
        }
        return sum / CELL;
    }
}
