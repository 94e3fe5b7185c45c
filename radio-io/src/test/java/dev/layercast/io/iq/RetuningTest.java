package dev.layercast.io.iq;

import static dev.layercast.io.iq.Containers.little;
import static dev.layercast.io.iq.Containers.sigmf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A carrier, recorded at 1 Msps by a radio that retunes. */
class RetuningTest {
    private static final double RATE_HZ = 1e6;
    private static final int CAPTURE_SAMPLES = 40_000;

    @TempDir
    Path folder;

    @Test
    void aNamedCarrierStaysInPlaceAndIsSilentWhereItIsOutOfReach() throws IOException {
        float[] iq = read(true, new double[] {437e6, 437.2e6, 100e6, 436.9e6}, 437.05e6, 437.05e6, 100e6, 437.05e6);
        for (int capture : new int[] {0, 1, 3}) {
            assertThat(frequencyHz(iq, capture)).isCloseTo(50e3, within(5.0));
        }
        assertThat(Arrays.copyOfRange(iq, 4 * CAPTURE_SAMPLES, 6 * CAPTURE_SAMPLES))
                .containsOnly(0);
    }

    @Test
    void withoutANameItFollowsTheCarrierOrTheRadioAsThePowerShows() throws IOException {
        double[] centresHz = {437e6, 437.2e6, 436.8e6, 506e6, 506.1e6};
        float[] iq = read(false, centresHz, 437.05e6, 437.05e6, 436.85e6, 506.05e6, 506.05e6);
        for (int capture = 0; capture < centresHz.length; capture++) {
            assertThat(frequencyHz(iq, capture)).isCloseTo(50e3, within(5.0));
        }
    }

    private float[] read(boolean isNamed, double[] centresHz, double... carriersHz) throws IOException {
        ByteBuffer data = little(8 * CAPTURE_SAMPLES * centresHz.length);
        for (int n = 0; data.hasRemaining(); n++) {
            double phase =
                    2 * Math.PI * n * (carriersHz[n / CAPTURE_SAMPLES] - centresHz[n / CAPTURE_SAMPLES]) / RATE_HZ;
            data.putFloat((float) Math.cos(phase + 0.3)).putFloat((float) Math.sin(phase + 0.3));
        }
        Files.write(folder.resolve("a.sigmf-data"), data.array());
        String captures = IntStream.range(0, centresHz.length)
                .mapToObj(i ->
                        "{'core:sample_start': " + i * CAPTURE_SAMPLES + ", 'core:frequency': " + centresHz[i] + "}")
                .collect(Collectors.joining(","));
        Path meta = Files.writeString(folder.resolve("a.sigmf-meta"), sigmf("'core:datatype': 'cf32_le'", captures));
        Recording recording = Recordings.open(meta, Metadata.NONE);
        assertThat(recording.centresHz()).hasSize(centresHz.length);
        return Reading.of(recording, recording.samples(RATE_HZ, new Recording.Target(437e6, 50e3, isNamed)))
                .iq();
    }

    private static double frequencyHz(float[] iq, int capture) {
        double re = 0;
        double im = 0;
        for (int i = 2 * capture * CAPTURE_SAMPLES + 2; i < 2 * (capture + 1) * CAPTURE_SAMPLES; i += 2) {
            re += iq[i] * iq[i - 2] + iq[i + 1] * iq[i - 1];
            im += iq[i + 1] * iq[i - 2] - iq[i] * iq[i - 1];
        }
        return Math.atan2(im, re) / (2 * Math.PI) * RATE_HZ;
    }
}
