package dev.layercast.io.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;

/** Text that other programs wrote. */
public final class Text {
    private static final int LONGEST_QUOTE = 60;

    private Text() {}

    /** Reads a whole file, or refuses one of more than {@code limitKib}. */
    public static String read(Path path, int limitKib) throws IOException {
        try (ByteInput in = ByteInput.open(path)) {
            return read(in, limitKib);
        }
    }

    /** As {@link #read(Path, int)}. */
    public static String read(ByteInput in, int limitKib) throws IOException {
        ByteBuffer bytes = in.peek(0, limitKib * 1024 + 1);
        if (bytes.remaining() > limitKib * 1024) {
            throw in.refusal("is longer than the limit of " + limitKib + " KiB; remove what is not needed");
        }
        return decode(bytes);
    }

    /** Decodes UTF-8, UTF-16 or UTF-32, marked or not, and anything else as Latin-1. Drops byte-order marks. */
    public static String decode(ByteBuffer bytes) {
        String text;
        Charset charset = charsetOf(bytes);
        try {
            text = (charset.equals(UTF_8) ? UTF_8.newDecoder().decode(bytes.slice()) : charset.decode(bytes.slice()))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            text = ISO_8859_1.decode(bytes.slice()).toString();
        }
        return text.replace("\uFEFF", "");
    }

    /** One line that is safe for a terminal: control and direction characters become question marks. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
    }

    /** A value for a message: in quotes, and cut short if it is long. */
    public static String quoted(String value) {
        return "'" + printable(value.length() > LONGEST_QUOTE ? value.substring(0, LONGEST_QUOTE) + "..." : value)
                + "'";
    }

    /** Without a mark, the zero bytes of the first character give the encoding away, since it is ASCII. */
    private static Charset charsetOf(ByteBuffer bytes) {
        int head = bytes.remaining() < Integer.BYTES ? -1 : bytes.slice().getInt();
        if (head >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        } else if ((head & 0xFFFF) == 0) {
            return Charset.forName("UTF-32LE");
        } else if (head >>> 16 == 0xFEFF || head >>> 24 == 0) {
            return UTF_16BE;
        }
        return head >>> 16 == 0xFFFE || (head & 0xFF0000) == 0 ? UTF_16LE : UTF_8;
    }
}
