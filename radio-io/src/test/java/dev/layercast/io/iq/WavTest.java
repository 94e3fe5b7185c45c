package dev.layercast.io.iq;

import static dev.layercast.io.iq.Containers.auxiXml;
import static dev.layercast.io.iq.Containers.binaryAuxi;
import static dev.layercast.io.iq.Containers.chunk;
import static dev.layercast.io.iq.Containers.ds64;
import static dev.layercast.io.iq.Containers.fmt;
import static dev.layercast.io.iq.Containers.wav;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layercast.io.bytes.ByteInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavTest {
    private static final byte[] FMT = fmt(1, 2, 8_000_000, 16);
    private static final byte[] DATA = {0, 64, 0, -32, 0, 16, 0, -128};
    private static final float[] IQ = {0.5f, -0.25f, 0.125f, -1};

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(longs = {8, 0, 4, 4000, 0x8000_0000L, 0xFFFF_FFFFL})
    void readsToTheEndWhateverTheSizeSays(long statedBytes) throws IOException {
        byte[] bytes = wav("RIFF", chunk("JUNK", new byte[3]), FMT, chunk("data", statedBytes, DATA));
        assertThat(read(bytes).iq()).containsExactly(IQ);
        ByteInput pipe = ByteInput.of("pipe", new ByteArrayInputStream(bytes));
        assertThat(Reading.of(Recordings.open(pipe, new Recordings.Request(Metadata.NONE, Metadata.NONE, null)))
                        .iq())
                .containsExactly(IQ);
    }

    @Test
    void readsBothFormsOfAuxiOnEitherSideOfTheData() throws IOException {
        byte[] xml = chunk("auxi", auxiXml(2_187_500_000L).getBytes(UTF_16LE));
        for (byte[] auxi : new byte[][] {binaryAuxi(2_187_500_000L), xml}) {
            for (byte[] bytes : new byte[][] {
                wav("RIFF", FMT, auxi, chunk("data", DATA)), wav("RF64", ds64(8), FMT, chunk("data", -1, DATA), auxi)
            }) {
                assertThat(read(bytes).metadata()).isEqualTo(new Metadata(SampleFormat.CS16, 8e6, 2187.5e6));
                assertThat(read(bytes).iq()).containsExactly(IQ);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 16, is mono", "1, 3, 24, has 3 channels", "7, 2, 8, compressed audio", "3, 2, 16, of 16 bits"})
    void refusesWhatIsNotIq(int tag, int channels, int bits, String cause) {
        assertThatThrownBy(() -> read(wav("RIFF", fmt(tag, channels, 48_000, bits), chunk("data", DATA))))
                .hasMessageContaining(cause);
    }

    @Test
    void findsTheChunkAfterAWrappedSize() throws IOException {
        Path file = Files.write(folder.resolve("a.wav"), wav("RIFF", FMT, chunk("data", DATA)));
        try (var sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.seek(sparse.length() + (1L << 32));
            sparse.write(binaryAuxi(618_000_000));
        }
        try (Recording recording = Recordings.open(file, Metadata.NONE)) {
            assertThat(recording.sampleCount()).hasValue((1L << 30) + 2);
            assertThat(recording.metadata().centreHz()).isEqualTo(618e6);
        }
    }

    @Test
    void aLargeFileGetsAnRf64HeaderOfTheSameLength() {
        ByteBuffer small = WavWriter.header(SampleFormat.CS16, 8e6, null, 400);
        ByteBuffer large = WavWriter.header(SampleFormat.CS16, 8e6, null, 5_000_000_000L);
        assertThat(small.getInt(4)).isEqualTo(400 + small.limit() - 8);
        assertThat(large.limit()).isEqualTo(small.limit());
        assertThat(new String(large.array(), 0, 16, US_ASCII))
                .startsWith("RF64")
                .endsWith("WAVEds64");
        assertThat(large.getLong(20)).isEqualTo(5_000_000_000L + large.limit() - 8);
        assertThat(large.getLong(28)).isEqualTo(5_000_000_000L);
        assertThat(large.getInt(large.limit() - 4)).isEqualTo(-1);
    }

    /** All three read 44 bytes as the header, and SDRangel then looks for {@code data} in steps of 8, past {@code auxi}. */
    @ParameterizedTest
    @CsvSource({"S16, 618e6", "S16,", "U8, 618e6", "F32, 618e6", "F32,", "S24, 618e6", "F64, 618e6"})
    void ourHeaderIsWhereOtherProgramsLook(SampleFormat.Type type, Double centreHz) throws IOException {
        SampleFormat format = SampleFormat.of(type);
        ByteBuffer header = WavWriter.header(format, 8e6, centreHz, 3_000_000_000L);
        String text = new String(header.array(), 0, header.limit(), ISO_8859_1);
        assertThat(text).startsWith("RIFF");
        assertThat(text.substring(8, 20)).isEqualTo("WAVEfmt \20\0\0\0");
        assertThat(header.getInt(24)).isEqualTo(8_000_000);
        assertThat((header.limit() - 44) % format.sampleBytes()).isZero();
        int at = 36;
        while (type == SampleFormat.Type.S16 && !text.startsWith("data", at)) {
            at += text.startsWith("auxi", at) ? 8 + 164 : 8;
            assertThat(at).isLessThanOrEqualTo(header.limit() - 8);
        }
        assertThat(read(Containers.join(text.getBytes(ISO_8859_1), new byte[48]))
                        .metadata())
                .isEqualTo(new Metadata(format, 8e6, centreHz));
    }

    private Reading read(byte[] bytes) throws IOException {
        return Reading.of(Files.write(folder.resolve("a.wav"), bytes));
    }
}
