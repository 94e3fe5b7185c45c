package dev.layercast.io.iq;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.iq.SampleFormat.Type;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Lists the numeric variables of a MATLAB file of level 4, or of level 5, which {@code save -v6} and {@code -v7} write.
 * Only the head of each is read. The libraries for this format load a variable whole, and a recording may not fit.
 */
final class MatVariables {
    static final int MOST_VARIABLES = 10_000;
    static final int TAG_BYTES = 8;

    private static final int HEADER_BYTES = 128;
    private static final int LEVEL_4_HEADER_BYTES = 20;
    private static final int LONGEST_NAME = 64;

    /** Flags, 32 dimensions, a name and one value fit in this, and its compressed form in four times as much. */
    private static final int HEAD_BYTES = 1024;

    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int COMPLEX_FLAG = 0x800;

    private MatVariables() {}

    /**
     * One array. Its places count from the start of the file or, if it is compressed, of its unpacked element.
     *
     * @param type what MATLAB sees, which may be stored in a narrower type
     * @param packedAt where its zlib stream starts, or -1
     * @param isTagged whether a tag stands before its imaginary part
     * @param scalar its value if it is one real number, or else NaN
     */
    record Variable(
            String name,
            Type type,
            long count,
            boolean isVector,
            boolean isComplex,
            long packedAt,
            Values real,
            boolean isTagged,
            double scalar) {}

    /** Numbers of one type that lie side by side, and where what follows them starts. */
    record Values(SampleFormat stored, long startByte, long count, long nextByte) {}

    /** The tag of a level 5 element. A body of up to four bytes shares eight with its tag. */
    private record Tag(int code, long bodyAt, long bodyBytes, long nextAt) {
        static Tag of(ByteBuffer bytes, int index, long at) {
            int word = bytes.getInt(index);
            long size = Integer.toUnsignedLong(bytes.getInt(index + 4));
            return word >>> 16 != 0
                    ? new Tag(word & 0xFFFF, at + 4, word >>> 16, at + TAG_BYTES)
                    : new Tag(word, at + TAG_BYTES, size, at + TAG_BYTES + (size + 7 & -8));
        }
    }

    static boolean isAtStartOf(ByteInput in) throws IOException {
        return level5Order(in) != null || level4(in, 0) != null;
    }

    static List<Variable> list(ByteInput in) throws IOException {
        ByteOrder order = level5Order(in);
        List<Variable> all = new ArrayList<>();
        long at = order == null ? 0 : HEADER_BYTES;
        for (int count = 0; ; count++) {
            in.skipTo(at);
            ByteBuffer bytes = in.peek(at, 4 * HEAD_BYTES);
            if (bytes.limit() <= TAG_BYTES) {
                return all;
            } else if (count == MOST_VARIABLES) {
                throw in.refusal(
                        "has more than the limit of " + MOST_VARIABLES + " variables; save the samples by themselves");
            }
            Variable variable;
            if (order == null) {
                variable = level4(in, at);
                if (variable == null) {
                    throw damaged(in);
                }
                Values real = variable.real();
                at = real.nextByte() + (variable.isComplex() ? real.nextByte() - real.startByte() : 0);
            } else {
                Tag tag = Tag.of(bytes.order(order), 0, at);
                boolean isPacked = tag.code() == COMPRESSED;
                variable = isPacked
                        ? level5(in, inflatedHead(in, bytes).order(order), 0, tag.bodyAt())
                        : level5(in, bytes, at, -1);
                at = tag.bodyAt() + tag.bodyBytes();
            }
            if (variable != null) {
                all.add(variable);
            }
        }
    }

    /** The numbers of the level 5 element whose tag is at {@code index} in the buffer and {@code at} in the input. */
    static Values values(ByteInput in, ByteBuffer bytes, int index, long at) throws IOException {
        Tag tag = Tag.of(bytes, index, at);
        Type type =
                switch (tag.code()) {
                    case 1 -> Type.S8;
                    case 2 -> Type.U8;
                    case 3 -> Type.S16;
                    case 4 -> Type.U16;
                    case 5 -> Type.S32;
                    case 6 -> Type.U32;
                    case 7 -> Type.F32;
                    case 9 -> Type.F64;
                    case 12, 13 -> Type.S64;
                    default -> throw damaged(in);
                };
        var stored = new SampleFormat(type, bytes.order());
        return new Values(stored, tag.bodyAt(), tag.bodyBytes() / (stored.sampleBytes() / 2), tag.nextAt());
    }

    /** One stored number as it is, with no scale and no offset. */
    static double number(ByteBuffer bytes, int at, Type type) {
        return switch (type) {
            case S8 -> bytes.get(at);
            case U8 -> bytes.get(at) & 0xFF;
            case S16 -> bytes.getShort(at);
            case U16 -> bytes.getChar(at);
            case U32 -> Integer.toUnsignedLong(bytes.getInt(at));
            case S64 -> bytes.getLong(at);
            case F32 -> bytes.getFloat(at);
            case F64 -> bytes.getDouble(at);
            default -> bytes.getInt(at);
        };
    }

    /** Null unless it is of level 5. Version 7.3 has a header like it, with another number, before HDF5. */
    static @Nullable ByteOrder level5Order(ByteInput in) throws IOException {
        return in.has(124, "\0\1IM") ? LITTLE_ENDIAN : in.has(124, "\1\0MI") ? BIG_ENDIAN : null;
    }

    static RefusedException damaged(ByteInput in) {
        return in.refusal("is a MATLAB file that is cut short or damaged; save it again");
    }

    /** Null for what is not an array of numbers, such as text or a structure. */
    private static @Nullable Variable level5(ByteInput in, ByteBuffer head, long at, long packedAt) throws IOException {
        try {
            if (head.getInt(0) != MATRIX || head.getInt(4) == 0) {
                return null;
            }
            int flags = head.getInt(2 * TAG_BYTES);
            Type type = typeOfClass(flags & 0xFF);
            if (type == null) {
                return null;
            }
            Tag sides = Tag.of(head, 3 * TAG_BYTES, 3 * TAG_BYTES);
            double count = 1;
            int longSides = 0;
            for (int i = 0; i < sides.bodyBytes(); i += Integer.BYTES) {
                int side = head.getInt((int) sides.bodyAt() + i);
                count *= side;
                longSides += side > 1 ? 1 : 0;
            }
            Tag name = Tag.of(head, Math.toIntExact(sides.nextAt()), sides.nextAt());
            Values real = values(in, head, Math.toIntExact(name.nextAt()), at + name.nextAt());
            if (real.count() != count) {
                throw damaged(in);
            }
            boolean isComplex = (flags & COMPLEX_FLAG) != 0;
            return new Variable(
                    ISO_8859_1
                            .decode(head.slice((int) name.bodyAt(), (int) name.bodyBytes()))
                            .toString(),
                    type,
                    real.count(),
                    longSides == 1,
                    isComplex,
                    packedAt,
                    real,
                    true,
                    count == 1 && !isComplex
                            ? number(
                                    head,
                                    (int) (real.startByte() - at),
                                    real.stored().type())
                            : Double.NaN);
        } catch (IndexOutOfBoundsException | ArithmeticException pastTheHead) {
            throw damaged(in);
        }
    }

    private static @Nullable Type typeOfClass(int code) {
        return switch (code) {
            case 6 -> Type.F64;
            case 7 -> Type.F32;
            case 8 -> Type.S8;
            case 9 -> Type.U8;
            case 10 -> Type.S16;
            case 11 -> Type.U16;
            case 12 -> Type.S32;
            case 13 -> Type.U32;
            case 14 -> Type.S64;
            default -> null;
        };
    }

    private static ByteBuffer inflatedHead(ByteInput in, ByteBuffer element) throws IOException {
        var inflater = new Inflater();
        try {
            ByteBuffer head = ByteBuffer.allocate(HEAD_BYTES);
            inflater.setInput(element.slice(TAG_BYTES, element.limit() - TAG_BYTES));
            inflater.inflate(head);
            return head.flip();
        } catch (DataFormatException e) {
            throw damaged(in);
        } finally {
            inflater.end();
        }
    }

    /**
     * Level 4 has no magic: five integers give a type code, rows, columns, whether it is complex, and the length of the
     * name. The code's decimal digits are the byte order, zero, the stored type, and 0 unless it is text or sparse.
     */
    private static @Nullable Variable level4(ByteInput in, long at) throws IOException {
        ByteBuffer head = in.peek(at, LEVEL_4_HEADER_BYTES + LONGEST_NAME + Double.BYTES);
        if (head.limit() <= LEVEL_4_HEADER_BYTES) {
            return null;
        }
        boolean isBig = head.getInt(0) / 1000 == 1;
        int code = head.order(isBig ? BIG_ENDIAN : LITTLE_ENDIAN).getInt(0) - (isBig ? 1000 : 0);
        int rows = head.getInt(4);
        int columns = head.getInt(8);
        int nameBytes = head.getInt(16);
        if ((code | rows | columns) < 0
                || code > 52
                || (long) rows * columns > 1L << 48
                || head.getInt(12) >>> 1 != 0
                || nameBytes < 2
                || nameBytes > Math.min(LONGEST_NAME, head.limit() - LEVEL_4_HEADER_BYTES)) {
            return null;
        }
        String name =
                ISO_8859_1.decode(head.slice(LEVEL_4_HEADER_BYTES, nameBytes)).toString();
        if (!name.matches("[A-Za-z]\\w*\0")) {
            return null;
        }
        Type type = new Type[] {Type.F64, Type.F32, Type.S32, Type.S16, Type.U16, Type.U8}[code / 10];
        var stored = new SampleFormat(type, head.order());
        int width = stored.sampleBytes() / 2;
        int start = LEVEL_4_HEADER_BYTES + nameBytes;
        long count = (long) rows * columns;
        boolean isComplex = head.getInt(12) == 1;
        return new Variable(
                name.substring(0, nameBytes - 1),
                Type.F64,
                count,
                code % 10 == 0 && (rows > 1) != (columns > 1),
                isComplex,
                -1,
                new Values(stored, at + start, count, at + start + count * width),
                false,
                count == 1 && !isComplex && start + width <= head.limit() ? number(head, start, type) : Double.NaN);
    }
}
