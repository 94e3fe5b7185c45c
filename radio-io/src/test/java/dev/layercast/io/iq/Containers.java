package dev.layercast.io.iq;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** The containers of other programs, put together without the product's writers. */
public final class Containers {
    private Containers() {}

    public static byte[] join(byte[]... parts) {
        var bytes = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            bytes.writeBytes(part);
        }
        return bytes.toByteArray();
    }

    /** A WAV chunk whose header may lie about its size. */
    public static byte[] chunk(String id, long statedBytes, byte[] body) {
        return join(
                id.getBytes(US_ASCII), little(4).putInt((int) statedBytes).array(), body, new byte[body.length & 1]);
    }

    public static byte[] chunk(String id, byte[] body) {
        return chunk(id, body.length, body);
    }

    /** The size after the magic is left zero, as by a recorder that died. */
    public static byte[] wav(String magic, byte[]... chunks) {
        return join(chunk(magic, 0, "WAVE".getBytes(US_ASCII)), join(chunks));
    }

    public static byte[] fmt(int tag, int channels, int rateHz, int bits) {
        return chunk(
                "fmt ",
                little(16)
                        .putShort((short) tag)
                        .putShort((short) channels)
                        .putInt(rateHz)
                        .putInt(rateHz * channels * bits / 8)
                        .putShort((short) (channels * bits / 8))
                        .putShort((short) bits)
                        .array());
    }

    public static byte[] ds64(long dataBytes) {
        return chunk("ds64", little(28).putLong(8, dataBytes).array());
    }

    public static byte[] binaryAuxi(long centreHz) {
        return chunk(
                "auxi",
                little(164).putShort(0, (short) 2024).putInt(32, (int) centreHz).array());
    }

    public static String auxiXml(long centreHz) {
        return "<?xml version=\"1.0\"?><SDR-XML-Root><Definition RadioCenterFreq=\"" + centreHz + "\"/></SDR-XML-Root>";
    }

    public static byte[] sdriqHeader(int rateHz, long centreHz, int bits) {
        ByteBuffer header = little(32)
                .putInt(rateHz)
                .putLong(centreHz)
                .putLong(1_700_000_000_000L)
                .putInt(bits);
        var crc = new CRC32();
        crc.update(header.array(), 0, 28);
        return header.putInt(28, (int) crc.getValue()).array();
    }

    /** Single quotes stand for double ones. */
    public static String sigmf(String global, String captures) {
        return ("{\n'global': {'core:version': '1.2.0', " + global + "},\n'captures': [" + captures
                        + "],\n'annotations': []\n}\n")
                .replace('\'', '"');
    }

    /** {@code kind} is tar, gz, xz, zst or zip. */
    public static byte[] archive(String kind, Map<String, byte[]> files) throws IOException {
        var bytes = new ByteArrayOutputStream();
        if (kind.equals("zip")) {
            try (var zip = new ZipOutputStream(bytes)) {
                for (var file : files.entrySet()) {
                    var entry = new ZipEntry(file.getKey());
                    entry.setTime(0);
                    zip.putNextEntry(entry);
                    zip.write(file.getValue());
                }
            }
            return bytes.toByteArray();
        }
        OutputStream packed = packer(kind, bytes);
        try (var tar = new TarArchiveOutputStream(packed, 512)) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (var file : files.entrySet()) {
                var entry = new TarArchiveEntry(file.getKey());
                entry.setSize(file.getValue().length);
                entry.setModTime(0);
                tar.putArchiveEntry(entry);
                tar.write(file.getValue());
                tar.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    /** {@code kind} is gz, xz, zst or zlib. */
    public static byte[] packed(String kind, byte[] plain) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (OutputStream out = packer(kind, bytes)) {
            out.write(plain);
        }
        return bytes.toByteArray();
    }

    public static byte[] npyHeader(String descr, String shape) {
        byte[] text =
                ("{'descr': '" + descr + "', 'fortran_order': False, 'shape': (" + shape + "), }\n").getBytes(US_ASCII);
        return join(
                "\u0093NUMPY\1\0".getBytes(ISO_8859_1),
                little(2).putShort((short) text.length).array(),
                text);
    }

    /** The 149 bytes of GNU Radio's header, and its tags with a frequency. */
    public static byte[] gnuRadioHeader(
            int type, int itemBytes, long dataBytes, double rateHz, double seconds, double centreHz) {
        ByteBuffer header = ByteBuffer.allocate(171);
        key(header, "strt").put((byte) 11).putLong(171);
        key(header, "bytes").put((byte) 11).putLong(dataBytes);
        key(header, "cplx").put((byte) 0);
        key(header, "type").put((byte) 3).putInt(type);
        key(header, "size").put((byte) 3).putInt(itemBytes);
        key(header, "rx_time")
                .put((byte) 12)
                .putInt(2)
                .put((byte) 11)
                .putLong((long) seconds)
                .put((byte) 4)
                .putDouble(seconds % 1);
        key(header, "rx_rate").put((byte) 4).putDouble(rateHz);
        key(header, "version").put((byte) 3).putInt(0).put((byte) 6);
        return key(header, "rx_freq")
                .put((byte) 4)
                .putDouble(centreHz)
                .put((byte) 6)
                .array();
    }

    public static byte[] ziqHeader(boolean isCompressed, int bits, long rateHz, String annotation) {
        return join(
                little(22)
                        .put("ZIQ_".getBytes(US_ASCII))
                        .put((byte) (isCompressed ? 1 : 0))
                        .put((byte) bits)
                        .putLong(rateHz)
                        .putLong(annotation.length())
                        .array(),
                annotation.getBytes(US_ASCII));
    }

    /** A ZIQ2 file whose packets hold the same bytes at each of the scales. */
    public static byte[] ziq2(long rateHz, byte[] samples, float... scales) {
        ByteBuffer file = little(21 + scales.length * (14 + samples.length)).put("ZIQ2".getBytes(US_ASCII));
        file.putInt(0x1DFCCF1A).putInt(8).put((byte) 0).putLong(rateHz);
        for (float scale : scales) {
            file.putInt(0x1DFCCF1A)
                    .putInt(5 + samples.length)
                    .put((byte) 1)
                    .put((byte) 8)
                    .putFloat(scale)
                    .put(samples);
        }
        return file.array();
    }

    /** A level 5 MAT file of elements. */
    public static byte[] mat(ByteOrder order, byte[]... elements) {
        ByteBuffer header = ByteBuffer.allocate(128).order(order).put("MATLAB 5.0 MAT-file".getBytes(US_ASCII));
        return join(
                header.putShort(124, (short) 0x100)
                        .putShort(126, (short) 0x4D49)
                        .array(),
                join(elements));
    }

    /** An element of a MAT file, in the short form where that fits. A compressed one has no padding. */
    public static byte[] matElement(ByteOrder order, int type, byte[] body) {
        boolean isShort = body.length > 0 && body.length <= 4;
        ByteBuffer element = ByteBuffer.allocate(isShort ? 8 : 8 + (type == 15 ? body.length : body.length + 7 & -8))
                .order(order);
        return (isShort
                        ? element.putInt(body.length << 16 | type)
                        : element.putInt(type).putInt(body.length))
                .put(body)
                .array();
    }

    /** A complex column of a MATLAB class, whose parts are elements. */
    public static byte[] matColumn(
            ByteOrder order, String name, int matlabClass, int rows, byte[] real, byte[] imaginary) {
        return matElement(
                order,
                14,
                join(
                        matElement(
                                order,
                                6,
                                ByteBuffer.allocate(8)
                                        .order(order)
                                        .putInt(0x800 | matlabClass)
                                        .array()),
                        matElement(
                                order,
                                5,
                                ByteBuffer.allocate(8)
                                        .order(order)
                                        .putInt(rows)
                                        .putInt(1)
                                        .array()),
                        matElement(order, 1, name.getBytes(US_ASCII)),
                        real,
                        imaginary));
    }

    private static ByteBuffer key(ByteBuffer header, String name) {
        return header.put(new byte[] {9, 7, 2, 0, (byte) name.length()}).put(name.getBytes(US_ASCII));
    }

    private static OutputStream packer(String kind, OutputStream out) throws IOException {
        return switch (kind) {
            case "gz" -> new GZIPOutputStream(out);
            case "xz" -> new XZOutputStream(out, new LZMA2Options(0));
            case "zst" -> new ZstdOutputStream(out).setChecksum(true);
            case "zlib" -> new DeflaterOutputStream(out);
            default -> out;
        };
    }

    public static ByteBuffer little(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
