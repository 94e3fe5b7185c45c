package dev.layercast.io.iq;

import static dev.layercast.io.iq.Containers.join;
import static dev.layercast.io.iq.Containers.little;
import static dev.layercast.io.iq.Containers.sdriqHeader;
import static dev.layercast.io.iq.Containers.sigmf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layercast.io.bytes.ByteInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Samples with little or no header: by name, by side file and by their bytes. */
class RawFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "gqrx_20240131_120000_618000000_10000000_fc.raw, cf32, 1e7, 618e6",
        "SDRSharp_20240131_120000Z_618000000Hz_IQ.wav, , , 618e6",
        "HackRF_20240131_120000Z_618000kHz_IQ.wav, , , 618e6",
        "baseband_618000000Hz_12-00-00_31-01-2024.wav, , , 618e6",
        "SDRconnect_IQ_20240131_120000_618000000HZ.wav, , , 618e6",
        "2024-01-31_12-00-00-123_10000000SPS_618000000Hz.cs16, cs16, 1e7, 618e6",
        "g001_433.92M_250k.cu8, cu8, 250e3, 433.92e6",
        "HackRF-20240131_120000-433_92MHz-9_143MSps-2MHz.complex16s, cs8, 9.143e6, 433.92e6",
        "HackRF-20240131_120000-2_188GHz-10MSps-30MHz.complex32s, cs16, 1e7, 2.188e9",
        "dvbt_8MHz_2k.CFILE, cf32, , "
    })
    void readsNames(String name, String format, Double rateHz, Double centreHz) {
        Metadata found = FileNames.metadata(Path.of(name));
        assertThat(String.valueOf(found.format())).isEqualTo(String.valueOf(format));
        assertThat(found.rateHz()).isEqualTo(rateHz);
        assertThat(found.centreHz()).isEqualTo(centreHz);
    }

    /** The samples are 1/2, -1/4 and two that lie past full scale. */
    @ParameterizedTest
    @CsvSource({
        "cs8, 40 e0 7f 80",
        "cu8, c0 60 ff 00",
        "cs16, 0040 00e0 ff7f 0080",
        "cu16, 00c0 0060 ffff 0000",
        "cs32, 00000040 000000e0 ffffff7f 00000080",
        "cf32, 0000003f 000080be 00000040 000000c0",
        "cf64, 000000000000e03f 000000000000d0bf 0000000000000040 00000000000000c0"
    })
    void writesEveryTypeThatAnExtensionNames(String extension, String hex) throws IOException {
        Path path = folder.resolve("a." + extension);
        try (SampleSink sink = IqFile.of(path, null).create(1e6, null)) {
            sink.write(new float[] {0.5f, -0.25f, 2, -2}, 2);
        }
        assertThat(path).hasBinaryContent(HexFormat.of().parseHex(hex.replace(" ", "")));
    }

    @ParameterizedTest
    @CsvSource({
        "cf32, 1e-5",
        "cf32, 0.2",
        "cf32, 3000",
        "cs16, 3",
        "cs16, 30",
        "cs16, 100",
        "cs16, 500",
        "cs16, 8000",
        "cs8, 1",
        "cs8, 8",
        "cs8, 40",
        "cu8, 1",
        "cu8, 8",
        "cu8, 40"
    })
    void tellsTheFormatFromTheSamplesAtAnyLevel(String format, double deviation) throws IOException {
        byte[] noise = noise(format, deviation);
        Reading file = Reading.of(Files.write(folder.resolve("a.iq"), join(new byte[80_000], noise)));
        assertThat(file.metadata().format()).hasToString(format);
        assertThat(file.notes()).singleElement().asString().contains("look like " + format);
        ByteInput pipe = ByteInput.of("pipe", new ByteArrayInputStream(noise));
        assertThat(Reading.of(Recordings.open(pipe, new Recordings.Request(Metadata.NONE, Metadata.NONE, null)))
                        .iq())
                .endsWith(Arrays.copyOfRange(file.iq(), file.iq().length - 100, file.iq().length));
    }

    @Test
    void asksForTheFormatOfWhatLooksLikeNone() throws IOException {
        byte[] random = new byte[50_000];
        new Random(1).nextBytes(random);
        Path file = Files.write(folder.resolve("a.bin"), random);
        assertThatThrownBy(() -> Reading.of(file)).hasMessageContaining("give --format");
    }

    @Test
    void noticesAWrongLabel() throws IOException {
        Path data = Files.write(folder.resolve("a.sigmf-data"), noise("cf32", 0.2));
        Files.writeString(folder.resolve("a.sigmf-meta"), sigmf("'core:datatype': 'cf64_le'", ""));
        assertThat(Reading.of(data).metadata().format()).isEqualTo(SampleFormat.CF32);
        assertThat(Reading.of(data).notes())
                .singleElement()
                .asString()
                .contains("labelled cf64, but its samples look like cf32");
        assertThat(Reading.of(Files.write(folder.resolve("a.cs8"), noise("cu8", 8)))
                        .notes())
                .singleElement()
                .asString()
                .contains("look like cu8");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cf32_le", "cf32_be", "cf64_le", "cf64_be", "ci32_le", "ci32_be", "cu32_le", "cu32_be", "ci16_le",
                "ci16_be", "cu16_le", "cu16_be", "ci8", "cu8"
            })
    void believesARightLabelAtAnyLevel(String datatype) throws IOException {
        SampleFormat format = SigmfDatatype.parse("", datatype);
        var random = new Random(1);
        float[] iq = new float[4000];
        for (double deviation = 0.7; deviation > 1e-9; deviation /= 1.5) {
            for (int i = 0; i < iq.length; i++) {
                iq[i] = (float) (deviation * random.nextGaussian());
            }
            try (var writer = new SigmfWriter(folder.resolve("a"), format, 8e6, null)) {
                writer.write(iq, iq.length / 2);
            }
            assertThat(Reading.of(folder.resolve("a")).metadata().format()).isEqualTo(format);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            UTF-8          | 6250000     | 2187500000
            x-UTF-16LE-BOM | 6.25e6      | 2.1875E+09
            UTF-16         | 6250000.0   | 2187.5 MHz
            UTF-16LE       | 6,250,000   | 2.187.500.000
            UTF-8          | 6 250 000,0 | "2_187_500_000"
            """)
    void readsPortaPackText(String charset, String rate, String centre) throws IOException {
        String text = "sample_rate=" + rate + "\r\ncenter_frequency = " + centre + "\r\nlatitude=0\r\n";
        Path beside = Files.writeString(
                folder.resolve("A.TXT"), (charset.equals("UTF-8") ? "\uFEFF" : "") + text, Charset.forName(charset));
        Path samples = Files.write(folder.resolve("A.C16"), new byte[4]);
        assertThat(Reading.of(samples).metadata()).isEqualTo(new Metadata(SampleFormat.CS16, 6.25e6, 2187.5e6));
        assertThat(Reading.of(beside).metadata()).isEqualTo(Reading.of(samples).metadata());
    }

    @Test
    void refusesAmbiguousPortaPackText() throws IOException {
        Files.writeString(folder.resolve("A.TXT"), "x=1\nsample_rate=500.000\n");
        Path samples = Files.write(folder.resolve("A.C16"), new byte[4]);
        assertThatThrownBy(() -> Reading.of(samples))
                .hasMessageContaining("line 2: sample_rate '500.000' is ambiguous");
    }

    @Test
    void readsSdriqOf24BitsWithItsHeaderTwiceAndHalfASampleAtTheEnd() throws IOException {
        byte[] header = sdriqHeader(8_000_000, 5_000_000_000L, 24);
        byte[] data = little(12).putInt(1 << 22).putInt(-1 << 21).array();
        Reading reading = Reading.of(Files.write(folder.resolve("a.sdriq"), join(header, header, data)));
        assertThat(reading.iq()).containsExactly(0.5f, -0.25f);
        assertThat(reading.metadata().centreHz()).isEqualTo(5e9);
        assertThat(reading.metadata().rateHz()).isEqualTo(8e6);
    }

    private static byte[] noise(String format, double deviation) {
        var random = new Random(1);
        ByteBuffer bytes = little(40_000);
        while (bytes.hasRemaining()) {
            double value = deviation * random.nextGaussian();
            switch (format) {
                case "cf32" -> bytes.putFloat((float) value);
                case "cs16" -> bytes.putShort((short) Math.max(-32768, Math.min(32767, Math.round(value))));
                default ->
                    bytes.put((byte)
                            (Math.max(-128, Math.min(127, Math.round(value))) + (format.equals("cu8") ? 128 : 0)));
            }
        }
        return bytes.array();
    }
}
