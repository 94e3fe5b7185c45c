package dev.layercast.io.iq;

import static dev.layercast.io.iq.Containers.archive;
import static dev.layercast.io.iq.Containers.sigmf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.layercast.io.bytes.RefusedException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SigmfTest {
    private static final String CI8 = "'core:datatype': 'ci8', 'core:sample_rate': 8000000";
    private static final String CAPTURE = "{'core:sample_start': 0, 'core:frequency': 618000000}";
    private static final Metadata STATED = new Metadata(SampleFormat.CS8, 8e6, 618e6);
    private static final byte[] DATA = {64, -32};

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "cf32_le, 0000003f000080be",
        "cf32_be, 3f000000be800000",
        "cf64_le, 000000000000e03f000000000000d0bf",
        "cf64_be, 3fe0000000000000bfd0000000000000",
        "ci32_le, 00000040000000e0",
        "ci32_be, 40000000e0000000",
        "cu32_le, 000000c000000060",
        "cu32_be, c000000060000000",
        "ci16_le, 004000e0",
        "ci16_be, 4000e000",
        "cu16_le, 00c00060",
        "cu16_be, c0006000",
        "ci8, 40e0"
    })
    void readsEveryDatatype(String datatype, String hex) throws IOException {
        Path meta = pair(
                sigmf("'core:datatype': '" + datatype + "'", ""), HexFormat.of().parseHex(hex));
        assertThat(Reading.of(meta).iq()).containsExactly(0.5f, -0.25f);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.sigmf-meta", "a.sigmf-data", "a.sigmf", "a"})
    void opensThePairByAnyOfItsNames(String name) throws IOException {
        pair(sigmf(CI8, CAPTURE), DATA);
        assertThat(Reading.of(folder.resolve(name)).metadata()).isEqualTo(STATED);
    }

    @ParameterizedTest
    @CsvSource({"tar, a.sigmf", "gz, a.sigmf.gz", "xz, a.sigmf.xz", "zst, a.sigmf.zst", "zip, A.SIGMF.ZIP"})
    void readsArchives(String kind, String name) throws IOException {
        String stem = "deep/" + "long".repeat(30) + "/";
        var files = new TreeMap<>(Map.of(
                stem + "._b.sigmf-meta",
                new byte[9],
                stem + "b.sigmf-data",
                DATA,
                stem + "b.sigmf-meta",
                sigmf(CI8, CAPTURE).getBytes(UTF_8)));
        Reading reading = Reading.of(Files.write(folder.resolve(name), archive(kind, files)));
        assertThat(reading.metadata()).isEqualTo(STATED);
        assertThat(reading.iq()).containsExactly(0.5f, -0.25f);
    }

    @Test
    void refusesAZipInZstandard() throws IOException {
        byte[] zip = archive("zip", Map.of("a.sigmf-meta", DATA));
        zip[6] = 0; // No data descriptor.
        zip[8] = 93;
        Path file = Files.write(folder.resolve("a.sigmf.zip"), zip);
        assertThatThrownBy(() -> Reading.of(file))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("unpack it");
    }

    @Test
    void readsANonConformingDatasetWithHeadersAndGaps() throws IOException {
        Files.write(folder.resolve("a.dat"), new byte[] {9, 9, 9, 1, 2, 3, 4, 9, 5, 6, 9, 9});
        Path meta = Files.writeString(
                folder.resolve("a.sigmf-meta"),
                sigmf(
                        CI8 + ", 'core:dataset': 'a.dat', 'core:trailing_bytes': 2",
                        "{'core:sample_start': 0, 'core:header_bytes': 3, 'core:global_index': 100},"
                                + "{'core:sample_start': 2, 'core:header_bytes': 1, 'core:global_index': 152}"));
        for (Path named : new Path[] {meta, folder.resolve("a.dat")}) {
            Reading reading = Reading.of(named);
            assertThat(reading.iq()).containsExactly(1 / 128f, 2 / 128f, 3 / 128f, 4 / 128f, 5 / 128f, 6 / 128f);
            assertThat(reading.gaps()).isEqualTo(Map.of(2, 50L));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16LE, false",
        "UTF-16BE, true",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "windows-1252, false",
        "Shift_JIS, false"
    })
    void readsAnyEncodingWithCrLf(String charset, boolean marked) throws IOException {
        // In Shift-JIS the second byte of the kanji is a backslash.
        String text = sigmf(CI8 + ", 'core:description': 'caf\u00E9 \u8868 x'", CAPTURE)
                .replace("\n", "\r\n");
        Path meta = Files.write(pair("", DATA), ((marked ? "\uFEFF" : "") + text).getBytes(Charset.forName(charset)));
        assertThat(Reading.of(meta).metadata()).isEqualTo(STATED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "8e6",
                "8.0E+06",
                "8000000.0",
                "8000000.",
                "+8000000",
                "'8000000'",
                "'8,000,000'",
                "'8.000.000,0'",
                "'8 MHz'"
            })
    void readsNumbersHoweverSpelled(String rate) throws IOException {
        Path meta = pair(sigmf(CI8.replace("8000000", rate), CAPTURE), DATA);
        assertThat(Reading.of(meta).metadata()).isEqualTo(STATED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'core:datatype': 'rf32_le'                          | real-valued
            'core:datatype': 'cf16_le'                          | 'cf16_le' is unknown
            'core:sample_rate': 1                               | has no core:datatype
            'core:datatype': 'ci8', 'core:datatype': 'cu8'      | two different values
            'core:datatype': 'ci8', 'core:num_channels': 2      | several channels
            'core:datatype': 'ci8', 'core:sample_rate': -5      | impossible sample rate
            'core:datatype': 'ci8', 'core:sample_rate': '8,000' | is ambiguous
            'core:datatype': 'ci8', 'core:metadata_only': true  | metadata_only
            'core:datatype': 'ci8', 'core:dataset': '../a.dat'  | leaves its folder
            'core:datatype': 'ci8', 'core:dataset': '/a.dat'    | leaves its folder
            'core:datatype': 'ci8', 'core:dataset': 'C:a.dat'   | leaves its folder
            'core:datatype': 'ci8', 'core:dataset': 'b.dat'     | 'b.dat' is missing
            'core:datatype' 'ci8'                               | not valid JSON at line 2
            """)
    void refusesAndNamesTheCause(String global, String cause) throws IOException {
        Path meta = pair(sigmf(global, CAPTURE), DATA);
        assertThatThrownBy(() -> Reading.of(meta))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void refusesWhatIsPastALimit() throws IOException {
        Path deep = pair(sigmf(CI8 + ", 'x': " + "[".repeat(100_000), CAPTURE), DATA);
        assertThatThrownBy(() -> Reading.of(deep)).hasMessageContaining("64 levels of nesting");
        Path large = Files.write(deep, new byte[(16 << 20) + 1]);
        assertThatThrownBy(() -> Reading.of(large)).hasMessageContaining("limit of 16384 KiB");
    }

    @Test
    void optionsGetPastBrokenMetadata() throws IOException {
        Path meta = pair(sigmf("'core:datatype': 'what', 'core:sample_rate': 'n/a'", CAPTURE), DATA);
        assertThat(Reading.of(Recordings.open(meta, new Metadata(SampleFormat.CS8, 8e6, null)))
                        .metadata())
                .isEqualTo(STATED);
    }

    @Test
    void aPairIsValidBeforeItIsClosed() throws IOException {
        try (var writer = new SigmfWriter(folder.resolve("a"), SampleFormat.CS8, 8e6, 618e6)) {
            writer.write(new float[] {0.5f, -0.25f}, 1);
            writer.markGap(7);
            writer.write(new float[] {2, -2}, 1);
            assertThat(folder.resolve("a.sigmf-data")).hasBinaryContent(new byte[] {64, -32, 127, -128});
            JsonNode meta =
                    new ObjectMapper().readTree(folder.resolve("a.sigmf-meta").toFile());
            assertThat(meta.at("/global/core:datatype").asText()).isEqualTo("ci8");
            assertThat(meta.at("/global/core:sample_rate").asDouble()).isEqualTo(8e6);
            assertThat(meta.at("/captures/1/core:sample_start").asInt()).isEqualTo(1);
            assertThat(meta.at("/captures/1/core:global_index").asInt()).isEqualTo(8);
            assertThat(meta.at("/captures/1/core:frequency").asDouble()).isEqualTo(618e6);
        }
    }

    private Path pair(String metadata, byte[] data) throws IOException {
        Files.write(folder.resolve("a.sigmf-data"), data);
        return Files.writeString(folder.resolve("a.sigmf-meta"), metadata);
    }
}
