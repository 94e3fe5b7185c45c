package dev.layercast.io.iq;

import static dev.layercast.io.iq.Containers.chunk;
import static dev.layercast.io.iq.Containers.fmt;
import static dev.layercast.io.iq.Containers.wav;
import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.io.bytes.ByteInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bytes overrule a wrong label, and never a right one. */
class LabelsTest {
    @TempDir
    Path folder;

    /** At any level from silence to hard clipping, with DC offsets of up to 50 dB above it, and with few bits in a wide type. */
    @Property(tries = 2000, seed = "1")
    void aRightLabelStands(@ForAll @IntRange(max = 19) int index, @ForAll long seed) throws IOException {
        SampleFormat format = SampleFormat.ALL.get(index);
        var random = new Random(seed + index);
        double deviation = Math.pow(2, 4 - (6 + Math.min(24, 4 * format.sampleBytes())) * random.nextDouble());
        double dc = random.nextBoolean() ? 0 : Math.min(300 * deviation, Math.pow(2, -3 - 10 * random.nextDouble()));
        double step = random.nextInt(3) > 0 ? 0 : Math.pow(2, -7 - random.nextInt(9));
        byte[] bytes = noise(format, deviation, dc, step, random);
        ByteInput in = ByteInput.of("pipe", new ByteArrayInputStream(bytes));
        assertThat(FormatGuess.of(in, 0, bytes.length).contradicting(format))
                .as("%s at %g, DC %g, in steps of %g", format, deviation, dc, step)
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "cs8, cu8, 0.004", "cs8, cu8, 0.02", "cs8, cu8, 0.2", "cs8, cu8, 0.4", "cu8, cs8, 0.01", "cu8, cs8, 0.4",
        "cs8, cs16, 0.2", "cu8, cs16, 0.1", "cs8, cf32, 0.2", "cs16, cs8, 0.1", "cs16, cu8, 0.001", "cs16, cf32, 0.1",
        "cs16, cu16, 0.1", "cu16, cs16, 0.1", "cs16be, cs16, 0.1", "cf32, cs16, 0.1", "cf32, cu8, 0.1",
                "cf32, cs32, 0.1",
        "cf32, cf64, 0.1", "cf64, cf32, 0.1", "cf64, cf32, 3000", "cf32be, cf32, 0.1", "cf64, bin, 0.1",
                "cs24, bin, 0.1"
    })
    void aWrongExtensionIsOverruled(String truth, String extension, double deviation) throws IOException {
        SampleFormat format = SampleFormat.ALL.stream()
                .filter(one -> one.toString().equals(truth))
                .findFirst()
                .orElseThrow();
        Path file = Files.write(folder.resolve("a." + extension), noise(format, deviation, 0, 0, new Random(1)));
        Reading reading = Reading.of(file);
        assertThat(reading.metadata().format()).isEqualTo(format);
        assertThat(reading.notes()).singleElement().asString().contains("look like " + truth);
    }

    @Test
    void signedBytesInAWavAreFollowedUnlessTheOptionSaysOtherwise() throws IOException {
        byte[] signed = noise(SampleFormat.CS8, 0.2, 0.02, 0, new Random(1));
        Path file = Files.write(folder.resolve("a.wav"), wav("RIFF", fmt(1, 2, 8_000_000, 8), chunk("data", signed)));
        assertThat(Reading.of(file).iq()[0]).isEqualTo(signed[0] / 128f);
        Reading told = Reading.of(Recordings.open(file, new Metadata(SampleFormat.CU8, null, null)));
        assertThat(told.metadata().format()).isEqualTo(SampleFormat.CU8);
        assertThat(told.notes()).isEmpty();
    }

    private static byte[] noise(SampleFormat format, double deviation, double dc, double step, Random random) {
        float[] iq = new float[4000];
        for (int i = 0; i < iq.length; i++) {
            double value = deviation * random.nextGaussian() + (i % 2 == 0 ? dc : -dc / 5);
            iq[i] = (float) (step == 0 ? value : step * Math.rint(value / step));
        }
        ByteBuffer bytes = ByteBuffer.allocate(iq.length / 2 * format.sampleBytes());
        format.encode(iq, 0, iq.length / 2, bytes);
        return bytes.array();
    }
}
