package dev.layercast.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class InterruptionTest {
    private final AtomicLong polls = new AtomicLong();

    @Test
    void aSlowCommandIsWaitedForAndOneThatHasStalledIsNot() {
        try (var interruption = new Interruption(0)) {
            interruption.stopWith(() -> {}, () -> Math.min(polls.incrementAndGet(), 900) / 30);
            interruption.stopAndWait();
        }
        assertThat(polls).hasValue(900 + 40);
    }

    @Test
    void aCommandThatHasEndedIsNotWaitedFor() {
        var interruption = new Interruption(60_000);
        interruption.stopWith(interruption::close, polls::incrementAndGet);
        interruption.stopAndWait();
        assertThat(interruption.hasHappened()).isTrue();
        assertThat(polls).hasValue(1);
    }
}
