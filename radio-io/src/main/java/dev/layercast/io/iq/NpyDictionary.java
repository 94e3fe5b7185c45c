package dev.layercast.io.iq;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.layercast.io.bytes.ByteInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The Python dictionary that starts a NumPy {@code .npy} file of version 1 to 3.
 *
 * @param type as NumPy writes it, such as {@code <c8}; that of both fields of a pair, or "a record" for other fields
 * @param hasTwoFields whether each value is a pair of numbers of one type
 * @param shape as it was written, with its brackets
 * @param isFortran whether the first index runs fastest
 * @param dataStart the place of the first value in the input
 */
public record NpyDictionary(String type, boolean hasTwoFields, String shape, boolean isFortran, long dataStart) {
    public static final String MAGIC = "\u0093NUMPY";

    /** NumPy's own reader stops at 10000. */
    static final int LONGEST_BYTES = 1 << 16;

    /** The magic, the version and the dictionary's length, which in version 1 is two bytes shorter. */
    private static final int PREFIX_BYTES = 12;

    private static final String NUMBER = "['\"]([<>|=]?[a-zA-Z]\\d{0,2})['\"]";
    private static final Pattern PLAIN_TYPE = Pattern.compile("descr['\"]\\s*:\\s*['\"]([^'\"]{1,20})['\"]");
    private static final Pattern TWO_FIELDS =
            Pattern.compile("descr['\"]\\s*:\\s*\\[\\('\\w+', " + NUMBER + "\\), \\('\\w+', '\\1'\\)]");
    private static final Pattern SHAPE = Pattern.compile("shape['\"]\\s*:\\s*(\\([\\dL,\\s]{0,400}\\))");
    private static final Pattern FORTRAN = Pattern.compile("fortran_order['\"]\\s*:\\s*True");

    /** Of the file whose {@link #MAGIC} lies at {@code at}. */
    public static NpyDictionary read(ByteInput in, long at) throws IOException {
        ByteBuffer prefix = in.peek(at, PREFIX_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        if (prefix.limit() < PREFIX_BYTES || prefix.get(6) < 1 || prefix.get(6) > 3) {
            throw in.refusal("is not a .npy file of version 1 to 3; save it again with numpy.save");
        }
        boolean isFirstVersion = prefix.get(6) == 1;
        long length = isFirstVersion ? prefix.getChar(8) : Integer.toUnsignedLong(prefix.getInt(8));
        if (length > LONGEST_BYTES) {
            throw in.refusal("has a .npy header past the limit of " + (LONGEST_BYTES >> 10) + " KiB; it is damaged");
        }
        long textStart = at + PREFIX_BYTES - (isFirstVersion ? 2 : 0);
        String text = ISO_8859_1.decode(in.peek(textStart, (int) length)).toString();
        Matcher shape = SHAPE.matcher(text);
        if (!shape.find()) {
            throw in.refusal("has a .npy header without a shape; it is cut short or damaged");
        }
        Matcher fields = TWO_FIELDS.matcher(text);
        Matcher plain = PLAIN_TYPE.matcher(text);
        boolean hasTwoFields = fields.find();
        String type = hasTwoFields ? fields.group(1) : plain.find() ? plain.group(1) : "a record";
        return new NpyDictionary(
                type, hasTwoFields, shape.group(1), FORTRAN.matcher(text).find(), textStart + length);
    }

    /** The length of each axis. A damaged one may be too large for a long. */
    public List<Double> sides() {
        return Pattern.compile("\\d+")
                .matcher(shape)
                .results()
                .map(MatchResult::group)
                .map(Double::valueOf)
                .toList();
    }

    public ByteOrder order() {
        return type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }
}
