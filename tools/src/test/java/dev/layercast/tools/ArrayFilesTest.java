package dev.layercast.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.iq.Metadata;
import dev.layercast.io.iq.RecordedSamples;
import dev.layercast.io.iq.Recording;
import dev.layercast.io.iq.Recordings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What GNU Radio, NumPy and SciPy themselves write, and gzip and xz pack, gives back the samples. */
class ArrayFilesTest {
    private static final int SAMPLES = 3600;
    private static final double RATE_HZ = 64e6 / 35;
    private static final float[] IQ = new float[2 * SAMPLES];

    private static Commands cli;

    @BeforeAll
    static void makeFiles(@TempDir Path folder) throws Exception {
        cli = new Commands(folder);
        var random = new Random(1);
        ByteBuffer bytes = ByteBuffer.allocate(4 * IQ.length).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < IQ.length; i++) {
            IQ[i] = (float) (0.1 * random.nextGaussian());
            bytes.putFloat(IQ[i]);
        }
        Files.write(cli.file("x.cf32"), bytes.array());
        Misfit.make(folder, "gr_meta_sink x.cf32 gr", "array_forms x.cf32 a");
    }

    static Stream<String> sinkFiles() {
        return Stream.concat(
                Stream.of("byte", "short", "int", "long", "longlong", "float", "double")
                        .flatMap(type -> Stream.of(type + "-inline", type + "-detached")),
                Stream.of("float-detached.hdr", "pairs", "halved"));
    }

    @ParameterizedTest
    @MethodSource("sinkFiles")
    void gnuRadio(String name) throws IOException {
        try (Recording recording = Recordings.open(cli.file("gr/" + name), Metadata.NONE)) {
            assertThat(recording.metadata().rateHz()).isCloseTo(RATE_HZ, within(1e-3));
            assertThat(recording.sampleCount()).hasValue(SAMPLES);
        }
        assertHoldsTheSamples("gr/" + name);
    }

    @Test
    void gnuRadiosTagsGiveTheCentreAndAnOverflow() throws IOException {
        try (Recording recording = Recordings.open(cli.file("gr/tagged"), Metadata.NONE)) {
            assertThat(recording.metadata().centreHz()).isEqualTo(437e6);
            assertThat(recording.sampleCount()).hasValue(SAMPLES + 77);
            RecordedSamples samples = recording.samples(RATE_HZ);
            assertThat(samples.skip(2500)).isEqualTo(2500);
            float[] next = new float[2];
            samples.read(next);
            assertThat(samples.samplesLostBeforeRead()).isEqualTo(77);
            assertThat(next).containsExactly(IQ[5000], IQ[5001]);
        }
    }

    @Test
    void aSinkThatDiedHasLeftNoSizeInItsLastHeader() throws IOException {
        byte[] bytes = Files.readAllBytes(cli.file("gr/float-inline"));
        int size = 3 * (150 + 8000) + 29;
        assertThat(ByteBuffer.wrap(bytes).getLong(size)).isEqualTo(600 * 8);
        Arrays.fill(bytes, size, size + 8, (byte) 0);
        Files.write(cli.file("died"), bytes);
        assertHoldsTheSamples("died");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "single.npy", "double-big.npy", "single-big.npy", "row.npy", "column.npy", "pairs.npy",
                "pairs-transposed.npy", "record.npy", "appended.npy", "row.mat", "packed.mat", "among-others.mat",
                "level-4.mat"
            })
    void arrays(String name) throws IOException {
        assertHoldsTheSamples("a/" + name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"packed.mat", "among-others.mat", "level-4.mat"})
    void aMatlabVariableCalledFsGivesTheRate(String name) throws IOException {
        try (Recording recording = Recordings.open(cli.file("a/" + name), Metadata.NONE)) {
            assertThat(recording.metadata().rateHz()).isEqualTo(RATE_HZ);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "not-real.npy, is real-valued",
        "not-matrix.npy, complex matrix",
        "not-planes.npy, real matrix",
        "not-objects.npy, values of type '|O'",
        "not-archive.npz, .npz archive",
        "not-one.mat, 'among ''other'', ''iq'' with --variable'",
        "not-complex.mat, no complex vector",
        "not-matrix.mat, complex matrix"
    })
    void whatHoldsNoOneVectorIsRefused(String name, String cause) {
        assertThatThrownBy(() -> Recordings.open(cli.file("a/" + name), Metadata.NONE))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void theVariableOptionChooses() {
        cli.succeed("channel @a/not-one.mat @chosen.cf32 --variable iq");
        assertThat(cli.file("chosen.cf32")).hasSameBinaryContentAs(cli.file("x.cf32"));
        assertThat(cli.run("rx @a/not-one.mat --variable x").err()).contains("has no complex vector 'x'");
    }

    @ParameterizedTest
    @CsvSource({"gzip, gz, a/packed.mat", "xz, xz, a/row.npy", "gzip, gz, gr/short-inline", "xz, xz, gr/int-detached"})
    void compressed(String program, String extension, String name) throws Exception {
        assertThat(Commands.exitStatus(
                        new ProcessBuilder(program, "-k", cli.file(name).toString()).start()))
                .isZero();
        assertHoldsTheSamples(name + "." + extension);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gr/double-inline", "gr/halved", "a/appended.npy"})
    void inAPipe(String name) throws IOException {
        ByteInput pipe = ByteInput.of("pipe", Files.newInputStream(cli.file(name)));
        assertRest(
                Recordings.open(pipe, new Recordings.Request(Metadata.NONE, Metadata.NONE, null))
                        .samples(RATE_HZ),
                0);
    }

    /** From the start, and after a skip. */
    private static void assertHoldsTheSamples(String name) throws IOException {
        for (int skipped : new int[] {0, 1500}) {
            RecordedSamples samples =
                    Recordings.open(cli.file(name), Metadata.NONE).samples(RATE_HZ);
            assertThat(samples.skip(skipped)).isEqualTo(skipped);
            assertRest(samples, skipped);
        }
    }

    /** At any scale, and as near as 8 bits come. */
    private static void assertRest(SampleSource samples, int from) throws IOException {
        FloatBuffer got = FloatBuffer.allocate(IQ.length - 2 * from);
        try (samples) {
            float[] block = new float[2 * 701];
            for (int count = samples.read(block); count >= 0; count = samples.read(block)) {
                assertThat(samples.samplesLostBeforeRead()).isZero();
                got.put(block, 0, 2 * count);
            }
        }
        assertThat(got.remaining()).isZero();
        double product = 0;
        double energy = 0;
        for (int i = 0; i < got.limit(); i++) {
            product += (double) got.get(i) * IQ[2 * from + i];
            energy += (double) got.get(i) * got.get(i);
        }
        double worst = 0;
        for (int i = 0; i < got.limit(); i++) {
            worst = Math.max(worst, Math.abs(got.get(i) * Math.abs(product) / energy - IQ[2 * from + i]));
        }
        assertThat(worst).isLessThan(0.003);
    }
}
