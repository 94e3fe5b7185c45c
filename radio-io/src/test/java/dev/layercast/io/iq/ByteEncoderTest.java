package dev.layercast.io.iq;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ByteEncoderTest {
    private static final float[] ODD = {
        Float.NaN, Float.intBitsToFloat(-1), Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, -98304, -1e5f, 1e30f, -0f
    };

    /** The values include ties, both rails and what is no number. */
    @Property(seed = "1", tries = 40)
    void givesTheNearestLevelAsThePlainEncoderDoes(
            @ForAll long seed, @ForAll boolean unsigned, @ForAll @IntRange(max = 300) int steps) {
        var random = new Random(seed);
        int samples = steps * VectorByteKernel.STEP_SAMPLES;
        float[] iq = new float[2 * samples + 6];
        byte[] expected = new byte[2 * samples];
        for (int i = 0; i < expected.length; i++) {
            float value =
                    random.nextInt(20) == 0 ? ODD[random.nextInt(ODD.length)] : random.nextInt(-1100, 1100) / 1024f;
            iq[6 + i] = value;
            int level = (int) Math.rint(128.0 * value - (unsigned ? 0.5 : 0));
            expected[i] = (byte) (Math.max(-128, Math.min(127, level)) + (unsigned ? 128 : 0));
        }
        SampleFormat format = unsigned ? SampleFormat.CU8 : SampleFormat.CS8;
        ByteBuffer vector = ByteBuffer.allocate(2 * samples + 9);
        ByteBuffer plain = ByteBuffer.allocate(2 * samples + 9);
        new ByteEncoder(format).encode(iq, 3, samples, vector);
        format.encode(iq, 3, samples, plain);

        byte[] direct = new byte[expected.length + VectorByteKernel.SPILL_BYTES];
        new VectorByteKernel().encode(iq, 6, expected.length, unsigned ? 1 : 0, direct);

        assertThat(vector)
                .isEqualTo(ByteBuffer.wrap(expected))
                .isEqualTo(plain)
                .isEqualTo(ByteBuffer.wrap(direct, 0, expected.length));
    }
}
