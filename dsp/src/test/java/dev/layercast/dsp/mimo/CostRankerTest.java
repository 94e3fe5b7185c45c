package dev.layercast.dsp.mimo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CostRankerTest {
    /** Few distinct values make ties, and put costs at both ends of the range. */
    @Property(tries = 300, seed = "1")
    void agreesWithSorting(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 256) int count,
            @ForAll @IntRange(min = 1, max = 1000) int steps,
            @ForAll boolean unbounded) {
        var random = new SplittableRandom(seed);
        float most = (float) Math.pow(10, random.nextDouble(0, 12));
        float[] costs = new float[count];
        for (int i = 0; i < count; i++) {
            costs[i] = most * ((float) random.nextInt(steps + 1) / steps);
        }
        int rank = random.nextInt(count);
        float selected = new CostRanker(256).select(costs, count, rank, unbounded ? Float.POSITIVE_INFINITY : most);
        Arrays.sort(costs);
        assertThat(selected).isEqualTo(costs[rank]);
    }
}
