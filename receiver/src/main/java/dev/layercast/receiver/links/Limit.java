package dev.layercast.receiver.links;

import dev.layercast.io.bytes.Numbers;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The values that one setting of a link may take. Whoever checks a value says what the setting is called. */
public final class Limit {
    /** Of a receiver's loop. A hundred is far past where any stops gaining. */
    public static final Limit ITERATIONS = between(1, 100);

    private final DoublePredicate allows;
    private final String inWords;

    private Limit(DoublePredicate allows, String inWords) {
        this.allows = allows;
        this.inWords = inWords;
    }

    /** Both ends are allowed, and NaN is not. */
    public static Limit between(double least, double most) {
        return new Limit(value -> value >= least && value <= most, Numbers.plain(least) + " to " + Numbers.plain(most));
    }

    /** There are two allowed values or more. */
    public static Limit oneOf(int... allowed) {
        String others = Arrays.stream(allowed, 0, allowed.length - 1)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(", "));
        return new Limit(
                value -> IntStream.of(allowed).anyMatch(one -> one == value),
                others + " or " + allowed[allowed.length - 1]);
    }

    /** This, less the even numbers. */
    public Limit odd() {
        return new Limit(allows.and(value -> value % 2 != 0), "odd and " + inWords);
    }

    /** @throws IllegalArgumentException if the value is not allowed */
    public void require(String name, double value) {
        if (!allows.test(value)) {
            throw new IllegalArgumentException(name + " must be " + inWords + ", not " + Numbers.plain(value));
        }
    }
}
