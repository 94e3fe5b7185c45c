package dev.layercast.io.iq;

import static dev.layercast.io.iq.Containers.chunk;
import static dev.layercast.io.iq.Containers.fmt;
import static dev.layercast.io.iq.Containers.join;
import static dev.layercast.io.iq.Containers.little;
import static dev.layercast.io.iq.Containers.packed;
import static dev.layercast.io.iq.Containers.sdriqHeader;
import static dev.layercast.io.iq.Containers.sigmf;
import static dev.layercast.io.iq.Containers.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layercast.io.bytes.ByteInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A recording in parts, named one by one or joined by {@code cat}, gives the samples of the whole. */
class PartsTest {
    private static final int SAMPLES = 50_000;
    private static final byte[] FMT = fmt(1, 2, 8_000_000, 16);
    private static final byte[] DATA = new byte[4 * SAMPLES];
    private static final float[] IQ = new float[2 * SAMPLES];

    static {
        var random = new Random(1);
        ByteBuffer values = little(DATA.length);
        for (int i = 0; i < IQ.length; i++) {
            short value = (short) (3000 * random.nextGaussian());
            values.putShort(value);
            IQ[i] = value / 32768f;
        }
        values.get(0, DATA);
    }

    @TempDir
    Path folder;

    /** The size is the true one, or what a pipe, a dead recorder, a stale header or a cut copy leaves. */
    @ParameterizedTest
    @CsvSource({"80000, 0", "80000, 26", "80000, 25", "-1, 0", "0, 0", "400, 0", "90000, 0"})
    void wavsJoinedByCat(long firstSize, int trailerBytes) throws IOException {
        byte[] trailer = trailerBytes == 0 ? new byte[0] : chunk("LIST", new byte[trailerBytes]);
        byte[] bytes = join(
                wav("RIFF", FMT, chunk("data", firstSize, bytes(0, 80_000)), trailer),
                wav("RIFF", FMT, chunk("data", new byte[0])),
                wav("RIFF", chunk("JUNK", new byte[28]), FMT, chunk("data", bytes(80_000, DATA.length)), trailer));
        assertThat(Reading.of(write("a.wav", bytes)).iq()).isEqualTo(IQ);
        assertThat(Reading.of(write("a.wav.gz", packed("gz", bytes))).iq()).isEqualTo(IQ);
        assertThat(Reading.of(pipe(bytes)).iq()).isEqualTo(IQ);
    }

    @Test
    void sdriqJoinedByCat() throws IOException {
        byte[] header = sdriqHeader(8_000_000, 618_000_000, 16);
        assertThat(Reading.of(write("a.sdriq", join(header, bytes(0, 70_000), header, bytes(70_000, DATA.length))))
                        .iq())
                .isEqualTo(IQ);
    }

    @Test
    void aJoinedWavAtAnotherRateIsRefusedWithItsPlace() throws IOException {
        byte[] bytes =
                join(wav("RIFF", FMT, chunk("data", DATA)), wav("RIFF", fmt(1, 2, 6_000_000, 16), chunk("data", DATA)));
        String cause = "at byte 200044 is at 6 Msps and not 8 Msps";
        assertThatThrownBy(() -> Recordings.open(write("a.wav", bytes), Metadata.NONE))
                .hasMessageContaining(cause);
        assertThatThrownBy(() -> Reading.of(pipe(bytes))).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 19_999, 20_000, 20_001, 45_000, SAMPLES, SAMPLES + 1})
    void partsOfAnyContainerCanBeSkippedInto(int skipped) throws IOException {
        write("1.wav", wav("RIFF", FMT, chunk("data", bytes(0, 80_000))));
        write("2.wav", wav("RIFF", FMT, chunk("data", new byte[0])));
        write("3.cs16.zst", packed("zst", bytes(80_000, 160_000)));
        write("4.sigmf-data", bytes(160_000, DATA.length));
        write("4.sigmf-meta", sigmf("'core:datatype': 'ci16_le'", "").getBytes("UTF-8"));
        Recording recording = open("1.wav", "2.wav", "3.cs16.zst", "4.sigmf-data", "4.sigmf-meta");
        assertThat(recording.metadata().rateHz()).isEqualTo(8e6);
        assertThat(recording.notes()).singleElement().asString().contains("2.wav: has no samples");
        RecordedSamples samples = recording.samples(8e6);
        assertThat(samples.skip(skipped)).isEqualTo(Math.min(skipped, SAMPLES));
        assertThat(Reading.of(recording, samples).iq())
                .isEqualTo(Arrays.copyOfRange(IQ, 2 * Math.min(skipped, SAMPLES), IQ.length));
    }

    @ParameterizedTest
    @ValueSource(ints = {66_668, 66_667, 66_666})
    void splitMayCutAtAnyByte(int cut) throws IOException {
        write("xaa", wav("RIFF", FMT, chunk("data", DATA.length, bytes(0, cut - cut % 2)), bytes(cut - cut % 2, cut)));
        write("xab", bytes(cut, 150_001));
        write("xac", bytes(150_001, DATA.length));
        assertThat(Reading.of(open("xaa", "xab", "xac")).iq()).isEqualTo(IQ);
    }

    @Test
    void halfASampleFromADeadRecorderIsDropped() throws IOException {
        write("1.cs16", bytes(0, 80_002));
        write("2.cs16", bytes(80_000, DATA.length));
        assertThat(Reading.of(open("1.cs16", "2.cs16")).iq()).isEqualTo(IQ);
    }

    @ParameterizedTest
    @CsvSource({"1, 6000000, 16, is at 6 Msps and not 8 Msps", "3, 8000000, 32, is cf32 and not cs16"})
    void aPartThatDisagreesIsRefusedByName(int tag, int rateHz, int bits, String cause) throws IOException {
        write("1.wav", wav("RIFF", FMT, chunk("data", DATA)));
        write("2.wav", wav("RIFF", fmt(tag, 2, rateHz, bits), chunk("data", new byte[800])));
        assertThatThrownBy(() -> open("1.wav", "1.wav", "2.wav")).hasMessageContaining("2.wav: " + cause);
    }

    private Recording open(String... names) throws IOException {
        List<Path> paths = Stream.of(names).map(folder::resolve).toList();
        return Recordings.open(paths, new Recordings.Request(Metadata.NONE, Metadata.NONE, null));
    }

    private static Recording pipe(byte[] bytes) throws IOException {
        return Recordings.open(
                ByteInput.of("pipe", new ByteArrayInputStream(bytes)),
                new Recordings.Request(Metadata.NONE, Metadata.NONE, null));
    }

    private Path write(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }

    private static byte[] bytes(int from, int to) {
        return Arrays.copyOfRange(DATA, from, to);
    }
}
