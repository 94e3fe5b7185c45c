package dev.layercast.tools.rx;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.receiver.LockState;
import org.junit.jupiter.api.Test;

class AdviceTimerTest {
    private final AdviceTimer timer = new AdviceTimer();
    private double signalSeconds;

    @Test
    void lastingTroubleIsToldOnceAndTheStepsToALockAreNot() {
        assertThat(told(LockState.NO_POWER, true, 100, 0.25)).isOne();
        assertThat(told(LockState.NO_OFDM, true, 20, 0.01)).isZero();
        assertThat(told(LockState.NO_TPS, true, 5, 0.25)).isZero();
        assertThat(told(LockState.LOCKED, false, 100, 0.25)).isZero();
        assertThat(told(LockState.LOCKED, true, 5, 0.25)).isZero();
        assertThat(told(LockState.LOCKED, true, 100, 0.25)).isOne();
    }

    @Test
    void aSearchThatNeverSettlesIsToldToo() {
        int count = 0;
        for (int i = 0; i < 20; i++) {
            count += told(LockState.NO_OFDM, true, 2, 0.25) + told(LockState.NO_TPS, true, 2, 0.25);
        }
        assertThat(count).isOne();
    }

    @Test
    void soIsASourceThatGivesNothing() {
        assertThat(told(LockState.NO_POWER, true, 20, 0)).isOne();
    }

    private int told(LockState state, boolean inTrouble, int ticks, double secondsPerTick) {
        int count = 0;
        for (int i = 0; i < ticks; i++) {
            signalSeconds += secondsPerTick;
            count += timer.isDue(state, inTrouble, signalSeconds) ? 1 : 0;
        }
        return count;
    }
}
