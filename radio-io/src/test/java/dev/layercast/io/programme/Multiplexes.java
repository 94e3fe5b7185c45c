package dev.layercast.io.programme;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** Made-up tables, written field by field from the standards. */
final class Multiplexes {
    private Multiplexes() {}

    /** Programmes 1 and 2 share the PMT PID 0x100. The first has PIDs 0x201 and 0x211, and the second 0x202. */
    static List<byte[]> sections() {
        return List.of(
                section(0, 7, "0000E010 0001E100 0002E100"),
                section(2, 1, "E201F006 09040B00E211 02E201F000"),
                section(2, 2, "E202F000 02E202F000"),
                section(0x42, 7, "0001FF" + service(1, "BBC", "One") + service(2, "x".repeat(200), "Two")));
    }

    static byte[] section(int table, int subject, String bodyHex) {
        byte[] body = HexFormat.of().parseHex(bodyHex.replace(" ", ""));
        return sealed(ByteBuffer.allocate(body.length + 12)
                .put((byte) table)
                .putShort((short) (0xB000 | body.length + 9))
                .putShort((short) subject)
                .put(new byte[] {(byte) 0xC1, 0, 0})
                .put(body)
                .array());
    }

    /** Puts the CRC in the last four bytes. */
    static byte[] sealed(byte[] section) {
        return ByteBuffer.wrap(section)
                .putInt(section.length - 4, Section.crc(section, section.length - 4))
                .array();
    }

    static String service(int number, String provider, String name) {
        String fields = "01" + counted(provider) + counted(name);
        return String.format(
                Locale.ROOT, "%04XFF8%03X48%02X%s", number, fields.length() / 2 + 2, fields.length() / 2, fields);
    }

    /** Each section on the PID of its kind, after a packet of each programme, and then another of each. */
    static byte[] stream(List<byte[]> sections) {
        var out = new ByteArrayOutputStream();
        writeContent(out);
        for (int i = 0; i < sections.size(); i++) {
            byte[] section = sections.get(i);
            int pid = new int[] {0, 0x100, 0x100, 0x11}[i % 4];
            ByteBuffer payload = ByteBuffer.allocate(section.length + 1).put(1, section);
            for (int part = 0; payload.hasRemaining(); part++) {
                out.writeBytes(packet(part == 0 ? 0x4000 | pid : pid, i + part, Section.take(payload, 184)));
            }
        }
        writeContent(out);
        return out.toByteArray();
    }

    private static void writeContent(ByteArrayOutputStream out) {
        for (int pid : new int[] {0x201, 0x202, 0x211}) {
            out.writeBytes(packet(pid, 0, ByteBuffer.allocate(0)));
        }
    }

    private static byte[] packet(int pid, int counter, ByteBuffer payload) {
        byte[] packet = new byte[188];
        Arrays.fill(packet, (byte) 0xFF);
        ByteBuffer.wrap(packet).putInt(0x47000010 | pid << 8 | counter & 15).put(payload);
        return packet;
    }

    private static String counted(String text) {
        return HexFormat.of().toHexDigits((byte) text.length()) + HexFormat.of().formatHex(text.getBytes(ISO_8859_1));
    }
}
