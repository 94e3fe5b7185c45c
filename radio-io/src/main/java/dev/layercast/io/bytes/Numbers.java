package dev.layercast.io.bytes;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rates and frequencies as people spell them. Failures are NumberFormatExceptions whose messages give the cure. */
public final class Numbers {
    private static final int LONGEST = 64;
    private static final String DECIMAL = "(?:\\d+\\.?\\d*|\\.\\d+)(?:e[-+]?\\d{1,3})?";
    private static final Pattern QUANTITY = Pattern.compile(
            "([-+]?" + DECIMAL + ") ?([kmg])?(?:/(" + DECIMAL + ") ?([kmg])?)? ?(?:hz|sps|s/s)?",
            Pattern.CASE_INSENSITIVE);

    private Numbers() {}

    /** Reads {@code 10e6}, {@code 10M}, {@code 2.19 GHz} or {@code 64e6/7}. The result is finite. */
    public static double parse(String text) {
        Matcher match = QUANTITY.matcher(text.strip());
        if (text.length() <= LONGEST && match.matches()) {
            int exponent = exponent(match.group(2)) + exponent(match.group(4));
            double value =
                    new BigDecimal(match.group(1)).scaleByPowerOfTen(exponent).doubleValue()
                            / (match.group(3) == null ? 1 : Double.parseDouble(match.group(3)));
            if (Double.isFinite(value)) {
                return value;
            }
        }
        throw new NumberFormatException(
                Text.quoted(text) + " is not a number; write it as 10000000, 10e6, 10M or 64e6/7");
    }

    /** As {@link #parse}, and with the digit groups and decimal commas of any country, unless they are ambiguous. */
    public static double parseLocalised(String text) {
        if (text.length() > LONGEST) {
            return parse(text);
        }
        String bare = text.replaceAll("[\\h\\s_'\u2019\"]", "").replace('\u2212', '-');
        if (bare.matches("[-+]?[1-9]\\d{0,2}(,\\d{3}\\D*|\\.\\d{3})")) {
            throw new NumberFormatException(Text.quoted(text)
                    + " is ambiguous, as its mark may group thousands or start decimals; write whole hertz in digits");
        } else if (bare.matches("[-+]?\\d{1,3}((,\\d{2,3})+,\\d{3}(\\.\\d*)?|,\\d{3}\\.\\d*)\\D*")) {
            return parse(bare.replace(",", ""));
        } else if (bare.matches("[-+]?\\d{1,3}((\\.\\d{3}){2,}(,\\d*)?|\\.\\d{3},\\d*)\\D*")) {
            return parse(bare.replace(".", "").replace(',', '.'));
        }
        return parse(bare.replace(',', '.'));
    }

    /** Seven digits at most and a prefix, as in {@code 9.142857 Msps}. */
    public static String format(double value, String unit) {
        double size = Math.abs(value);
        int thousands = size >= 1e9 ? 3 : size >= 1e6 ? 2 : size >= 1e3 ? 1 : 0;
        String digits = String.format(Locale.ROOT, "%.7g", value / Math.pow(1000, thousands));
        return digits.replaceFirst("\\.0*$|(\\.\\d*[1-9])0+$", "$1") + " " + new String[] {"", "k", "M", "G"}[thousands]
                + unit;
    }

    /** Every digit, without needless zeros, and without an exponent unless it is huge. */
    public static String plain(double value) {
        return Math.abs(value) < 1e15
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    private static int exponent(@Nullable String prefix) {
        return prefix == null ? 0 : 3 + 3 * "kmg".indexOf(prefix.toLowerCase(Locale.ROOT));
    }
}
