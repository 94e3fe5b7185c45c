package dev.layercast.io.iq;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.zip.CRC32;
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

    /** {@code kind} is tar, gz, xz or zip. */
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
        OutputStream packed =
                switch (kind) {
                    case "gz" -> new GZIPOutputStream(bytes);
                    case "xz" -> new XZOutputStream(bytes, new LZMA2Options(0));
                    default -> bytes;
                };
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

    public static ByteBuffer little(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
