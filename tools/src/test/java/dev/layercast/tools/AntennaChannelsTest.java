package dev.layercast.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code channel --antennas}, on a steady carrier. */
class AntennaChannelsTest {
    private static final int SAMPLES = 200_000;
    private static final String RATE = " --sample-rate 2M --bandwidth 1.7";

    private Commands commands;

    @BeforeEach
    void writeCarrier(@TempDir Path folder) throws IOException {
        commands = new Commands(folder);
        ByteBuffer bytes = ByteBuffer.allocate(8 * SAMPLES).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, SAMPLES).forEach(n -> bytes.putFloat(0.1f).putFloat(0));
        Files.write(commands.file("in.cf32"), bytes.array());
    }

    @Test
    void theFirstAntennaIsWhatOneAloneGets() throws IOException {
        String air = RATE + " --profile tu6 --doppler 100 --cn 10 --cfo 3k --ppm 20 --seed 7";
        commands.succeed("channel @in.cf32 @one.cf32" + air);
        commands.succeed("channel @in.cf32 @three.sigmf-data --antennas 3" + air);
        assertThat(commands.json("three.sigmf-meta")
                        .at("/global/core:num_channels")
                        .asInt())
                .isEqualTo(3);
        assertThat(channel("three.sigmf-data", 0, 3)).isEqualTo(channel("one.cf32", 0, 1));
    }

    @Test
    void noiseIsIndependentAndAtTheCnOfEach() throws IOException {
        commands.succeed("channel @in.cf32 @two.cf32 --antennas 2 --cn 0" + RATE);
        float[] first = channel("two.cf32", 0, 2);
        float[] second = channel("two.cf32", 1, 2);
        // The signal occupies 1.52 of the 2 MHz.
        assertThat(covariance(second, second)).isCloseTo(0.01 * 2 / 1.52, within(0.0003));
        assertThat(covariance(first, second)).isCloseTo(0, within(0.0002));
    }

    @Test
    void fadingIsIndependent() throws IOException {
        commands.succeed("channel @in.cf32 @two.cf32 --antennas 2 --profile rayleigh --doppler 5k" + RATE);
        float[] first = channel("two.cf32", 0, 2);
        float[] second = channel("two.cf32", 1, 2);
        assertThat(covariance(second, second)).isCloseTo(0.01, within(0.003));
        assertThat(covariance(first, second)).isCloseTo(0, within(0.002));
    }

    @Test
    void whatCannotHoldTheAntennasIsRefused() {
        assertThat(commands.run("channel @in.cf32 @two.wav --antennas 2" + RATE).err())
                .contains("WAV holds one antenna");
        assertThat(commands.run("channel @in.cf32 @five.cf32 --antennas 5" + RATE)
                        .err())
                .contains("from 1 to 4");
        assertThat(commands.file("two.wav")).doesNotExist();
    }

    private float[] channel(String name, int channel, int of) throws IOException {
        FloatBuffer all = ByteBuffer.wrap(Files.readAllBytes(commands.file(name)))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        float[] iq = new float[all.limit() / of];
        for (int i = 0; i < iq.length; i += 2) {
            all.get(i * of + 2 * channel, iq, i, 2);
        }
        return iq;
    }

    /** Its real part. */
    private static double covariance(float[] a, float[] b) {
        double sum = 0;
        for (int part = 0; part < 2; part++) {
            double meanA = 0;
            double meanB = 0;
            for (int i = part; i < a.length; i += 2) {
                meanA += a[i] / (double) SAMPLES;
                meanB += b[i] / (double) SAMPLES;
                sum += a[i] * b[i] / (double) SAMPLES;
            }
            sum -= meanA * meanB;
        }
        return sum;
    }
}
