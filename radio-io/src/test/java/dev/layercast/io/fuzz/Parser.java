package dev.layercast.io.fuzz;

import static dev.layercast.io.iq.Containers.archive;
import static dev.layercast.io.iq.Containers.auxiXml;
import static dev.layercast.io.iq.Containers.binaryAuxi;
import static dev.layercast.io.iq.Containers.chunk;
import static dev.layercast.io.iq.Containers.ds64;
import static dev.layercast.io.iq.Containers.fmt;
import static dev.layercast.io.iq.Containers.gnuRadioHeader;
import static dev.layercast.io.iq.Containers.join;
import static dev.layercast.io.iq.Containers.little;
import static dev.layercast.io.iq.Containers.mat;
import static dev.layercast.io.iq.Containers.matColumn;
import static dev.layercast.io.iq.Containers.matElement;
import static dev.layercast.io.iq.Containers.npyHeader;
import static dev.layercast.io.iq.Containers.packed;
import static dev.layercast.io.iq.Containers.sdriqHeader;
import static dev.layercast.io.iq.Containers.sigmf;
import static dev.layercast.io.iq.Containers.wav;
import static dev.layercast.io.iq.Containers.ziq2;
import static dev.layercast.io.iq.Containers.ziqHeader;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.iq.Metadata;
import dev.layercast.io.iq.RecordedSamples;
import dev.layercast.io.iq.Recording;
import dev.layercast.io.iq.Recordings;
import dev.layercast.io.ts.Streams;
import dev.layercast.io.ts.TooFastException;
import dev.layercast.io.ts.TransportStreams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** Each parser of ours, with valid inputs to start from. */
enum Parser {
    WAV {
        @Override
        List<byte[]> seeds() {
            byte[] extensible = little(40)
                    .putInt(0x2FFFE)
                    .putInt(8_000_000)
                    .putInt(12, 0x200008)
                    .putInt(24, 3)
                    .array();
            return List.of(
                    wav("RIFF", fmt(1, 2, 8_000_000, 16), binaryAuxi(618_000_000), chunk("data", DATA)),
                    wav("RF64", ds64(DATA.length), fmt(1, 2, 8_000_000, 24), chunk("data", -1, DATA), binaryAuxi(1)),
                    wav(
                            "RIFF",
                            chunk("fmt ", extensible),
                            chunk("auxi", auxiXml(7).getBytes(UTF_16LE)),
                            chunk("data", 0, DATA)),
                    join(
                            wav("RIFF", fmt(1, 2, 8_000_000, 8), chunk("data", DATA), chunk("LIST", new byte[5])),
                            wav("RIFF", fmt(1, 2, 8_000_000, 8), chunk("data", -1, DATA)),
                            wav("RIFF", fmt(1, 2, 8_000_000, 8), binaryAuxi(5), chunk("data", DATA))));
        }

        @Override
        void parse(byte[] input, Path folder) throws IOException {
            readAsFileAndPipe(input, folder.resolve("a.wav"));
        }
    },
    SDRIQ_AND_RAW {
        @Override
        List<byte[]> seeds() {
            byte[] header = sdriqHeader(8_000_000, 618_000_000, 24);
            var random = new Random(1);
            byte[] gaussian = new byte[4096];
            for (int i = 0; i < gaussian.length; i++) {
                gaussian[i] = (byte) (20 * random.nextGaussian());
            }
            return List.of(join(sdriqHeader(8_000_000, 0, 16), DATA), join(header, header, DATA), gaussian);
        }

        @Override
        void parse(byte[] input, Path folder) throws IOException {
            byte[] mended = input.clone();
            // Otherwise no edit of a header would get past its CRC.
            if (mended.length >= 32 && mended[27] == 0) {
                var crc = new CRC32();
                crc.update(mended, 0, 28);
                System.arraycopy(little(4).putInt((int) crc.getValue()).array(), 0, mended, 28, 4);
            }
            readAsFileAndPipe(mended, folder.resolve("a.bin"));
        }
    },
    SIGMF_METADATA {
        @Override
        List<byte[]> seeds() {
            String other = sigmf(
                    "'core:datatype': 'cu8', 'core:dataset': 'a.sigmf-data', 'core:trailing_bytes': 4, 'core:offset': 10,"
                            + " 'core:num_channels': 1, 'core:sample_rate': '8,000,000', 'core:metadata_only': false",
                    "{'core:sample_start': 10, 'core:header_bytes': 4}, {'core:sample_start': 20, 'core:header_bytes': 4}");
            return List.of(META.getBytes(UTF_8), META.getBytes(UTF_16), other.getBytes(UTF_8));
        }

        @Override
        void parse(byte[] input, Path folder) throws IOException {
            Files.write(folder.resolve("a.sigmf-data"), DATA);
            read(Files.write(folder.resolve("a.sigmf-meta"), input));
        }
    },
    SIGMF_ARCHIVE {
        @Override
        List<byte[]> seeds() throws IOException {
            var files = new TreeMap<>(
                    Map.of("a/a.sigmf-meta", META.getBytes(UTF_8), "a/a.sigmf-data", DATA, "L".repeat(120), DATA));
            return List.of(archive("tar", files), archive("gz", files), archive("xz", files), archive("zip", files));
        }

        @Override
        void parse(byte[] input, Path folder) throws IOException {
            read(Files.write(folder.resolve("a.sigmf"), input));
        }
    },
    GNU_RADIO {
        @Override
        List<byte[]> seeds() {
            return List.of(
                    join(
                            gnuRadioHeader(5, 8, DATA.length, 1e6, 0, 437e6),
                            DATA,
                            gnuRadioHeader(5, 8, DATA.length, 1e6, 0.00006, 437.1e6),
                            DATA,
                            gnuRadioHeader(5, 8, 0, 1e6, 0.00012, 437e6),
                            DATA),
                    join(gnuRadioHeader(1, 4, 0, 1e6, 5.5, 0), gnuRadioHeader(1, 4, 100, 1e6, 6.5, 0), DATA));
        }

        @Override
        void parse(byte[] input, Path folder) throws IOException {
            Files.write(folder.resolve("b.hdr"), input);
            read(Files.write(folder.resolve("b"), DATA));
            readAsFileAndPipe(input, folder.resolve("a.dat"));
        }
    },
    NUMPY {
        @Override
        List<byte[]> seeds() {
            return List.of(
                    join(npyHeader("<c8", "30,"), DATA),
                    join(npyHeader(">c16", "1, 15"), DATA, npyHeader(">c16", "15, 1"), DATA),
                    join(npyHeader("<i2", "60, 2"), DATA));
        }

        @Override
        void parse(byte[] input, Path folder) throws IOException {
            readAsFileAndPipe(input, folder.resolve("a.npy"));
        }
    },
    MATLAB {
        @Override
        List<byte[]> seeds() throws IOException {
            byte[] doubles = matElement(LITTLE_ENDIAN, 9, DATA);
            byte[] column = matColumn(LITTLE_ENDIAN, "iq", 6, 30, doubles, doubles);
            byte[] shorts = matElement(BIG_ENDIAN, 3, new byte[4]);
            byte[] level4 = little(23)
                    .putInt(4, 15)
                    .putInt(8, 1)
                    .putInt(12, 1)
                    .putInt(16, 3)
                    .put(20, (byte) 'i')
                    .put(21, (byte) 'q')
                    .array();
            return List.of(
                    mat(LITTLE_ENDIAN, column),
                    mat(LITTLE_ENDIAN, matElement(LITTLE_ENDIAN, 15, packed("zlib", column))),
                    mat(BIG_ENDIAN, matColumn(BIG_ENDIAN, "samples", 10, 2, shorts, shorts)),
                    join(level4, DATA));
        }

        @Override
        void parse(byte[] input, Path folder) throws IOException {
            read(Files.write(folder.resolve("a.mat"), input));
        }
    },
    ZIQ {
        @Override
        List<byte[]> seeds() throws IOException {
            return List.of(
                    join(ziqHeader(false, 16, 8_000_000, "{}"), DATA),
                    join(ziqHeader(true, 8, 8_000_000, ""), packed("zst", DATA), packed("zst", DATA)),
                    ziq2(8_000_000, DATA, 127, 3000));
        }

        @Override
        void parse(byte[] input, Path folder) throws IOException {
            readAsFileAndPipe(input, folder.resolve("a.ziq"));
        }
    },
    COMPRESSION {
        @Override
        List<byte[]> seeds() throws IOException {
            byte[] plain = WAV.seeds().get(0);
            return List.of(
                    join(packed("gz", plain), packed("gz", plain)),
                    packed("xz", plain),
                    packed("zst", plain),
                    packed("gz", packed("zst", MATLAB.seeds().get(1))));
        }

        @Override
        void parse(byte[] input, Path folder) throws IOException {
            read(Files.write(folder.resolve("a.bin"), input));
        }
    },
    RTP {
        @Override
        List<byte[]> seeds() {
            return List.of(join(
                    Streams.rtp(65_535, Streams.plain(1)),
                    Streams.rtp(1, Streams.plain(3)),
                    Streams.rtp(0, Streams.plain(2))));
        }

        @Override
        void parse(byte[] input, Path folder) throws IOException {
            Streams.receiveAsRtp(input, 200);
        }
    },
    PORTAPACK_TEXT {
        @Override
        List<byte[]> seeds() {
            String text = "center_frequency=618000000\nsample_rate=8000000\n";
            return List.of(
                    text.getBytes(UTF_8),
                    text.getBytes(UTF_16),
                    "sample_rate = 64e6/7 # native\r\ncenter_frequency: \"1.234.567,5 kHz\"".getBytes(UTF_8));
        }

        @Override
        void parse(byte[] input, Path folder) throws IOException {
            Files.write(folder.resolve("A.TXT"), input);
            read(Files.write(folder.resolve("A.C16"), DATA));
        }
    },
    NAMES_AND_NUMBERS {
        @Override
        List<byte[]> seeds() {
            return Stream.of(
                            "gqrx_20240131_120000_618000000_10000000_fc.raw",
                            "HackRF-20240131_120000-433_92MHz-2MSps-2MHz.complex16s",
                            "g001_433.92M_250k.cu8",
                            "2024-01-31_12-00-00_10000000SPS_618000000Hz.cs16",
                            "64e6/7",
                            "1.234.567,5 kHz")
                    .map(name -> name.getBytes(UTF_8))
                    .toList();
        }

        @Override
        void parse(byte[] input, Path folder) throws IOException {
            String text = new String(input, ISO_8859_1);
            try {
                assertThat(Numbers.parseLocalised(text)).isFinite();
            } catch (NumberFormatException e) {
                assertThat(e.getMessage()).matches(CLEAR);
            }
            String name = "_" + text.substring(0, Math.min(200, text.length())).replaceAll("[^ -~]|/", "_");
            Path file = Files.write(folder.resolve(name), DATA);
            try {
                read(file);
            } finally {
                Files.delete(file);
            }
        }
    },
    TRANSPORT_STREAM {
        @Override
        List<byte[]> seeds() {
            List<byte[]> video = Streams.video(0, 1, 2, 1, 3, 1, 1);
            return List.of(
                    Streams.joined(video, 0, 0), Streams.joined(video, 4, 0), join(DATA, Streams.joined(video, 0, 16)));
        }

        @Override
        void parse(byte[] input, Path folder) throws IOException {
            Path file = Files.write(folder.resolve("a.ts"), input);
            for (byte[] packet : Streams.drain(TransportStreams.read(file, Streams.at(LAYER_BIT_RATE, true)), 100)) {
                assertThat(packet[0]).isEqualTo((byte) 0x47);
            }
        }
    };

    /** One line, with a cause before a semicolon and a cure after it. */
    private static final String CLEAR = "\\P{Cc}+; \\P{Cc}+";

    private static final double LAYER_BIT_RATE = 100e3;
    private static final byte[] DATA = new byte[240];
    private static final String META = sigmf(
            "'core:datatype': 'ci16_le', 'core:sample_rate': 9142857.14",
            "{'core:sample_start': 0, 'core:frequency': 6.18e8}, {'core:sample_start': 20, 'core:global_index': 500}");

    abstract List<byte[]> seeds() throws IOException;

    abstract void parse(byte[] input, Path folder) throws IOException;

    /** Returns whether the input was accepted. Anything but that or our own clear refusal is thrown. */
    boolean accepts(byte[] input, Path folder) throws IOException {
        try {
            parse(input, folder);
            return true;
        } catch (RefusedException e) {
            assertThat(e.getMessage()).matches(CLEAR).doesNotContain("Exception", "(null)");
        } catch (TooFastException e) {
            assertThat(e.streamBitRate()).isFinite().isGreaterThan(LAYER_BIT_RATE);
        }
        return false;
    }

    private static void readAsFileAndPipe(byte[] input, Path file) throws IOException {
        read(Files.write(file, input));
        read(Recordings.open(
                ByteInput.of("pipe", new ByteArrayInputStream(input)),
                new Recordings.Request(Metadata.NONE, Metadata.NONE, null)));
    }

    private static void read(Path path) throws IOException {
        read(Recordings.open(path, Metadata.NONE));
    }

    private static void read(Recording recording) throws IOException {
        try (RecordedSamples samples = recording.samples(1e6)) {
            assertThat(recording.sampleCount().orElse(0)).isNotNegative();
            float[] iq = new float[4096];
            assertThat(samples.skip(25)).isNotNegative();
            while (samples.read(iq) >= 0) {
                assertThat(samples.samplesLostBeforeRead()).isNotNegative();
            }
        }
    }
}
