package dev.layercast.io.fuzz;

import static dev.layercast.io.iq.Containers.join;
import static dev.layercast.io.iq.Containers.little;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;

/** One piece of damage. {@code place} and {@code value} are taken modulo what they index. */
record Edit(Kind kind, int place, int value) {
    private static final long[] EXTREMES = {
        0,
        1,
        -1,
        2,
        3,
        7,
        8,
        0x47,
        0xFFFE,
        0x7FFF_FFFFL,
        0x8000_0000L,
        0xFFFF_FFF0L,
        1L << 32,
        Long.MAX_VALUE,
        Long.MIN_VALUE
    };

    private static final String[] NUMBERS =
            "0 -1 0.5 1e999 1e-999 NaN -Infinity 17592186044416 4611686018427387904 9223372036854775808 1/0 0/0 1,000 null [] {} \"\""
                    .split(" ");

    private static final String[] WORDS =
            ("[ ] { } \" , : ; = # . _ - e k M Hz Sps ../ \\u0000 \\u001b \\ud800 \uFEFF \r \n data"
                            + " auxi ds64 RIFX ftyp .sigmf .sigmf-meta .txt .wav rf32_le cf64_be \"captures\": \"global\":")
                    .split(" ");

    enum Kind {
        FLIP,
        BYTE,
        INTEGER,
        NUMBER,
        WORD,
        FLOOD,
        CUT,
        REPEAT,
        TRUNCATE
    }

    static Arbitrary<List<Edit>> lists() {
        Arbitrary<Integer> any =
                Arbitraries.integers().between(0, 1 << 24).withDistribution(RandomDistribution.uniform());
        return Combinators.combine(Arbitraries.of(Kind.class), any, any)
                .as(Edit::new)
                .list()
                .ofMinSize(1)
                .ofMaxSize(5);
    }

    static byte[] applyAll(List<Edit> edits, byte[] seed) {
        byte[] bytes = seed;
        for (Edit edit : edits) {
            bytes = bytes.length == 0 ? bytes : edit.apply(bytes);
        }
        return bytes;
    }

    private byte[] apply(byte[] bytes) {
        // Half of the edits fall where headers are.
        int at = place / 2 % (place % 2 == 0 ? bytes.length : Math.min(bytes.length, 96));
        String word = WORDS[value % WORDS.length];
        return switch (kind) {
            case FLIP -> splice(bytes, at, 1, (byte) (bytes[at] ^ 1 << value % 8));
            case BYTE -> splice(bytes, at, 1, (byte) value);
            case INTEGER -> {
                int width = 2 << value % 3;
                byte[] extreme =
                        little(8).putLong(EXTREMES[value / 3 % EXTREMES.length]).array();
                yield splice(bytes, at & ~1, width, Arrays.copyOf(extreme, width));
            }
            case NUMBER -> replaceNextNumber(bytes, at);
            case WORD -> splice(bytes, at, 0, word.getBytes(UTF_8));
            case FLOOD -> splice(bytes, at, 0, word.repeat(1 << value / 64 % 16).getBytes(UTF_8));
            case CUT -> splice(bytes, at, 1 + value % 32);
            case REPEAT -> splice(bytes, at, 0, Arrays.copyOfRange(bytes, at, at + 1 + value % 256));
            case TRUNCATE -> Arrays.copyOf(bytes, at);
        };
    }

    private byte[] replaceNextNumber(byte[] bytes, int from) {
        int start = from;
        while (start < bytes.length && !Character.isDigit(bytes[start])) {
            start++;
        }
        int end = start;
        while (end < bytes.length && Character.isDigit(bytes[end])) {
            end++;
        }
        return splice(bytes, start, end - start, NUMBERS[value % NUMBERS.length].getBytes(UTF_8));
    }

    private static byte[] splice(byte[] bytes, int at, int removed, byte... inserted) {
        return join(
                Arrays.copyOf(bytes, at),
                inserted,
                Arrays.copyOfRange(bytes, Math.min(bytes.length, at + removed), bytes.length));
    }
}
