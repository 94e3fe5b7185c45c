package dev.layercast.tools.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.measure.Sums;
import dev.layercast.receiver.status.MeasuredInterval;
import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What is kept of a run of an hour. */
class HistoryTest {
    private static final int STEPS = 36_000;

    @Test
    void theTimelineKeepsEveryPacketAndTheShortestFade() {
        var history = new History();
        for (int step = 0; step < STEPS; step++) {
            var sums = new Sums();
            sums.add(Quantity.HP_EXPECTED, 7);
            history.add(new Stretch(
                    new MeasuredInterval(step / 10.0, (step + 1) / 10.0, sums), step == 12_345 ? 3 : 20, null));
        }
        List<Stretch> whole = history.whole();
        assertThat(whole).hasSizeBetween(History.MOST_STRETCHES / 2, History.MOST_STRETCHES);
        assertThat(whole.subList(0, whole.size() - 1))
                .allSatisfy(
                        each -> assertThat(each.measured().expected(Layer.HP)).isEqualTo(7 * 64));
        assertThat(Stretch.joined(whole).measured().expected(Layer.HP)).isEqualTo(7L * STEPS);
        assertThat(whole)
                .filteredOn(each -> each.lowestCnDb() == 3)
                .containsExactly(history.at(1234.55).own());
        assertThat(history.recent().get(0).fromSeconds()).isEqualTo(3600 - 120);
    }

    @Test
    void plotsAreThinnedOutEvenlyButForTheLatest() {
        var plots = new Thinned<Double>();
        for (int step = 0; step < STEPS; step++) {
            plots.add(step / 10.0, step / 10.0);
        }
        var kept = new HashSet<Double>();
        for (int step = 0; step < STEPS; step++) {
            double nearest = plots.nearest(step / 10.0).orElseThrow();
            assertThat(nearest).isCloseTo(step / 10.0, within(step < STEPS - 40 ? 7.0 : 0));
            kept.add(nearest);
        }
        assertThat(kept).hasSizeLessThanOrEqualTo(Thinned.MOST);
    }
}
