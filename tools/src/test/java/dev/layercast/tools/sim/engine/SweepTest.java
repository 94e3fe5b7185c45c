package dev.layercast.tools.sim.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.receiver.links.Counts;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
    @Property(tries = 20, seed = "1")
    void theThreadCountChangesNothing(@ForAll long seed, @ForAll @IntRange(min = 2, max = 9) int threads)
            throws IOException {
        Plan plan = CoinLink.plan("0:60:4", 20, 1000, seed, 0, 3);
        assertThat(CoinLink.run(plan, threads)).isEqualTo(CoinLink.run(plan, 1));
    }

    @Test
    void aPointStopsAtItsErrorsOrItsBlocksAndALayerOnceItIsClean() throws IOException {
        for (Series series : CoinLink.run(CoinLink.plan("0:90:5", 30, 1000, 1, 0), 2)) {
            List<Counts> counts = series.points().stream().map(Point::counts).toList();
            assertThat(counts.get(0).blocks()).isEqualTo(64);
            assertThat(counts)
                    .allMatch(one -> one.blocks() == 1000 || one.blockErrors() >= 30 && one.blockErrors() < 30 + 64);
            assertThat(counts.stream().filter(one -> one.blockErrors() == 0))
                    .containsExactly(counts.get(counts.size() - 1));
            assertThat(counts).hasSizeLessThan(13);
        }
    }

    @Test
    void curvesShareTheirDrawsButPointsAndSeedsDoNot() throws IOException {
        List<Series> all = CoinLink.run(CoinLink.plan("1:2:1", 1000, 100, 1, 0, 3), 1);
        List<Series> reseeded = CoinLink.run(CoinLink.plan("1:2:1", 1000, 100, 2, 0), 1);
        assertThat(draw(all.get(0), 0))
                .isEqualTo(draw(all.get(2), 0))
                .isNotIn(draw(all.get(0), 1), draw(reseeded.get(0), 0));
    }

    @Test
    void thresholdsMeetTheClosedForm() throws IOException {
        List<Series> all = CoinLink.run(CoinLink.plan("1:34:3", 3000, 300_000, 1, 0), 1);
        assertThat(Measure.BLER.thresholdDb(all.get(0).points(), 1e-2).orElseThrow())
                .isCloseTo(20, within(0.25));
        assertThat(Measure.BER.thresholdDb(all.get(1).points(), 2e-3).orElseThrow())
                .isCloseTo(30, within(0.25));
    }

    @Test
    void aBatchGivesTheSameCountsAfterAJourney() throws IOException, ClassNotFoundException {
        Plan plan = CoinLink.plan("3", 10, 100, 1, 0);
        Batch batch =
                new CurveSweep(plan, plan.curves().get(0), Map.of()).next(1).get(0);
        var bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject(List.of(batch, batch.run()));
        List<?> arrived = (List<?>) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(((Batch) arrived.get(0)).run()).isEqualTo(arrived.get(1));
    }

    @ParameterizedTest
    @CsvSource({"0:1:0.1, 11, 1", "-3:-1:0.75, 3, -1.5", "2.5, 1, 2.5", "+1:1:5, 1, 1"})
    void aRangeIncludesItsEnds(String text, int points, double last) {
        SnrRange range = SnrRange.parse(text);
        assertThat(range.points()).isEqualTo(points);
        assertThat(range.db(points - 1)).isEqualTo(last);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1:2", "2:1:1", "1:2:0", "1:2:-1", "0:50:0.001", "NaN", "1e999999999", "0:101:1", "::"})
    void aBadRangeIsRefused(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> SnrRange.parse(text));
    }

    private static double draw(Series series, int point) {
        return series.points().get(point).counts().figure(0);
    }
}
