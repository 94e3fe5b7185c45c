package dev.layercast.io.iq;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.iq.SampleFormat.Type;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What GNU Radio's File Meta Sink writes before each segment of samples: a serialised PMT dictionary of 149 bytes, and
 * another with the stream's tags. A value follows its key, a symbol, as a type byte and big-endian numbers.
 *
 * @param isReal whether nothing says that the values come in pairs
 * @param lengthBytes of both dictionaries
 * @param dataBytes zero in the last segment of a recorder that died
 * @param seconds with {@code fraction}, the time of the segment's first sample
 */
record GnuRadioHeader(
        Metadata metadata, boolean isReal, int lengthBytes, long dataBytes, long seconds, double fraction) {
    static final int LONGEST_BYTES = 1 << 20;

    private static final int FIXED_BYTES = 149;
    private static final long LARGEST_COUNT = 1L << 56;

    private static final int TRUE = 0x00;
    private static final int INT32 = 0x03;
    private static final int DOUBLE = 0x04;
    private static final int UINT64 = 0x0B;
    private static final int TUPLE = 0x0C;
    private static final int INT64 = 0x0D;

    /** A dictionary starts with a 9, or in older versions with the 7 of a pair. */
    static boolean isAt(ByteInput in, long at) throws IOException {
        return (in.has(at, "\t\7\2\0") || in.has(at, "\7\7\2\0"))
                && new Dictionary(in.peek(at, FIXED_BYTES)).valueAt("strt") >= 0;
    }

    /** Null if the input ends inside it. */
    static @Nullable GnuRadioHeader read(ByteInput in, long at) throws IOException {
        ByteBuffer bytes = in.peek(at, FIXED_BYTES);
        if (bytes.limit() < FIXED_BYTES) {
            return null;
        }
        var fixed = new Dictionary(bytes);
        double length = fixed.number("strt");
        double dataBytes = fixed.number("bytes");
        double itemBytes = fixed.number("size");
        Type type = type(fixed.number("type"), itemBytes);
        int complex = fixed.valueAt("cplx");
        if (type == null || complex < 0 || !(length >= FIXED_BYTES && dataBytes >= 0 && dataBytes < LARGEST_COUNT)) {
            throw in.refusal("has a damaged GNU Radio header at byte " + at + "; copy or record it again");
        } else if (length > LONGEST_BYTES) {
            throw in.refusal("has a GNU Radio header past the limit of " + (LONGEST_BYTES >> 20)
                    + " MiB; record it with fewer tags");
        }
        SampleFormat format = SampleFormat.of(type);
        double centreHz = new Dictionary(in.peek(at + FIXED_BYTES, (int) length - FIXED_BYTES)).number("rx_freq");
        double rateHz = fixed.number("rx_rate");
        // The Companion marks only floats as complex, so integers come as vectors of two.
        boolean isReal = bytes.get(complex) != TRUE && (format.isFloat() || itemBytes != format.sampleBytes());
        int time = fixed.valueAt("rx_time");
        boolean hasTime = time >= 0 && bytes.get(time) == TUPLE;
        return new GnuRadioHeader(
                new Metadata(format, Double.isFinite(rateHz) ? rateHz : 0, Double.isFinite(centreHz) ? centreHz : 0),
                isReal,
                (int) length,
                (long) dataBytes,
                hasTime ? (long) fixed.numberAt(time + 5) : 0,
                hasTime ? fixed.numberAt(time + 14) : Double.NaN);
    }

    /** GNU Radio's {@code gr_file_types}. A long has 32 or 64 bits, as the writer's system had it. */
    private static @Nullable Type type(double code, double itemBytes) {
        return switch (Double.isNaN(code) ? -1 : (int) code) {
            case 0 -> Type.S8;
            case 1 -> Type.S16;
            case 2 -> Type.S32;
            case 3 -> itemBytes == 2 * Long.BYTES ? Type.S64 : Type.S32;
            case 4 -> Type.S64;
            case 5 -> Type.F32;
            case 6 -> Type.F64;
            default -> null;
        };
    }

    /** Keys are found by their bytes, so that values of any type can lie between them. */
    private record Dictionary(ByteBuffer bytes, String text) {
        Dictionary(ByteBuffer bytes) {
            this(bytes, ISO_8859_1.decode(bytes.slice()).toString());
        }

        /** Negative if the key is absent. */
        int valueAt(String key) {
            String symbol = "\7\2\0" + (char) key.length() + key;
            int at = text.indexOf(symbol);
            return at < 0 || at + symbol.length() == text.length() ? -1 : at + symbol.length();
        }

        /** NaN if the key is absent, or its value no number. */
        double number(String key) {
            return numberAt(valueAt(key));
        }

        double numberAt(int at) {
            int room = at < 0 ? 0 : bytes.limit() - at - 1;
            return switch (room < Integer.BYTES ? -1 : bytes.get(at)) {
                case INT32 -> bytes.getInt(at + 1);
                case UINT64, INT64 -> room < Long.BYTES ? Double.NaN : bytes.getLong(at + 1);
                case DOUBLE -> room < Long.BYTES ? Double.NaN : bytes.getDouble(at + 1);
                default -> Double.NaN;
            };
        }
    }
}
