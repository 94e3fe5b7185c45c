package dev.layercast.receiver.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.CellStream;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Signal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DelayProfileTest {
    private static final int POINTS = 2048;

    private final DelayProfile profile = new DelayProfile(FftSize.K2, Kernel.best());
    private double lateSamples;

    /** A path of power 0.8 at delay 20 and one of 0.2 at {@code delay}, in samples. */
    private CellStream twoPaths(int delay) {
        return new CellStream(Signal.DEFAULT, 1, 10.335, (symbol, k) -> {
            double first = -2 * Math.PI * k * (20 + lateSamples) / POINTS;
            double second = -2 * Math.PI * k * (delay + lateSamples) / POINTS;
            return new double[] {
                Math.sqrt(0.8) * Math.cos(first) + Math.sqrt(0.2) * Math.cos(second),
                Math.sqrt(0.8) * Math.sin(first) + Math.sqrt(0.2) * Math.sin(second)
            };
        });
    }

    private void train(CellStream rows) {
        for (int symbol = 0; symbol < 100; symbol++) {
            profile.advance();
            profile.observe(rows.next().received, symbol);
            if (symbol >= DelayProfile.FOLDS - 1) {
                profile.average();
            }
        }
    }

    /** The pilots of one symbol fold delays over at 171 samples. */
    @ParameterizedTest
    @ValueSource(ints = {90, 250, 400, 600})
    void findsEachPathAtItsDelayAndTheNoise(int delay) {
        train(twoPaths(delay));
        var still = new Cells(DelayProfile.FOLDS);
        Arrays.fill(still.re, 1);
        float[] power = new float[DelayProfile.delays(FftSize.K2)];

        assertThat(profile.measureNoise()).isCloseTo(0.1f, within(0.005f));
        profile.unfold(still, power);
        assertThat(around(power, 20)).isCloseTo(0.8, within(0.02));
        assertThat(around(power, delay)).isCloseTo(0.2, within(0.01));
    }

    /** In slow fading one path's Doppler shift differs from the channel's mean for a long time. */
    @Test
    void aPathWithAShiftOfItsOwnLeavesNoGhost() {
        train(new CellStream(Signal.DEFAULT, 1, 20, (symbol, k) -> {
            double angle = 0.05 * symbol - 2 * Math.PI * k * 20 / POINTS;
            return new double[] {Math.cos(angle), Math.sin(angle)};
        }));
        var still = new Cells(DelayProfile.FOLDS);
        Arrays.fill(still.re, 1);
        float[] power = new float[DelayProfile.delays(FftSize.K2)];
        profile.measureNoise();
        profile.unfold(still, power);

        assertThat(IntStream.range(256, 1024).mapToDouble(i -> power[i]).sum()).isLessThan(1e-4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1.5, 0, 0.25, 2})
    void theTimingErrorDetectorHasASlopeOfOne(double late) {
        CellStream rows = twoPaths(90);
        train(rows);
        profile.setTimingReference();
        lateSamples = late;
        double mean = 0;
        for (int symbol = 100; symbol < 120; symbol++) {
            profile.advance();
            profile.observe(rows.next().received, symbol);
            mean += profile.timingError() / 20;
        }

        assertThat(mean).isCloseTo(late, within(0.05 + 0.05 * Math.abs(late)));
    }

    private static double around(float[] power, int delay) {
        int bin = (int) (delay / DelayProfile.SAMPLES_PER_BIN);
        return IntStream.range(bin - 6, bin + 7).mapToDouble(i -> power[i]).sum();
    }
}
