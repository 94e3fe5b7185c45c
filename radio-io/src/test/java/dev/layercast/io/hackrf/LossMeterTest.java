package dev.layercast.io.hackrf;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.io.radio.Shortfalls;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A queue of two transfers that take 1 ms each. */
class LossMeterTest {
    private static final int SAMPLES = TransferRing.TRANSFER_BYTES / 2;

    private final LossMeter meter = new LossMeter(SAMPLES * 1e3, 0);

    @Test
    void withoutCountersTheClockGivesTheLength() {
        runDryFor5Milliseconds();
        assertThat(meter.taking(Optional.empty())).isZero();
        assertThat(meter.taking(Optional.empty())).isZero();
        assertThat(meter.taking(Optional.empty())).isBetween(5L * SAMPLES - 16_400, 5L * SAMPLES - 16_370);
        assertThat(meter.taking(Optional.empty())).isZero();
    }

    @Test
    void countersReadEarlyWaitForTheDrySpell() {
        runDryFor5Milliseconds();
        var counters = Optional.of(new Shortfalls(1, 640_000));
        assertThat(meter.taking(counters)).isZero();
        assertThat(meter.taking(counters)).isZero();
        assertThat(meter.taking(counters)).isEqualTo(640_000);
        assertThat(meter.taking(counters)).isZero();
    }

    @Test
    void anOverrunWithAFullQueueIsReportedAtOnce() {
        meter.submitting(0, 0);
        meter.submitting(1, 0);
        assertThat(meter.taking(Optional.of(new Shortfalls(1, 48)))).isEqualTo(48);
    }

    private void runDryFor5Milliseconds() {
        meter.submitting(0, 0);
        meter.submitting(1, 0);
        meter.submitting(0, 7_000_000);
        meter.submitting(1, 7_000_000);
    }
}
