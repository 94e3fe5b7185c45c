package dev.layercast.io.iq;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.iq.SampleFormat.Type;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells floats and integers of 8 and 16 bits apart by their bytes. A radio signal is near Gaussian, so the top byte of
 * each integer gathers round zero, or round 128 if it is unsigned, while lower bytes spread more widely. Floats have
 * exponents in a narrow range.
 */
final class FormatGuess {
    private static final int WINDOW_BYTES = 1 << 15;
    private static final int WINDOWS = 16;

    /** Those of a file that has room for all, which so come to as many bytes as a pipe's. */
    private static final int SPREAD_WINDOW_BYTES = WINDOW_BYTES / 4;

    private static final int PIPE_WINDOWS = 4;

    /** A compressed file that starts with silence is searched for 16 MiB. */
    private static final int SILENT_WINDOWS = 512;

    /** Windows start at multiples of this, and so at the start of a sample of any format. */
    private static final int ANY_SAMPLE_BYTES = 48;

    /** Of 32-bit words. Fewer say nothing of the format. */
    private static final int LEAST_PAIRS = 128;

    /** Evenly spread bytes have a mean magnitude of 64. Those with less than this lie round their zero. */
    private static final double GATHERED = 56;

    /** Bytes whose mean magnitude lies between this and its mirror image about 64 count as evenly spread. */
    private static final double SPREAD = 58;

    /** Samples are floats if this share of them has a likely magnitude. Random words have one 2 times in 7. */
    private static final double FLOAT_SHARE = 0.9;

    /** How often each value stood at each of the four places of a 32-bit word. */
    private final int[][] counts = new int[4][256];

    /** The summed magnitudes of the bytes at each place modulo 3. */
    private final long[] magnitudesInThrees = new long[3];

    private final Floats little = new Floats();
    private final Floats big = new Floats();
    private int words;

    /** 16-bit halves whose second byte is only the sign of the first, the reverse, and the first with 128 added. */
    private int extendedUp;

    private int extendedDown;
    private int extendedUnsigned;

    /** 16-bit halves of two equal bytes, as bytes that were widened by 257 are. */
    private int twins;

    /** How many of the low and high words of 64 bits are not zero, and would be floats of a likely magnitude. */
    private static final class Floats {
        final int[] nonZero = new int[2];
        final int[] plausible = new int[2];
        int plausibleDoubles;

        void add(long bits) {
            for (int half = 0; half < 2; half++) {
                float size = Math.abs(Float.intBitsToFloat((int) (bits >> 32 * half)));
                nonZero[half] += size == 0 ? 0 : 1;
                plausible[half] += isPlausible(size) ? 1 : 0;
            }
            plausibleDoubles += isPlausible(Math.abs(Double.longBitsToDouble(bits))) ? 1 : 0;
        }

        double plausibleShare() {
            return (double) (plausible[0] + plausible[1]) / Math.max(1, nonZero[0] + nonZero[1]);
        }

        /** The low word of a double is zero or as good as random, and that is a likely float 2 times in 7. */
        @Nullable
        Type type(int pairs) {
            if (Math.min(nonZero[0], nonZero[1]) > pairs / 4 && plausibleShare() >= FLOAT_SHARE) {
                return Type.F32;
            }
            boolean areDoubles = nonZero[1] > pairs / 4 && plausibleDoubles >= FLOAT_SHARE * nonZero[1];
            return areDoubles && plausible[0] < 0.5 * nonZero[1] ? Type.F64 : null;
        }

        private static boolean isPlausible(double size) {
            return size > 0x1p-40 && size < 0x1p33;
        }
    }

    private FormatGuess() {}

    /** Looks at places all over a stretch of a file, or at the start of a stream. */
    static FormatGuess of(ByteInput in, long startByte, long endByte) throws IOException {
        var guess = new FormatGuess();
        OptionalLong size = in.sizeBytes();
        long length = Math.min(endByte, size.orElse(Long.MAX_VALUE)) - startByte;
        long step = Math.max(WINDOW_BYTES, size.isEmpty() ? 0 : (length - WINDOW_BYTES) / (WINDOWS - 1))
                / ANY_SAMPLE_BYTES
                * ANY_SAMPLE_BYTES;
        int windows = size.isEmpty() ? PIPE_WINDOWS : WINDOWS;
        int windowBytes = step > WINDOW_BYTES ? SPREAD_WINDOW_BYTES : WINDOW_BYTES;
        for (int i = 0; i < windows && i * step < length; i++) {
            ByteBuffer window = in.peek(startByte + i * step, (int) Math.min(windowBytes, length - i * step));
            guess.add(window);
            if (window.limit() < windowBytes) {
                break;
            } else if (size.isEmpty() && in.isRepeatable() && guess.isSilent()) {
                windows = Math.min(SILENT_WINDOWS, windows + 1);
            }
        }
        return guess;
    }

    /** Whether there was next to nothing but silence to look at. */
    boolean isSilent() {
        return words < 2 * LEAST_PAIRS;
    }

    /** Empty unless the bytes leave little doubt. */
    Optional<SampleFormat> format() {
        if (isSilent()) {
            return Optional.empty();
        }
        Type type = little.type(words / 2);
        if (type != null) {
            return Optional.of(SampleFormat.of(type));
        }
        // The low bytes of small integers with an offset can pass for the exponents of big-endian floats.
        return Optional.ofNullable(integerFormat())
                .or(() -> Optional.ofNullable(big.type(words / 2)).map(found -> new SampleFormat(found, BIG_ENDIAN)));
    }

    /** The format that the bytes have, if they leave no doubt that it is not the one of their label. */
    Optional<SampleFormat> contradicting(SampleFormat label) {
        return format().filter(looks -> !looks.equals(label) && overrules(looks, label));
    }

    /** Whether most of the values would be absurd as floats of this format. */
    boolean rulesOut(SampleFormat label) {
        Floats floats = label.order() == LITTLE_ENDIAN ? little : big;
        double share = label.type() == Type.F32
                ? floats.plausibleShare()
                : (double) floats.plausibleDoubles / Math.max(1, floats.nonZero[1]);
        return label.isFloat() && floats.nonZero[1] >= LEAST_PAIRS && share < 0.5;
    }

    /** Whether the evidence for {@code looks} is enough to set a label aside, which takes more than a guess does. */
    private boolean overrules(SampleFormat looks, SampleFormat label) {
        if (looks.isFloat()) {
            return looks.order() == label.order() || rulesOut(label);
        } else if (label.isFloat()) {
            return rulesOut(label);
        } else if (looks.sampleBytes() == 2 && label.sampleBytes() == 2) {
            return true;
        } else if (looks.sampleBytes() == 4
                && label.sampleBytes() == 4
                && isGathered(label.order() == LITTLE_ENDIAN ? 1 : 0, label.type() == Type.U16 ? 128 : 0)) {
            return false;
        }
        boolean areAlike = alike(magnitude(0), magnitude(2)) && alike(magnitude(1), magnitude(3));
        if (looks.sampleBytes() == 2) {
            boolean allVary = IntStream.range(0, 4).allMatch(place -> commonestShare(place) < 0.7);
            return allVary && areAlike && alike(magnitude(0), magnitude(1)) && twins < 0.75 * 2 * words;
        }
        // A low byte that hardly varies could be any byte of a wider number. In clipped samples the ends look
        // exchanged, but the seeming low byte neither spreads nor gathers, or the top one keeps to one side or to
        // a rail.
        int low = looks.order() == LITTLE_ENDIAN ? 0 : 1;
        int rail = looks.type() == Type.U16 ? 0 : 128;
        boolean isBalanced =
                Math.abs(count(1 - low, 0x80, 0xFF) - words) < words / 2 && count(1 - low, rail - 1, rail) < words / 10;
        return looks.sampleBytes() == 4
                && areAlike
                && (isSpread(low) || isGathered(low, 0))
                && Math.max(commonestShare(low), commonestShare(low + 2)) < 0.3
                && isBalanced;
    }

    private @Nullable SampleFormat integerFormat() {
        double[] thirds = new double[3];
        for (int place = 0; place < 3; place++) {
            thirds[place] = magnitudesInThrees[place] * 3 / (4.0 * words);
        }
        if (!alike(thirds[0], thirds[2]) || !alike(thirds[1], thirds[2])) {
            return thirds[2] < GATHERED && thirds[0] > SPREAD ? SampleFormat.of(Type.S24) : null;
        }
        double even = (magnitude(0) + magnitude(2)) / 2;
        double odd = (magnitude(1) + magnitude(3)) / 2;
        // Wider integers have three lower bytes that spread, or a top half that is only the sign.
        boolean evenSpread = isSpread(0);
        boolean oddSpread = isSpread(1);
        double most = 0.8 * 2 * words;
        boolean evenAlike = alike(magnitude(0), magnitude(2));
        if (evenAlike && isGathered(1, 0) && (evenSpread || even == 0 || (extendedUp > most && even > odd))) {
            return SampleFormat.CS16;
        } else if (evenAlike && isGathered(1, 128) && (evenSpread || extendedUnsigned > most)) {
            return SampleFormat.of(Type.U16);
        } else if (alike(magnitude(1), magnitude(3))
                && isGathered(0, 0)
                && (oddSpread || (extendedDown > most && odd > even))) {
            return new SampleFormat(Type.S16, BIG_ENDIAN);
        } else if (!evenAlike || !alike(magnitude(1), magnitude(3)) || count(1, 0x80, 0xFF) < 0.05 * 2 * words) {
            return null; // The last is text, or the magnitude of a signal.
        }
        return isGathered(0, 0) && isGathered(1, 0)
                ? SampleFormat.CS8
                : isGathered(0, 128) && isGathered(1, 128) ? SampleFormat.CU8 : null;
    }

    /** That of the commonest two neighbouring values. The top bytes of a weak signal keep to two, whatever its offset. */
    private double commonestShare(int place) {
        int most = IntStream.range(0, 256)
                .map(value -> counts[place][value] + counts[place][value + 1 & 0xFF])
                .max()
                .orElseThrow();
        return (double) most / words;
    }

    private boolean isSpread(int place) {
        return Math.min(magnitude(place), magnitude(place + 2)) > SPREAD
                && Math.max(magnitude(place), magnitude(place + 2)) < 128 - SPREAD;
    }

    /**
     * Whether the bytes at a place, and two further on, lie round {@code zero}. Clipped samples pile up where the other
     * kind of byte has its zero. Between the rails, though, they are spread evenly, while a true peak thins out.
     */
    private boolean isGathered(int place, int zero) {
        long near = count(place, zero - 31, zero + 31) - count(place, zero - 1, zero + 1);
        long far = count(place, zero + 128 - 31, zero + 128 + 31) - count(place, zero + 127, zero + 129);
        return Math.abs(magnitude(place) - zero) < GATHERED
                && Math.abs(magnitude(place + 2) - zero) < GATHERED
                && near >= 3 * far;
    }

    /** How many bytes at a place, and two further on, lay in a range of values, which is taken modulo 256. */
    private long count(int place, int lowest, int highest) {
        long sum = 0;
        for (int value = lowest; value <= highest; value++) {
            sum += counts[place][value & 0xFF] + counts[place + 2][value & 0xFF];
        }
        return sum;
    }

    /** The mean magnitude of the bytes at a place, taken as signed. */
    private double magnitude(int place) {
        long sum = 0;
        for (int value = 0; value < 256; value++) {
            sum += (long) counts[place][value] * Math.abs((byte) value);
        }
        return (double) sum / words;
    }

    private void add(ByteBuffer bytes) {
        bytes.order(LITTLE_ENDIAN);
        for (int at = Long.BYTES; at + Long.BYTES <= bytes.limit(); at += Long.BYTES) {
            long bits = bytes.getLong(at);
            if (bits != bytes.getLong(at - Long.BYTES)) {
                words += 2;
                little.add(bits);
                big.add(Long.reverseBytes(bits));
                for (int i = 0; i < Long.BYTES; i += 2) {
                    addHalf(at + i, (byte) (bits >> 8 * i), (byte) (bits >> 8 * i + 8));
                }
            }
        }
    }

    private void addHalf(int at, byte first, byte second) {
        counts[at & 3][first & 0xFF]++;
        counts[at + 1 & 3][second & 0xFF]++;
        magnitudesInThrees[at % 3] += Math.abs(first);
        magnitudesInThrees[(at + 1) % 3] += Math.abs(second);
        extendedUp += second == first >> 7 ? 1 : 0;
        extendedDown += first == second >> 7 ? 1 : 0;
        extendedUnsigned += (second ^ Byte.MIN_VALUE) == first >> 7 ? 1 : 0;
        twins += (first & 0x7F) == (second & 0x7F) ? 1 : 0;
    }

    /** Whether two mean magnitudes are as close as those of I and Q, which a radio's offsets may part. */
    private static boolean alike(double size, double other) {
        return Math.abs(size - other) <= 0.35 * Math.max(size, other) + 0.1;
    }
}
