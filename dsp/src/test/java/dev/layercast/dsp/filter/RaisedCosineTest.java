package dev.layercast.dsp.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.dsp.Kernel;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RaisedCosineTest {
    private static final RaisedCosine PULSE = new RaisedCosine(0.22);

    /** The last two times are the poles of the root's formula and of the whole pulse's. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 1, 2.5, 1 / 0.88, 1 / 0.44})
    void bothPulsesAreTheTransformsOfTheirSpectra(double t) {
        double whole = 0;
        double root = 0;
        int steps = 10_000;
        for (int i = 0; i < steps; i++) {
            double f = (i + 0.5) / steps;
            double spectrum = 0.5 * (1 + Math.cos(Math.PI * Math.max(0, Math.min(1, (f - 0.39) / 0.22))));
            whole += 2 * spectrum * Math.cos(2 * Math.PI * f * t) / steps;
            root += 2 * Math.sqrt(spectrum) * Math.cos(2 * Math.PI * f * t) / steps;
        }
        assertThat(PULSE.at(t)).isCloseTo(whole, within(1e-5));
        assertThat(PULSE.rootAt(t)).isCloseTo(root, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.3, 2, 2.604, 12.5})
    void shapingAndMatchingGiveTheSymbolsBack(double samplesPerSymbol) {
        var random = new SplittableRandom(1);
        float[] symbols = new float[2 * 600];
        for (int i = 0; i < symbols.length; i++) {
            symbols[i] = random.nextBoolean() ? 1 : -1;
        }
        float[] samples = new float[2 * (int) (500 * samplesPerSymbol)];
        Interpolator.ofRootPulse(PULSE, 1, Kernel.best())
                .evaluate(symbols, 20.3, 1 / samplesPerSymbol, samples, 0, samples.length / 2);
        float[] back = new float[2 * 400];
        Interpolator.ofRootPulse(PULSE, samplesPerSymbol, Kernel.best())
                .evaluate(samples, 29.7 * samplesPerSymbol, samplesPerSymbol, back, 0, 400);
        double error = 0;
        for (int i = 0; i < back.length; i++) {
            error += Math.pow(back[i] - symbols[2 * 50 + i], 2) / back.length;
        }
        assertThat(10 * Math.log10(error)).isLessThan(-40);
    }
}
