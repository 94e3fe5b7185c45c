package dev.layercast.receiver.links;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The settings of a link as the simulator's options: how their values are spelled, and refused. */
public final class LinkOptions {
    private static final int MOST_ITERATIONS = 100;

    private LinkOptions() {}

    /** {@code CODED_EM} is {@code coded-em}. */
    public static String spell(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Without needless zeros, and without an exponent unless it is huge. */
    public static String spell(double value) {
        return Math.abs(value) < 1e15
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    /** Both ends are allowed, and NaN is not. */
    public static void requireBetween(String option, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException(
                    option + " must be " + spell(least) + " to " + spell(most) + ", not " + spell(value));
        }
    }

    /** There are two allowed values or more. */
    public static void requireOneOf(String option, int value, int... allowed) {
        if (IntStream.of(allowed).noneMatch(one -> one == value)) {
            String others = Arrays.stream(allowed, 0, allowed.length - 1)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(", "));
            throw new IllegalArgumentException(
                    option + " must be " + others + " or " + allowed[allowed.length - 1] + ", not " + value);
        }
    }

    public static void requireIterations(int iterations, int least) {
        requireBetween("--iterations", iterations, least, MOST_ITERATIONS);
    }
}
