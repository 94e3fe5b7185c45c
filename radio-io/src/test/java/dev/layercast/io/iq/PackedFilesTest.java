package dev.layercast.io.iq;

import static dev.layercast.io.iq.Containers.join;
import static dev.layercast.io.iq.Containers.mat;
import static dev.layercast.io.iq.Containers.matColumn;
import static dev.layercast.io.iq.Containers.matElement;
import static dev.layercast.io.iq.Containers.npyHeader;
import static dev.layercast.io.iq.Containers.packed;
import static dev.layercast.io.iq.Containers.sigmf;
import static dev.layercast.io.iq.Containers.ziq2;
import static dev.layercast.io.iq.Containers.ziqHeader;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.RefusedException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compressed files, SatDump's and MATLAB's own habits, and what is no recording. The heap is 256 MB. */
class PackedFilesTest {
    private static final byte[] DATA = {64, -32};

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"gz", "xz", "zst"})
    void theNameAndTheSideFilesAreThoseOfThePlainFile(String kind) throws IOException {
        Reading raw = Reading.of(write("a_2Msps.cs8." + kind, join(packed(kind, DATA), packed(kind, DATA))));
        assertThat(raw.iq()).containsExactly(0.5f, -0.25f, 0.5f, -0.25f);
        assertThat(raw.metadata().rateHz()).isEqualTo(2e6);
        Path data = write("b.sigmf-data." + kind, packed(kind, DATA));
        Path meta = write("b.sigmf-meta", sigmf("'core:datatype': 'ci8'", "").getBytes(UTF_8));
        assertThat(Reading.of(data).iq()).containsExactly(0.5f, -0.25f);
        assertThat(Reading.of(meta).iq()).containsExactly(0.5f, -0.25f);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "xz", "zst"})
    void aCutFileGivesWhatItHasAndThenSaysSo(String kind) throws IOException {
        byte[] noise = new byte[600_000];
        new Random(1).nextBytes(noise);
        Path file = write("a.cs8." + kind, Arrays.copyOf(packed(kind, noise), 500_000));
        long[] samples = {0};
        try (SampleSource source = Recordings.open(file, Metadata.NONE).samples(1)) {
            float[] iq = new float[2000];
            assertThatThrownBy(() -> {
                        for (int count = 0; count >= 0; count = source.read(iq)) {
                            samples[0] += count;
                        }
                    })
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining("cut short");
        }
        assertThat(samples[0]).isBetween(180_000L, 250_000L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "zst"})
    void aBombIsStreamed(String kind) throws IOException {
        byte[] member = packed(kind, new byte[4 << 20]);
        Path file = write("bomb", join(Collections.nCopies(80, member).toArray(byte[][]::new)));
        try (RecordedSamples samples = Recordings.open(file, Metadata.NONE).samples(1)) {
            assertThat(samples.skip(Long.MAX_VALUE)).isEqualTo(80L * (4 << 20) / 8);
        }
    }

    @Test
    void layerUponLayerIsRefused() throws IOException {
        Path file = write("a.gz", packed("gz", packed("xz", packed("zst", DATA))));
        assertThatThrownBy(() -> Reading.of(file)).hasMessageContaining("compressed more than 2 times");
    }

    @Test
    void headersThatClaimTerabytesCostNoMemory() throws IOException {
        Reading array = Reading.of(write("a.npy", join(npyHeader("<c8", "1000000000000,"), new byte[16])));
        assertThat(array.iq()).hasSize(4);
        assertThat(array.notes()).singleElement().asString().contains("shorter than its header");
        byte[] ziq = ziqHeader(false, 8, 1, "");
        ziq[19] = 1;
        assertThatThrownBy(() -> Reading.of(write("a.ziq", ziq))).hasMessageContaining("limit of 1 MiB");
        byte[] claim = Containers.little(16).putInt(9).putInt(500_000_000 * 8).array();
        byte[] column = matColumn(LITTLE_ENDIAN, "iq", 6, 500_000_000, claim, claim);
        for (byte[] element : new byte[][] {column, matElement(LITTLE_ENDIAN, 15, packed("zlib", column))}) {
            assertThatThrownBy(() -> Reading.of(write("a.mat", mat(LITTLE_ENDIAN, element))))
                    .hasMessageContaining("cut short or damaged");
        }
    }

    @Test
    void ziq() throws IOException {
        byte[] frame = packed("zst", DATA);
        Reading reading = Reading.of(write("a", join(ziqHeader(true, 8, 6_000_000, "{\"a\": 1}"), frame, frame)));
        assertThat(reading.iq()).containsExactly(0.5f, -0.25f, 0.5f, -0.25f);
        assertThat(reading.metadata().rateHz()).isEqualTo(6e6);
        assertThat(Reading.of(write("b", join(ziqHeader(false, 16, 1, ""), new byte[] {0, 64, 0, -32})))
                        .iq())
                .containsExactly(0.5f, -0.25f);
        Reading scaled = Reading.of(write("c", ziq2(6_000_000, join(DATA, DATA), 128, 64)));
        assertThat(scaled.iq()).containsExactly(0.5f, -0.25f, 0.5f, -0.25f, 1, -0.5f, 1, -0.5f);
        assertThat(scaled.metadata().rateHz()).isEqualTo(6e6);
    }

    /** MATLAB stores whole doubles in the narrowest type, each part by itself. */
    @Test
    void matlabsNarrowTypesInEitherByteOrder() throws IOException {
        byte[] real = matElement(BIG_ENDIAN, 2, new byte[] {1, 2, (byte) 200});
        byte[] imaginary = matElement(
                BIG_ENDIAN,
                3,
                ByteBuffer.allocate(6).putShort((short) -300).putInt(5).array());
        assertThat(Reading.of(write("a", mat(BIG_ENDIAN, matColumn(BIG_ENDIAN, "iq", 6, 3, real, imaginary))))
                        .iq())
                .containsExactly(1, -300, 2, 0, 200, 5);
        byte[] signed = matElement(LITTLE_ENDIAN, 1, DATA);
        assertThat(Reading.of(write("b", mat(LITTLE_ENDIAN, matColumn(LITTLE_ENDIAN, "iq", 8, 2, signed, signed))))
                        .iq())
                .containsExactly(0.5f, 0.5f, -0.25f, -0.25f);
    }

    @ParameterizedTest
    @CsvSource({
        "'\u0089HDF\r\n', an HDF5 file",
        "MATLAB 7.3 MAT-file, -v7",
        "BZh91AY&SY, bzip2",
        "fLaC, ffmpeg -i",
        "<?xml version, XML header",
        "%PDF-1.4, a document"
    })
    void otherKindsOfFileAreNamed(String start, String cause) throws IOException {
        Path file = write("a.cf32", Arrays.copyOf(start.getBytes(ISO_8859_1), 5000));
        assertThatThrownBy(() -> Reading.of(file)).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            UTF-8          | 'I (\u00B5V);Q\\r\\n' | '0,25;-1,5\\r\\n'
            x-UTF-16LE-BOM | 'Title\\n'            | '1e-3\\t-2e-3\\n'
            UTF-16BE       | ''                    | '(0.1+0.2j)\\n'
            windows-1252   | 'Mesur\u00E9\\r'      | '12 -7\\r'
            UTF-8          | '['                   | '0.123,-0.456,7.89,'
            """)
    void textIsNamedHoweverItWasSaved(String charset, String title, String row) throws IOException {
        String text = (title + row.repeat(2000)).translateEscapes();
        Path file = write("a.cs16.gz", packed("gz", text.getBytes(Charset.forName(charset))));
        assertThatThrownBy(() -> Reading.of(file)).hasMessageContaining("is text");
    }

    private Path write(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }
}
