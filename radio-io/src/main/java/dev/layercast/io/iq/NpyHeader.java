package dev.layercast.io.iq;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.Text;
import dev.layercast.io.iq.SampleFormat.Type;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The header of NumPy's {@code .npy}, versions 1 to 3: a Python dictionary with the array's type, order and shape. The
 * array must be a complex row or column, or real pairs that lie as I, Q, I, Q.
 */
final class NpyHeader implements JoinedFiles.Kind {
    /** NumPy's own reader stops at 10000. */
    static final int LONGEST_BYTES = 1 << 16;

    private static final String MAGIC = "\u0093NUMPY";
    private static final long MAGIC_BITS = 0x934E554D5059L;
    private static final String NUMBER = "['\"]([<>|=]?[a-zA-Z]\\d{0,2})['\"]";
    private static final Pattern PLAIN_TYPE = Pattern.compile("descr['\"]\\s*:\\s*" + NUMBER);
    private static final Pattern TWO_FIELDS =
            Pattern.compile("descr['\"]\\s*:\\s*\\[\\('\\w+', " + NUMBER + "\\), \\('\\w+', '\\1'\\)]");
    private static final Pattern SHAPE = Pattern.compile("shape['\"]\\s*:\\s*\\(([\\dL,\\s]{0,400})\\)");
    private static final Pattern FORTRAN = Pattern.compile("fortran_order['\"]\\s*:\\s*True");

    /** Past any file, and small enough to be added to. */
    private static final double LARGEST_BYTES = 0x1p60;

    private final boolean isFormatGiven;
    private final Consumer<String> notes;

    NpyHeader(Metadata given, Consumer<String> notes) {
        isFormatGiven = given.format() != null;
        this.notes = notes;
    }

    static boolean isAtStartOf(ByteInput in) throws IOException {
        return in.has(0, MAGIC);
    }

    @Override
    public int find(ByteBuffer bytes, int places) {
        int end = Math.min(places, bytes.limit() - Long.BYTES + 1);
        for (int at = 0; at < end; at++) {
            long head = bytes.getLong(at);
            if (head >>> 16 == MAGIC_BITS && (head & 0xFCFF) == 0) {
                return at;
            }
        }
        return -1;
    }

    @Override
    public JoinedFiles.Header read(ByteInput in, long at) throws IOException {
        ByteBuffer start = in.peek(at, 12).order(ByteOrder.LITTLE_ENDIAN);
        if (start.limit() < 12 || start.get(6) < 1 || start.get(6) > 3) {
            throw in.refusal("is not a .npy file of version 1 to 3; save it again with numpy.save");
        }
        boolean isFirstVersion = start.get(6) == 1;
        long length = isFirstVersion ? start.getChar(8) : Integer.toUnsignedLong(start.getInt(8));
        if (length > LONGEST_BYTES) {
            throw in.refusal("has a .npy header past the limit of " + (LONGEST_BYTES >> 10) + " KiB; it is damaged");
        }
        long textStart = at + (isFirstVersion ? 10 : 12);
        String text = ISO_8859_1.decode(in.peek(textStart, (int) length)).toString();
        Matcher shape = SHAPE.matcher(text);
        if (!shape.find()) {
            throw in.refusal("has a .npy header without a shape; it is cut short or damaged");
        }
        List<Double> sides = Pattern.compile("\\d+")
                .matcher(shape.group(1))
                .results()
                .map(MatchResult::group)
                .map(Double::valueOf)
                .filter(side -> side != 1)
                .toList();
        Matcher fields = TWO_FIELDS.matcher(text);
        Matcher plain = PLAIN_TYPE.matcher(text);
        boolean hasFields = fields.find();
        String descr = hasFields ? fields.group(1) : plain.find() ? plain.group(1) : "a record";
        SampleFormat format = format(descr);
        if (format == null || (hasFields && descr.contains("c"))) {
            throw in.refusal("holds NumPy values of type " + Text.quoted(descr)
                    + "; save the samples with numpy.save(name, x.astype(numpy.complex64))");
        }
        boolean isPaired = hasFields || descr.contains("c");
        requireVector(in, sides, isPaired, FORTRAN.matcher(text).find(), format);
        double values = sides.stream().reduce(1.0, (a, b) -> Math.min(LARGEST_BYTES, a * b));
        long dataStart = textStart + length;
        long end = dataStart + (long) Math.min(LARGEST_BYTES, values * format.sampleBytes() / (isPaired ? 1 : 2));
        long fileBytes = in.sizeBytes().orElse(-1);
        if (fileBytes >= 0 && end > fileBytes) {
            notes.accept(in.refusal("is shorter than its header says; reading what there is")
                    .getMessage());
        }
        boolean isSure = end == fileBytes || (end < fileBytes && in.has(end, MAGIC));
        return new JoinedFiles.Header(new Metadata(format, null, null), dataStart, end, isSure);
    }

    private void requireVector(
            ByteInput in, List<Double> sides, boolean isPaired, boolean isFortran, SampleFormat format)
            throws IOException {
        if (!isPaired && sides.size() == 2 && sides.get(isFortran ? 0 : 1) == 2) {
            notes.accept("the array is real, and its pairs are taken as I and Q");
        } else if (sides.size() > 1) {
            throw in.refusal("holds a " + (isPaired ? "complex" : "real") + " matrix and not one row or column of"
                    + " complex samples; save " + (isPaired ? "one row, or x.ravel()" : "i + 1j * q"));
        } else if (!isPaired && !isFormatGiven) {
            throw in.refusal(
                    "is real-valued; save complex samples or, if it holds I, Q, I, Q, give --format " + format);
        }
    }

    private static @Nullable SampleFormat format(String descr) {
        Type type =
                switch (descr.replaceFirst("^[<>|=]", "")) {
                    case "c8", "f4" -> Type.F32;
                    case "c16", "f8" -> Type.F64;
                    case "i1" -> Type.S8;
                    case "u1" -> Type.U8;
                    case "i2" -> Type.S16;
                    case "u2" -> Type.U16;
                    case "i4" -> Type.S32;
                    case "u4" -> Type.U32;
                    case "i8" -> Type.S64;
                    default -> null;
                };
        ByteOrder order = descr.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return type == null ? null : new SampleFormat(type, order);
    }
}
