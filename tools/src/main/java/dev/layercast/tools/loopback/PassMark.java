package dev.layercast.tools.loopback;

import dev.layercast.io.bytes.Text;
import dev.layercast.receiver.links.Priority;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The highest packet error rate that each layer may have: {@code --max-per}. A layer that is not named has the usual. */
record PassMark(Map<Priority, Double> given, double usual) {
    static final PassMark UNSET = new PassMark(Map.of(), 0);

    double of(Priority layer) {
        return given.getOrDefault(layer, usual);
    }

    PassMark orElse(double usualRate) {
        return new PassMark(given, usualRate);
    }

    /** Reads {@code hp=0,lp=1e-2}, or one rate for every layer. */
    static final class Converter implements ITypeConverter<PassMark> {
        private static final Pattern ITEM =
                Pattern.compile("(?:(hp|mp|lp)=)?((?:\\d+\\.?\\d*|\\.\\d+)(?:e-?\\d{1,3})?)");

        @Override
        public PassMark convert(String text) {
            Map<Priority, Double> rates = new EnumMap<>(Priority.class);
            for (String item : text.toLowerCase(Locale.ROOT).split(",", -1)) {
                Matcher match = ITEM.matcher(item.strip());
                if (!match.matches() || Double.parseDouble(match.group(2)) > 1) {
                    throw misspelt(text);
                }
                for (Priority layer : Priority.values()) {
                    boolean isNamed = match.group(1) == null || match.group(1).equals(layer.key());
                    if (isNamed && rates.put(layer, Double.parseDouble(match.group(2))) != null) {
                        throw misspelt(text);
                    }
                }
            }
            return new PassMark(rates, 0);
        }

        private static TypeConversionException misspelt(String text) {
            return new TypeConversionException(
                    Text.quoted(text) + " is no pass mark; give each layer one rate from 0 to 1, as in hp=0,lp=1e-2");
        }
    }
}
