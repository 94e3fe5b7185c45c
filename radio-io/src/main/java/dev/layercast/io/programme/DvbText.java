package dev.layercast.io.programme;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/** Text in the character sets of EN 300 468 annex A. */
final class DvbText {
    private static final int UPPER_HALF = 0xA0;

    /** Figure A.1, which is ISO/IEC 6937 with the euro sign. An accent is sent before its letter. */
    private static final String DEFAULT_TABLE =
            "\u00A0\u00A1\u00A2\u00A3\u20AC\u00A5\uFFFD\u00A7\u00A4\u2018\u201C\u00AB\u2190\u2191\u2192\u2193"
                    + "\u00B0\u00B1\u00B2\u00B3\u00D7\u00B5\u00B6\u00B7\u00F7\u2019\u201D\u00BB\u00BC\u00BD\u00BE\u00BF"
                    + "\uFFFD\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\uFFFD\u030A\u0327\uFFFD\u030B\u0328\u030C"
                    + "\u2014\u00B9\u00AE\u00A9\u2122\u266A\u00AC\u00A6\uFFFD\uFFFD\uFFFD\uFFFD\u215B\u215C\u215D\u215E"
                    + "\u2126\u00C6\u00D0\u00AA\u0126\uFFFD\u0132\u013F\u0141\u00D8\u0152\u00BA\u00DE\u0166\u014A\u0149"
                    + "\u0138\u00E6\u0111\u00F0\u0127\u0131\u0133\u0140\u0142\u00F8\u0153\u00DF\u00FE\u0167\u014B\u00AD";

    // Java has neither of these two.
    private static final String ISO_8859_10 =
            "\u00A0\u0104\u0112\u0122\u012A\u0128\u0136\u00A7\u013B\u0110\u0160\u0166\u017D\u00AD\u016A\u014A"
                    + "\u00B0\u0105\u0113\u0123\u012B\u0129\u0137\u00B7\u013C\u0111\u0161\u0167\u017E\u2015\u016B\u014B"
                    + "\u0100\u00C1\u00C2\u00C3\u00C4\u00C5\u00C6\u012E\u010C\u00C9\u0118\u00CB\u0116\u00CD\u00CE\u00CF"
                    + "\u00D0\u0145\u014C\u00D3\u00D4\u00D5\u00D6\u0168\u00D8\u0172\u00DA\u00DB\u00DC\u00DD\u00DE\u00DF"
                    + "\u0101\u00E1\u00E2\u00E3\u00E4\u00E5\u00E6\u012F\u010D\u00E9\u0119\u00EB\u0117\u00ED\u00EE\u00EF"
                    + "\u00F0\u0146\u014D\u00F3\u00F4\u00F5\u00F6\u0169\u00F8\u0173\u00FA\u00FB\u00FC\u00FD\u00FE\u0138";
    private static final String ISO_8859_14 =
            "\u00A0\u1E02\u1E03\u00A3\u010A\u010B\u1E0A\u00A7\u1E80\u00A9\u1E82\u1E0B\u1EF2\u00AD\u00AE\u0178"
                    + "\u1E1E\u1E1F\u0120\u0121\u1E40\u1E41\u00B6\u1E56\u1E81\u1E57\u1E83\u1E60\u1EF3\u1E84\u1E85\u1E61"
                    + "\u00C0\u00C1\u00C2\u00C3\u00C4\u00C5\u00C6\u00C7\u00C8\u00C9\u00CA\u00CB\u00CC\u00CD\u00CE\u00CF"
                    + "\u0174\u00D1\u00D2\u00D3\u00D4\u00D5\u00D6\u1E6A\u00D8\u00D9\u00DA\u00DB\u00DC\u00DD\u0176\u00DF"
                    + "\u00E0\u00E1\u00E2\u00E3\u00E4\u00E5\u00E6\u00E7\u00E8\u00E9\u00EA\u00EB\u00EC\u00ED\u00EE\u00EF"
                    + "\u0175\u00F1\u00F2\u00F3\u00F4\u00F5\u00F6\u1E6B\u00F8\u00F9\u00FA\u00FB\u00FC\u00FD\u0177\u00FF";

    private DvbText() {}

    /** One line without control codes. Null if it is empty, compressed or in a reserved character set. */
    static @Nullable String decode(ByteBuffer bytes) {
        String text = bytes.hasRemaining() ? characters(bytes.slice()) : null;
        // Tables A.1 and A.2: 8A is a line break, and the other codes only mark emphasis or are reserved.
        String line = text == null
                ? ""
                : text.replaceAll("[\\x{8A}\\x{E08A}]", " ")
                        .replaceAll("[\\p{Cc}\\x{E080}-\\x{E09F}]", "")
                        .strip();
        return line.isEmpty() ? null : Normalizer.normalize(line, Normalizer.Form.NFC);
    }

    /** Table A.3. */
    private static @Nullable String characters(ByteBuffer bytes) {
        if ((bytes.get(0) & 0xFF) >= ' ') {
            return byTable(bytes, DEFAULT_TABLE).replaceAll("([\\x{300}-\\x{36F}])(.)", "$2$1");
        }
        int selector = bytes.get();
        return switch (selector) {
            case 0x10 -> bytes.remaining() < 2 ? null : iso8859(bytes.getShort(), bytes);
            case 0x11, 0x14 -> byCharset("UTF-16BE", bytes);
            case 0x12 -> byCharset("EUC-KR", bytes);
            case 0x13 -> byCharset("GB2312", bytes);
            case 0x15 -> byCharset("UTF-8", bytes);
            default -> selector == 0 ? null : iso8859(selector + 4, bytes);
        };
    }

    private static @Nullable String iso8859(int part, ByteBuffer bytes) {
        return switch (part) {
            case 10 -> byTable(bytes, ISO_8859_10);
            case 11 -> byCharset("x-iso-8859-11", bytes);
            case 14 -> byTable(bytes, ISO_8859_14);
            default -> part < 1 || part > 15 ? null : byCharset("ISO-8859-" + part, bytes);
        };
    }

    private static @Nullable String byCharset(String name, ByteBuffer bytes) {
        return Charset.isSupported(name) ? Charset.forName(name).decode(bytes).toString() : null;
    }

    private static String byTable(ByteBuffer bytes, String upperHalf) {
        var text = new StringBuilder();
        while (bytes.hasRemaining()) {
            int code = bytes.get() & 0xFF;
            text.append(code < UPPER_HALF ? (char) code : upperHalf.charAt(code - UPPER_HALF));
        }
        return text.toString();
    }
}
