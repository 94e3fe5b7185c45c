package dev.layercast.tools.sim.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.receiver.links.Counts;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasureTest {
    /** The worked examples of Newcombe, Statistics in Medicine 17 (1998). */
    @ParameterizedTest
    @CsvSource({"81, 263, 0.2553, 0.3662", "15, 148, 0.0624, 0.1605", "0, 20, 0, 0.1611", "1, 29, 0.0061, 0.1718"})
    void intervalsAreWilsons(int errors, int blocks, double low, double high) {
        Interval interval = Measure.BLER.interval(point(0, errors, blocks).counts());
        assertThat(interval.low()).isCloseTo(low, within(5e-5));
        assertThat(interval.high()).isCloseTo(high, within(5e-5));
    }

    @Test
    void theIntervalOfBitErrorsInBurstsCoversTheTruth() {
        var random = new Random(1);
        int covered = 0;
        for (int trial = 0; trial < 1000; trial++) {
            Counts sum = new Counts(0, 0, 0, 0, 0, List.of());
            for (int block = 0; block < 500; block++) {
                long errors = random.nextInt(10) == 0 ? 1 + random.nextInt(99) : 0;
                sum = sum.plus(new Counts(1000, errors, errors * errors, 1, Long.signum(errors), List.of()));
            }
            Interval interval = Measure.BER.interval(sum);
            covered += interval.low() <= 0.005 && 0.005 <= interval.high() ? 1 : 0;
        }
        assertThat(covered).isBetween(925, 975);
    }

    @Test
    void aThresholdIsInterpolatedButNeverExtrapolated() {
        List<Point> points = List.of(point(1, 1000, 10_000), point(2, 10, 10_000));
        assertThat(Measure.BLER.thresholdDb(points, 1e-2).orElseThrow()).isCloseTo(1.5, within(1e-9));
        assertThat(Measure.BLER.thresholdDb(points, 9e-4)).isEmpty();
        assertThat(Measure.BLER.thresholdDb(points, 0.2)).isEmpty();
    }

    @Test
    void aCleanPointCountsOnlyForWhatItsBlocksCanShow() {
        List<Point> points = List.of(point(1, 384, 1000), point(2, 0, 996));
        assertThat(Measure.BLER.thresholdDb(points, 0.0384).orElseThrow()).isCloseTo(1.5, within(1e-3));
        assertThat(Measure.BER.thresholdDb(points, 0.00384).orElseThrow()).isCloseTo(1.5, within(1e-3));
        assertThat(Measure.BLER.thresholdDb(points, 1e-3)).isEmpty();
    }

    @Test
    void theLastCrossingCounts() {
        List<Point> points = List.of(point(1, 500, 1000), point(2, 5, 1000), point(3, 100, 1000), point(4, 1, 1000));
        assertThat(Measure.BLER.thresholdDb(points, 1e-2).orElseThrow()).isCloseTo(3.5, within(1e-9));
    }

    private static Point point(double snrDb, int errors, int blocks) {
        return new Point(snrDb, new Counts(10L * blocks, errors, errors, blocks, errors, List.of()));
    }
}
