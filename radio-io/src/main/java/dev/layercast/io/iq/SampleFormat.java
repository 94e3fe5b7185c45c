package dev.layercast.io.iq;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a complex sample is stored: I, then Q, each of one type. */
public record SampleFormat(Type type, ByteOrder order) {
    public static final SampleFormat CF32 = of(Type.F32);
    public static final SampleFormat CS16 = of(Type.S16);
    public static final SampleFormat CS8 = of(Type.S8);
    public static final SampleFormat CU8 = of(Type.U8);

    /** The formats that every container holds. */
    public static final List<SampleFormat> COMMON = List.of(CF32, CS16, CS8, CU8);

    /** Every format, the little-endian ones first. */
    public static final List<SampleFormat> ALL = Stream.of(LITTLE_ENDIAN, BIG_ENDIAN)
            .flatMap(order -> Stream.of(Type.values()).map(type -> new SampleFormat(type, order)))
            .distinct()
            .toList();

    /** Floats within 2^22 of this are whole numbers, so adding it rounds, and faster than rint does. */
    private static final float ROUNDER = 0x1.8p23f;

    /** The type of I and of Q. */
    public enum Type {
        S8(1),
        U8(1),
        S16(2),
        U16(2),
        /** Packed in three bytes. */
        S24(3),
        /** The low 24 bits of a signed 32-bit integer, as SDRangel has it. */
        S24_IN_32(4),
        S32(4),
        U32(4),
        S64(8),
        F32(4),
        F64(8);

        private final int bytes;

        Type(int bytes) {
            this.bytes = bytes;
        }
    }

    public SampleFormat {
        order = type.bytes == 1 ? LITTLE_ENDIAN : order;
    }

    /** Little-endian. */
    public static SampleFormat of(Type type) {
        return new SampleFormat(type, LITTLE_ENDIAN);
    }

    /** The length of I and Q together. */
    public int sampleBytes() {
        return 2 * type.bytes;
    }

    /** Whether values past full scale survive. */
    public boolean isFloat() {
        return type == Type.F32 || type == Type.F64;
    }

    /** The format for a copy: this one if it is common, or else cf32. */
    public SampleFormat commonOrFloat() {
        return COMMON.contains(this) ? this : CF32;
    }

    /** Converts samples from the start of {@code bytes}, whose byte order it sets, to a full scale of 1. */
    public void decode(ByteBuffer bytes, float[] iq, int sampleCount) {
        bytes.order(order);
        int count = 2 * sampleCount;
        switch (type) {
            case S8 -> decodeBytes(bytes, iq, count, ByteLevels.SIGNED);
            case U8 -> decodeBytes(bytes, iq, count, ByteLevels.UNSIGNED);
            case S16, U16 -> decodeShorts(bytes, iq, count, type == Type.U16 ? Short.MIN_VALUE : 0);
            case F32 -> bytes.duplicate().clear().order(order).asFloatBuffer().get(iq, 0, count);
            default -> {
                for (int i = 0; i < count; i++) {
                    iq[i] = decodeWide(bytes, i * type.bytes);
                }
            }
        }
    }

    /** Fills {@code bytes} from its start, ready to be written. Integers are rounded and clipped. */
    public void encode(float[] iq, int firstSample, int sampleCount, ByteBuffer bytes) {
        bytes.clear().order(order);
        int first = 2 * firstSample;
        int count = 2 * sampleCount;
        switch (type) {
            case S8 -> encodeBytes(iq, first, count, bytes, 0, 0);
            case U8 -> encodeBytes(iq, first, count, bytes, -0.5f, Byte.MIN_VALUE);
            case S16, U16 -> encodeShorts(iq, first, count, bytes, type == Type.U16 ? Short.MIN_VALUE : 0);
            case F32 -> bytes.asFloatBuffer().put(iq, first, count);
            default -> {
                for (int i = 0; i < count; i++) {
                    encodeWide(iq[first + i], bytes, i * type.bytes);
                }
            }
        }
        bytes.limit(count * type.bytes);
    }

    /** Written out, since Java takes 20 ms to make a record's own on first use, and every command would wait for that. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SampleFormat format && type == format.type && order == format.order;
    }

    @Override
    public int hashCode() {
        return 2 * type.ordinal() + (order == BIG_ENDIAN ? 1 : 0);
    }

    /** The name on the command line, such as {@code cs16} or {@code cf32be}. */
    @Override
    public String toString() {
        return "c" + type.name().replace("_", "").toLowerCase(Locale.ROOT) + (order == BIG_ENDIAN ? "be" : "");
    }

    private static void decodeBytes(ByteBuffer bytes, float[] iq, int count, float[] levels) {
        // Each access to the buffer is checked, so take eight bytes at a time.
        int whole = count & -Long.BYTES;
        for (int i = 0; i < whole; i += Long.BYTES) {
            long eight = bytes.getLong(i);
            iq[i] = levels[(int) eight & 0xFF];
            iq[i + 1] = levels[(int) (eight >> 8) & 0xFF];
            iq[i + 2] = levels[(int) (eight >> 16) & 0xFF];
            iq[i + 3] = levels[(int) (eight >> 24) & 0xFF];
            iq[i + 4] = levels[(int) (eight >> 32) & 0xFF];
            iq[i + 5] = levels[(int) (eight >> 40) & 0xFF];
            iq[i + 6] = levels[(int) (eight >> 48) & 0xFF];
            iq[i + 7] = levels[(int) (eight >> 56) & 0xFF];
        }
        for (int i = whole; i < count; i++) {
            iq[i] = levels[bytes.get(i) & 0xFF];
        }
    }

    private static void decodeShorts(ByteBuffer bytes, float[] iq, int count, int flip) {
        for (int i = 0; i < count; i++) {
            iq[i] = (bytes.getShort(2 * i) ^ flip) * 0x1p-15f;
        }
    }

    private float decodeWide(ByteBuffer bytes, int at) {
        int high = order == BIG_ENDIAN ? 0 : 2;
        return switch (type) {
            case S24 ->
                (bytes.get(at + high) << 16 | (bytes.get(at + 1) & 0xFF) << 8 | bytes.get(at + 2 - high) & 0xFF)
                        * 0x1p-23f;
            case S24_IN_32 -> bytes.getInt(at) * 0x1p-23f;
            case S32 -> bytes.getInt(at) * 0x1p-31f;
            case U32 -> (bytes.getInt(at) ^ Integer.MIN_VALUE) * 0x1p-31f;
            case S64 -> bytes.getLong(at) * 0x1p-63f;
            default -> (float) bytes.getDouble(at);
        };
    }

    private static void encodeBytes(float[] iq, int first, int count, ByteBuffer bytes, float shift, int flip) {
        // Four at a time while none clips. Adding the rounder leaves 128 more than the level in a float's lowest byte.
        float rounder = (ROUNDER - Byte.MIN_VALUE) * 0x1p-7f;
        float offset = shift * 0x1p-7f;
        int upper = Float.floatToRawIntBits(ROUNDER * 0x1p-7f);
        int flips = flip == 0 ? 0x80808080 : 0;
        int whole = count & -Integer.BYTES;
        for (int i = 0; i < whole; i += Integer.BYTES) {
            int a = Float.floatToRawIntBits(iq[first + i] + offset + rounder) ^ upper;
            int b = Float.floatToRawIntBits(iq[first + i + 1] + offset + rounder) ^ upper;
            int c = Float.floatToRawIntBits(iq[first + i + 2] + offset + rounder) ^ upper;
            int d = Float.floatToRawIntBits(iq[first + i + 3] + offset + rounder) ^ upper;
            bytes.putInt(i, (a | b << 8 | c << 16 | d << 24) ^ flips);
            if ((a | b | c | d) >>> Byte.SIZE != 0) {
                encodeEachByte(iq, first, i, i + Integer.BYTES, bytes, shift, flip);
            }
        }
        encodeEachByte(iq, first, whole, count, bytes, shift, flip);
    }

    private static void encodeEachByte(
            float[] iq, int first, int from, int to, ByteBuffer bytes, float shift, int flip) {
        for (int i = from; i < to; i++) {
            bytes.put(i, (byte) (rounded(iq[first + i] * 0x1p7f + shift, Byte.MAX_VALUE) ^ flip));
        }
    }

    private static void encodeShorts(float[] iq, int first, int count, ByteBuffer bytes, int flip) {
        for (int i = 0; i < count; i++) {
            bytes.putShort(2 * i, (short) (rounded(iq[first + i] * 0x1p15f, Short.MAX_VALUE) ^ flip));
        }
    }

    private void encodeWide(float value, ByteBuffer bytes, int at) {
        int level24 = rounded(value * 0x1p23f, (1 << 23) - 1);
        int high = order == BIG_ENDIAN ? 0 : 2;
        switch (type) {
            case S24 ->
                bytes.put(at + high, (byte) (level24 >> 16))
                        .put(at + 1, (byte) (level24 >> 8))
                        .put(at + 2 - high, (byte) level24);
            case S24_IN_32 -> bytes.putInt(at, level24);
            case S32 -> bytes.putInt(at, rounded(value * 0x1p31f, Integer.MAX_VALUE));
            case U32 -> bytes.putInt(at, rounded(value * 0x1p31f, Integer.MAX_VALUE) ^ Integer.MIN_VALUE);
            case S64 -> bytes.putLong(at, Math.round(value * 0x1p63));
            default -> bytes.putDouble(at, value);
        }
    }

    private static int rounded(float value, int most) {
        int level = Float.floatToRawIntBits(value + ROUNDER) - Float.floatToRawIntBits(ROUNDER);
        int reach = Math.min(most, (1 << 22) - 1);
        return level >= -reach && level <= reach ? level : Math.max(-most - 1, Math.min(most, (int) Math.rint(value)));
    }

    /** The value of each byte. Unsigned bytes have their zero at 127.5, as the RTL2832U's have. */
    private static final class ByteLevels {
        static final float[] SIGNED = new float[256];
        static final float[] UNSIGNED = new float[256];

        static {
            for (int i = 0; i < 256; i++) {
                SIGNED[i] = (byte) i * 0x1p-7f;
                UNSIGNED[i] = (i - 127.5f) * 0x1p-7f;
            }
        }
    }
}
