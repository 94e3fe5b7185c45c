package dev.layercast.receiver.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Step responses, against those of the continuous loops. */
class LoopsTest {
    private static final int SETTLED = 2000;

    @Test
    void aStepInFrequencyDiesAwayAsInACriticallyDampedLoop() {
        var loop = new FrequencyLoop();
        IntStream.range(0, SETTLED).forEach(i -> loop.update(0));
        double error = 0.1;
        for (int n = 0; n < 2000; n++) {
            double w = n / 256.0;
            assertThat(error).isCloseTo(0.1 * (1 - w) * Math.exp(-w), within(0.001));
            error -= loop.update(error);
        }
    }

    @Test
    void aSteadyDriftLeavesNoErrorAndIsKeptUpWithoutSignal() {
        var loop = new FrequencyLoop();
        double error = 0;
        for (int n = 0; n < SETTLED; n++) {
            assertThat(Math.abs(error)).isLessThan(0.25);
            error += 0.01 - loop.update(error);
        }
        assertThat(error).isCloseTo(0, within(2e-3));
        assertThat(loop.steadyDrift()).isCloseTo(0.01, within(3e-4));
    }

    /** A critically damped loop answers a step in rate with t exp(-w t). The slew adds a lag of its own to the error. */
    @Test
    void aStepInTheClockLeavesNoErrorBehind() {
        var loop = new TimingLoop();
        IntStream.range(0, SETTLED).forEach(i -> loop.update(0));
        double error = 0;
        double stretch = 0;
        double step = 0.002; // samples a symbol
        for (int n = 0; n < 6000; n++) {
            double w = n / 512.0;
            assertThat(stretch).isCloseTo(step * (1 - (1 + w) * Math.exp(-w)), within(0.01 * step));
            loop.update(error);
            stretch += loop.stretchSamples();
            error += step - stretch - loop.shiftSamples();
        }
        assertThat(error).isCloseTo(0, within(0.001));
    }

    @Test
    void aStepInTimingIsSlewedOut() {
        var loop = new TimingLoop();
        double error = 2;
        double stretch = 0;
        for (int n = 0; n < 6000; n++) {
            loop.update(error);
            assertThat(Math.abs(loop.shiftSamples())).isLessThan(2.0 / 64);
            stretch += loop.stretchSamples();
            error -= stretch + loop.shiftSamples();
        }
        assertThat(error).isCloseTo(0, within(0.002));
    }
}
