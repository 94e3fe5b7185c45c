package dev.layercast.tools.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.receiver.LayerStatus;
import dev.layercast.receiver.status.Status;
import org.junit.jupiter.api.Test;

class HistoryTest {
    private static LayerStatus counts(long packets, long errored, long rescued, double marginDb) {
        return new Status.LayerCounts(packets, errored, rescued, marginDb, packets, errored, 0, 0, 1);
    }

    @Test
    void keepsTwoMinutesOfRates() {
        var history = new History();
        for (int step = 1; step <= 1000; step++) {
            history.add(step / 2.0, counts(100L * step, 10L * step, 30L * step, 4));
        }
        history.add(500, counts(100_000, 10_000, 30_000, 4));
        assertThat(history.points())
                .hasSize(241)
                .startsWith(new History.Point(380, 4, 120, 60, 20))
                .endsWith(new History.Point(500, 4, 120, 60, 20));
    }
}
