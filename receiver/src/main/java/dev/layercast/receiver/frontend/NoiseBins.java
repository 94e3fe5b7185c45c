package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.OrderStatistics;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Measures the noise of one symbol on the bins of its impulse response that hold no path. */
final class NoiseBins {
    /** A strong path's sidelobes are 60 dB down so many bins away, and a weak one's main lobe has ended. */
    private static final int STRONG_REACH = 12;

    private static final int WEAK_REACH = 2;
    /** A path within 20 dB of the peak is strong. */
    private static final float STRONG_SHARE = 0.01f;

    /** The bins are summed in groups, and a group far over the median is left out: a path has appeared in it. */
    private static final int GROUPS = 8;

    private static final float OUTLIER = 4;

    private final int[] free;
    private final boolean[] taken;
    private final float[] sums = new float[GROUPS];
    private final float[] sorted = new float[GROUPS];
    private int count;

    NoiseBins(int bins) {
        free = IntStream.range(0, bins).toArray();
        taken = new boolean[bins];
        count = bins;
    }

    /** Chooses the bins from their mean powers. One with no path may reach {@code mostNoise} by chance. */
    void choose(float[] meanPower, float mostNoise) {
        float peak = 0;
        for (float power : meanPower) {
            peak = Math.max(peak, power);
        }
        // Where echoes leave too few bins, the guard around the paths goes, and then the test.
        for (int reach = STRONG_REACH; reach >= 0; reach -= STRONG_REACH / 2) {
            Arrays.fill(taken, false);
            for (int i = 0; i < taken.length; i++) {
                int around = meanPower[i] > STRONG_SHARE * peak ? reach : Math.min(reach, WEAK_REACH);
                for (int j = -around; j <= around && meanPower[i] > mostNoise; j++) {
                    taken[(i + j) & (taken.length - 1)] = true;
                }
            }
            count = 0;
            for (int i = 0; i < taken.length; i++) {
                free[count] = i;
                count += taken[i] ? 0 : 1;
            }
            if (count >= taken.length / 4) {
                return;
            }
        }
        Arrays.setAll(free, i -> i);
        count = free.length;
    }

    float measure(Cells response) {
        int size = count / GROUPS;
        for (int group = 0; group < GROUPS; group++) {
            float sum = 0;
            for (int i = group * size; i < (group + 1) * size; i++) {
                sum += response.power(free[i]);
            }
            sums[group] = sum;
            sorted[group] = sum;
        }
        float most = OUTLIER * OrderStatistics.select(sorted, GROUPS, GROUPS / 2);
        float total = 0;
        int groups = 0;
        for (float sum : sums) {
            total += sum <= most ? sum : 0;
            groups += sum <= most ? 1 : 0;
        }
        return total / Math.max(1, groups * size);
    }
}
