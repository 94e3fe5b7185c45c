package dev.layercast.tools;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One signal, saved as other programs save it, gives the packets of the plain file. Its rate is not a native one. */
class RecordingFormsTest {
    private static final int RATE_HZ = 2_000_000;
    private static final String FFMPEG = "ffmpeg -f f32le -ac 2 -ar 2000000 -i @plain.cf32 ";

    private static byte[] plain;
    private static List<ByteBuffer> hp;
    private static List<ByteBuffer> lp;

    private Commands cli;

    @BeforeAll
    static void receiveThePlainFile(@TempDir Path folder) throws IOException {
        var first = new Commands(folder);
        String sent = first.succeed("tx -o @plain.cf32 --seconds 0.05 --sample-rate 2M" + Commands.SMALL)
                .err();
        first.succeed("rx @plain.cf32 --sample-rate 2M --hp @hp.ts --lp @lp.ts");
        plain = Files.readAllBytes(first.file("plain.cf32"));
        hp = first.packets("hp.ts");
        lp = first.packets("lp.ts");
        assertThat(sent)
                .containsPattern("HP .*: " + hp.size() + " test")
                .containsPattern("LP .*: " + lp.size() + " test");
    }

    @BeforeEach
    void useFolder(@TempDir Path folder) throws IOException {
        cli = new Commands(folder);
        Files.write(cli.file("plain.cf32"), plain);
    }

    @ParameterizedTest
    @CsvSource({
        "gqrx_20240131_120000_618000000_2000000_fc.raw, cf32_le",
        "2024-01-31_12-00-00_2000000SPS_618000000Hz.CS16, ci16_le",
        "g001_433.92M_2000k.cu8, cu8",
        "HackRF-20240131_120000-433_92MHz-2MSps-2MHz.complex16s, ci8",
        "a_2Msps.complex32u, cu16_le",
        "a_2Msps.sc32, ci32_le",
        "a_2Msps.fc64, cf64_le",
        "a_2Msps.iq, ci8",
        "a_2Msps.bin, cu8",
        "a_2Msps.raw, ci16_le",
        "a_2Msps, cf32_le"
    })
    void raw(String name, String datatype) throws IOException {
        Files.write(cli.file(name), as(datatype));
        assertSamePackets(name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cf32_le", "cf32_be", "cf64_le", "cf64_be", "ci32_le", "ci32_be", "cu32_le", "cu32_be", "ci16_le",
                "ci16_be", "cu16_le", "cu16_be", "ci8", "cu8"
            })
    void sigmf(String datatype) throws IOException {
        Files.write(cli.file("a.sigmf-data"), as(datatype));
        writeMeta("'core:datatype': '" + datatype + "'", "{'core:sample_start': 0}");
        assertSamePackets(datatype.endsWith("be") ? "a.sigmf-data" : "a.sigmf-meta");
    }

    @Test
    void sigmfWithHeadersInAnotherFileAndAGap() throws IOException {
        byte[] data = as("ci8");
        // 999 samples of the lead are missing, and a header of an odd length stands amid the packets.
        Files.write(
                cli.file("a.dat"),
                ByteBuffer.allocate(data.length - 1998 + 8)
                        .put(new byte[3])
                        .put(data, 0, 2000)
                        .put(data, 3998, 900_000)
                        .put(new byte[5])
                        .put(data, 903_998, data.length - 903_998)
                        .array());
        writeMeta(
                "'core:datatype': 'ci8', 'core:dataset': 'a.dat'",
                "{'core:sample_start': 0, 'core:header_bytes': 3}, {'core:sample_start': 1000, 'core:global_index': 1999},"
                        + "{'core:sample_start': 451000, 'core:header_bytes': 5}");
        assertSamePackets("a.dat");
    }

    @Test
    void sigmfArchiveMadeByTar() throws Exception {
        Files.write(cli.file("a.sigmf-data"), as("ci8"));
        writeMeta("'core:datatype': 'ci8'", "");
        var tar = new ProcessBuilder("tar", "--format=pax", "-czf", "b.sigmf.gz", "a.sigmf-data", "a.sigmf-meta");
        assertThat(Commands.exitStatus(tar.directory(cli.folder().toFile()).start()))
                .isZero();
        assertSamePackets("b.sigmf.gz");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pcm_u8",
                "pcm_s16le",
                "pcm_s24le",
                "pcm_s32le",
                "pcm_f32le",
                "pcm_f64le",
                "pcm_s16le -rf64 always",
                "pcm_s16le -seekable 0"
            })
    void wavWrittenByFfmpeg(String codec) throws Exception {
        cli.tool(FFMPEG + "-c:a " + codec + " @SDRSharp_20240131_120000Z_618000000Hz_IQ.wav");
        assertSamePackets("SDRSharp_20240131_120000Z_618000000Hz_IQ.wav");
    }

    @Test
    void sparseWavPast4GibWithAWrappedSize() throws Exception {
        cli.tool(FFMPEG + "-c:a pcm_f64le @short.wav");
        byte[] wav = Files.readAllBytes(cli.file("short.wav"));
        int headerBytes = wav.length - 2 * plain.length;
        // With exactly 4 GiB of silence before the signal, the sizes in the header are the wrapped ones.
        try (var sparse = new RandomAccessFile(cli.file("a.wav").toFile(), "rw")) {
            sparse.write(wav, 0, headerBytes);
            sparse.seek(headerBytes + (1L << 32));
            sparse.write(wav, headerBytes, wav.length - headerBytes);
        }
        assertSamePackets("a.wav");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void wavWithAuxiAndASizeOfZero(boolean isXml) throws IOException {
        byte[] auxi = isXml
                ? "<SDR-XML-Root><Definition RadioCenterFreq=\"618000000\"/></SDR-XML-Root>".getBytes(UTF_16LE)
                : little(164).putShort((short) 2024).putInt(32, 618_000_000).array();
        byte[] data = as("ci16_le");
        Files.write(
                cli.file("a.wav"),
                little(52 + auxi.length + data.length)
                        .put("RIFF\0\0\0\0WAVEfmt ".getBytes(US_ASCII))
                        .putInt(16)
                        .putInt(0x20001)
                        .putInt(RATE_HZ)
                        .putInt(4 * RATE_HZ)
                        .putInt(0x100004)
                        .put("auxi".getBytes(US_ASCII))
                        .putInt(auxi.length)
                        .put(auxi)
                        .put("data".getBytes(US_ASCII))
                        .putInt(0)
                        .put(data)
                        .array());
        assertSamePackets("a.wav --record @b");
        assertThat(cli.json("b.sigmf-meta").at("/captures/0/core:frequency").asDouble())
                .isEqualTo(618e6);
    }

    @Test
    void portaPack() throws IOException {
        Files.write(cli.file("A.C16"), as("ci16_le"));
        Files.writeString(cli.file("A.TXT"), "\uFEFFcenter_frequency=618000000\r\nsample_rate=2e6\r\n", UTF_16LE);
        assertSamePackets("A.C16");
    }

    @ParameterizedTest
    @CsvSource({"16, ci16_le", "24, ci24_le"})
    void sdriq(int bits, String datatype) throws IOException {
        byte[] data = as(datatype);
        ByteBuffer file = little(32 + data.length)
                .putInt(RATE_HZ)
                .putLong(618_000_000)
                .putLong(1)
                .putInt(bits)
                .putInt(0);
        var crc = new CRC32();
        crc.update(file.array(), 0, 28);
        Files.write(
                cli.file("a.sdriq"), file.putInt((int) crc.getValue()).put(data).array());
        assertSamePackets("a.sdriq");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.sigmf", "a.sigmf-meta", "a.wav"})
    void whatChannelWrites(String name) throws IOException {
        cli.succeed("channel @plain.cf32 @" + name + " --sample-rate 2M --format cs16");
        assertSamePackets(name);
    }

    @Test
    void ffmpegReadsOurWav() throws Exception {
        cli.succeed("channel @plain.cf32 @a.wav --sample-rate 2M --frequency 618M");
        cli.tool("ffmpeg -i @a.wav -ar 2000000 -f f32le @back.cf32");
        assertThat(cli.file("back.cf32")).hasSameBinaryContentAs(cli.file("plain.cf32"));
    }

    private void assertSamePackets(String name) throws IOException {
        cli.succeed("rx @" + name + " --hp @hp.ts --lp @lp.ts");
        assertThat(cli.packets("hp.ts")).isEqualTo(hp);
        assertThat(cli.packets("lp.ts")).isEqualTo(lp);
    }

    private void writeMeta(String global, String captures) throws IOException {
        String json = "{'global': {'core:sample_rate': 2e6, " + global + "}, 'captures': [" + captures + "]}";
        Files.writeString(cli.file("a.sigmf-meta"), json.replace('\'', '"'));
    }

    /** The plain samples in a SigMF datatype. 24 bits are stored in 32. */
    private static byte[] as(String datatype) {
        FloatBuffer values =
                ByteBuffer.wrap(plain).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        int bits = Integer.parseInt(datatype.replaceAll("\\D", ""));
        ByteBuffer bytes = ByteBuffer.allocate(values.limit() * (bits == 24 ? 4 : bits / 8))
                .order(datatype.endsWith("be") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        char kind = datatype.charAt(1);
        while (values.hasRemaining()) {
            float value = values.get();
            long level =
                    Math.round((Math.max(-0.99, Math.min(0.99, value)) + (kind == 'u' ? 1 : 0)) * (1L << bits - 1));
            switch (kind == 'f' ? -bits : bits) {
                case -64 -> bytes.putDouble(value);
                case -32 -> bytes.putFloat(value);
                case 8 -> bytes.put((byte) level);
                case 16 -> bytes.putShort((short) level);
                default -> bytes.putInt((int) level);
            }
        }
        return bytes.array();
    }

    private static ByteBuffer little(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
