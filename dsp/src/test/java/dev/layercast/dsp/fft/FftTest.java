package dev.layercast.dsp.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.dsp.Kernel;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FftTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 64, 128, 256, 2048, 8192})
    void bothKernelsMatchTheDefinition(int size) {
        var random = new Random(size);
        float[] samples = new float[2 * size];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) random.nextGaussian();
        }
        float[] vector = samples.clone();
        float[] plain = samples.clone();
        new Fft(size, Kernel.VECTOR).forward(vector);
        new Fft(size, Kernel.PLAIN).forward(plain);
        assertThat(vector).isEqualTo(plain);
        for (int k = 0; k < size; k += 1 + random.nextInt(1 + size / 64)) {
            double re = 0;
            double im = 0;
            for (int n = 0; n < size; n++) {
                double angle = -2 * Math.PI * (k * n % size) / size;
                re += samples[2 * n] * Math.cos(angle) - samples[2 * n + 1] * Math.sin(angle);
                im += samples[2 * n] * Math.sin(angle) + samples[2 * n + 1] * Math.cos(angle);
            }
            assertThat(Math.hypot(vector[2 * k] - re, vector[2 * k + 1] - im)).isLessThan(2e-6 * Math.sqrt(size));
        }
        float[] shifted = new float[2 * (3 + size)];
        new Fft(size, Kernel.VECTOR).inverse(new Fft(size).spectrumOf(samples), shifted, 3);
        new Fft(size, Kernel.VECTOR).inverse(vector);
        assertThat(shifted).startsWith(new float[6]).endsWith(vector);
        for (int i = 0; i < samples.length; i++) {
            assertThat(vector[i] / size).isCloseTo(samples[i], within(1e-5f));
        }
    }
}
