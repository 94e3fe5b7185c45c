package dev.layercast.receiver.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.dsp.channel.GaussianNoise;
import dev.layercast.receiver.frame.FrameFormat;
import dev.layercast.receiver.frame.PathDelay;
import dev.layercast.receiver.links.RandomValues;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathFinderTest {
    /** Two Rayleigh paths under a floor 25 dB down, as the CPICH gives them. */
    @ParameterizedTest
    @CsvSource({"0, 3.456", "-0.3, 0.89", "5.25, -11.6"})
    void placesPathsToATenthOfAChip(double strong, double weak) {
        var random = new SplittableRandom(1);
        var responses = new ArrayList<float[]>();
        float[] gains = new float[4];
        for (int i = 0; i < 48; i++) {
            RandomValues.rayleigh(gains, random);
            float[] response = new float[2 * BeaconCorrelator.LAGS];
            new GaussianNoise(0.003, random).addTo(response, BeaconCorrelator.LAGS);
            for (int at = 0; at < response.length; at++) {
                double delay = (Math.floorDiv(at, 2) - BeaconCorrelator.REACH) / 2.0;
                response[at] += (float) (gains[at % 2] * FrameFormat.PULSE.at(delay - strong)
                        + 0.5 * gains[2 + at % 2] * FrameFormat.PULSE.at(delay - weak));
            }
            responses.add(response);
        }
        List<PathDelay> paths = PathFinder.find(responses, 0.1);
        assertThat(paths.get(0).symbols()).isCloseTo(strong, within(0.1));
        assertThat(paths.get(1).symbols()).isCloseTo(weak, within(0.1));
        assertThat(paths.get(0).power() + paths.get(1).power()).isGreaterThan(0.97);
        assertThat(paths.get(1).power()).isCloseTo(0.2, within(0.08));
    }
}
