package dev.layercast.io.iq;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleFormatTest {
    @ParameterizedTest
    @CsvSource({
        "0.5, 0",
        "1.5, 2",
        "-2.51, -3",
        "127.5, 127",
        "-128, -128",
        "-129, -128",
        "-25165824, -128",
        "1e30, 127",
        "-Infinity, -128",
        "NaN, 0"
    })
    void bytesAreRoundedToEvenAndClipped(float steps, byte expected) {
        assertThat(encoded(SampleFormat.CS8, steps / 128).get(0)).isEqualTo(expected);
    }

    @Property(tries = 3000, seed = "1")
    void anyFloatBecomesTheNearestShort(@ForAll int bits, @ForAll boolean nearFullScale) {
        float value = nearFullScale ? bits * 0x1p-30f : Float.intBitsToFloat(bits);
        assertThat(encoded(SampleFormat.CS16, value).getShort(0)).isEqualTo((short)
                Math.max(-32768, Math.min(32767, Math.rint(value * 32768.0))));
    }

    private static ByteBuffer encoded(SampleFormat format, float value) {
        ByteBuffer bytes = ByteBuffer.allocate(format.sampleBytes());
        format.encode(new float[] {value, 0}, 0, 1, bytes);
        return bytes;
    }
}
