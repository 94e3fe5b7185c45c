package dev.layercast.dsp.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ThreadPoolExecutor;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.visnow.jlargearrays.ConcurrencyUtils;

class FftTest {
    private static float[] noise(int size) {
        var random = new Random(size);
        float[] samples = new float[2 * size];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) random.nextGaussian();
        }
        return samples;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 64, 2048, 32768})
    void jTransformsMatchesTheDefinitionAndStartsNoThread(int size) {
        float[] samples = noise(size);
        Cells bins = Fft.of(size).spectrumOf(samples);

        for (int k = 0; k < size; k += 1 + size / 23) {
            double re = 0;
            double im = 0;
            for (int n = 0; n < size; n++) {
                double angle = -2 * Math.PI * (k * n % size) / size;
                re += samples[2 * n] * Math.cos(angle) - samples[2 * n + 1] * Math.sin(angle);
                im += samples[2 * n] * Math.sin(angle) + samples[2 * n + 1] * Math.cos(angle);
            }
            assertThat(Math.hypot(bins.re[k] - re, bins.im[k] - im)).isLessThan(2e-6 * Math.sqrt(size));
        }
        assertThat(ConcurrencyUtils.getThreadPool())
                .isInstanceOfSatisfying(
                        ThreadPoolExecutor.class,
                        pool -> assertThat(pool.getTaskCount()).isZero());
    }

    @ParameterizedTest
    @ValueSource(ints = {32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 32768})
    void bothKernelsOfOursMatchJTransforms(int size) {
        float[] reference = noise(size);
        float[] vector = noise(size);
        float[] plain = noise(size);
        Fft.of(size).forward(reference);
        Fft.perSymbol(size, Kernel.VECTOR).forward(vector);
        Fft.perSymbol(size, Kernel.PLAIN).forward(plain);

        assertThat(vector).isEqualTo(plain).containsExactly(reference, within((float) (2e-6 * Math.sqrt(size))));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 256, 8192})
    void theInverseUndoesTheForwardTransform(int size) {
        float[] samples = noise(size);
        for (Fft fft : List.of(Fft.of(size), Fft.perSymbol(size, Kernel.VECTOR))) {
            float[] there = samples.clone();
            fft.forward(there);
            fft.inverse(there);
            float[] shifted = new float[2 * (3 + size)];
            fft.inverse(Fft.of(size).spectrumOf(samples), shifted, 3);

            assertThat(shifted).startsWith(new float[6]);
            for (int i = 0; i < samples.length; i++) {
                assertThat(there[i] / size).isCloseTo(samples[i], within(1e-5f));
                assertThat(shifted[6 + i] / size).isCloseTo(samples[i], within(1e-5f));
            }
        }
    }
}
