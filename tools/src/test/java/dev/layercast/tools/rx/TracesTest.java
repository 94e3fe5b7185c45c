package dev.layercast.tools.rx;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TracesTest {
    @Test
    void aLongRunStaysSmallAndKeepsItsFadesAndGaps() {
        var traces = new Traces(1);
        for (int i = 0; i < 100_000; i++) {
            traces.begin(i, i + 1);
            traces.add(0, i == 777 ? -30 : i / 1000 == 50 ? Double.NaN : i, 1);
        }
        Traces.Line mean = traces.mean(0);
        assertThat(mean.values()).hasSizeBetween(Traces.MOST_BINS, 2 * Traces.MOST_BINS);
        assertThat(mean.seconds()).isSorted().startsWith(0, 128).endsWith(100_000);
        assertThat(mean.values()).startsWith(63.5, 63.5, 191.5);
        assertThat(Arrays.stream(mean.values()).filter(Double::isNaN).count()).isEqualTo(2 * 7);
        assertThat(traces.lowest(0).values()).contains(-30);
    }
}
