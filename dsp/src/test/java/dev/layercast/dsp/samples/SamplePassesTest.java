package dev.layercast.dsp.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Either kernel gives the bits of the formula, at lengths that end anywhere in a vector, and touches nothing else. */
class SamplePassesTest {
    private final float[] in = noise(200, 1);

    private static float[] noise(int count, long seed) {
        var random = new Random(seed);
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }

    @Property(seed = "1", tries = 40)
    void scales(@ForAll Kernel kernel, @ForAll @IntRange(max = 190) int count) {
        float[] out = new float[200];
        float[] expected = new float[200];
        new SamplePasses(kernel).scale(in, 3, count, -0.7f, out, 5);
        for (int i = 0; i < count; i++) {
            expected[5 + i] = -0.7f * in[3 + i];
        }
        assertThat(out).isEqualTo(expected);
    }

    @Property(seed = "5", tries = 40)
    void weighs(@ForAll Kernel kernel, @ForAll @IntRange(max = 190) int count) {
        float[] weights = noise(200, 2);
        float[] out = new float[200];
        float[] expected = new float[200];
        new SamplePasses(kernel).weigh(in, 3, count, weights, out, 5);
        for (int i = 0; i < count; i++) {
            expected[5 + i] = weights[5 + i] * in[3 + i];
        }
        assertThat(out).isEqualTo(expected);
    }

    @Property(seed = "2", tries = 40)
    void addsColumns(@ForAll Kernel kernel, @ForAll @IntRange(max = 190) int count) {
        float[] sums = noise(32, 2);
        float[] expected = sums.clone();
        new SamplePasses(kernel).addColumns(in, 7, count, sums);
        for (int i = 0; i < count; i++) {
            expected[i % 32] += in[7 + i];
        }
        assertThat(sums).isEqualTo(expected);
    }

    @Property(seed = "3", tries = 40)
    void removesOffsetAndImage(@ForAll Kernel kernel, @ForAll @IntRange(max = 97) int samples) {
        float[] out = new float[200];
        float[] expected = new float[200];
        new SamplePasses(kernel).removeOffsetAndImage(in, 3, samples, 0.1f, -0.2f, 0.25f, 0.03f, out);
        for (int i = 0; i < 2 * samples; i += 2) {
            expected[i] = 0.75f * (in[i + 6] - 0.1f) - 0.03f * (in[i + 7] + 0.2f);
            expected[i + 1] = 1.25f * (in[i + 7] + 0.2f) - 0.03f * (in[i + 6] - 0.1f);
        }
        assertThat(out).isEqualTo(expected);
    }

    @Property(seed = "4", tries = 40)
    void packsToEightBitsOfPrecision(@ForAll Kernel kernel, @ForAll @IntRange(max = 100) int count) {
        var cells = new Cells(100);
        System.arraycopy(in, 0, cells.re, 0, 100);
        System.arraycopy(in, 100, cells.im, 0, 100);
        int[] packed = new int[count];
        new SamplePasses(kernel).pack(cells, packed);
        for (int k = 0; k < count; k++) {
            assertThat(packed[k]).isEqualTo(SamplePasses.pack(in[k], in[100 + k]));
            assertThat(Float.intBitsToFloat(packed[k] >> 16 << 16) / in[k]).isBetween(0.996f, 1.004f);
            assertThat(Float.intBitsToFloat(packed[k] << 16) / in[100 + k]).isBetween(0.996f, 1.004f);
        }
    }

    /** The launcher turns the Vector API's own checks off. */
    @Test
    void refusesToLeaveAnArray() {
        var passes = new SamplePasses(Kernel.VECTOR);
        assertThatThrownBy(() -> passes.scale(in, 0, 64, 1, new float[64], 1))
                .hasMessageContaining("[1, 1 + 64) out of bounds");
    }
}
