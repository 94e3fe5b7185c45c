package dev.layercast.tools.sim;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One use of a repeatable option. The values between its commas make a curve each, while a further use of the option
 * adds to every curve.
 */
record Alternatives<T>(List<T> values, Function<T, String> speller) {
    static <T> Alternatives<T> parse(String text, Function<String, T> reader, Function<T, String> speller) {
        return new Alternatives<>(Stream.of(text.split(",", -1)).map(reader).toList(), speller);
    }

    @Override
    public String toString() {
        return values.stream().map(speller).collect(Collectors.joining(","));
    }
}
