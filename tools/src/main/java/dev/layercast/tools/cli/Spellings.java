package dev.layercast.tools.cli;

import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.bytes.Text;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.InterleaverProfile;
import dev.layercast.receiver.Standard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** How the values of options are spelled. Case and hyphens do not matter: {@code 16-QAM} is {@code 16qam}. */
public final class Spellings {
    private Spellings() {}

    /** Teaches them to a command and to those below it. */
    public static CommandLine register(CommandLine top) {
        registerEnums(top);
        return top.registerConverter(
                        Standard.class, text -> oneOf(text.replaceFirst("(?i)^dvb-?", ""), Standard.values()))
                .registerConverter(Bandwidth.class, Spellings::bandwidth)
                .registerConverter(SampleFormat.class, Spellings::format)
                .registerConverter(InterleaverProfile.class, Spellings::interleaver);
    }

    /** A value as it is written on the command line. An enum that does not spell itself has {@code coded-em} for {@code CODED_EM}. */
    public static String of(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Spellings::of).collect(Collectors.joining(","));
        } else if (value instanceof Enum<?> constant && constant.name().equals(constant.toString())) {
            return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
        return value instanceof Double number ? Numbers.plain(number) : value.toString();
    }

    /** A word as a shell must be given it. */
    public static String forShell(String word) {
        return word.matches("[\\w.,:/=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** The values that an option lists, for the shell's completion. */
    public static List<String> listedBy(OptionSpec option) {
        var values = new ArrayList<String>();
        Class<?> type = option.auxiliaryTypes()[0];
        if (type.isEnum()) {
            Arrays.stream(type.getEnumConstants()).map(Spellings::of).forEach(values::add);
        } else if (option.completionCandidates() != null) {
            option.completionCandidates().forEach(values::add);
        }
        return values;
    }

    /** An option that takes an enum takes its values as they are spelled, not by the names of the constants. */
    private static void registerEnums(CommandLine command) {
        command.getCommandSpec().options().stream()
                .flatMap(option -> Arrays.stream(option.auxiliaryTypes()))
                .filter(Class::isEnum)
                .forEach(type -> registerEnum(command, type));
        command.getSubcommands().values().forEach(Spellings::registerEnums);
    }

    private static <T> void registerEnum(CommandLine command, Class<T> type) {
        command.registerConverter(type, text -> oneOf(text, type.getEnumConstants()));
    }

    /** For the shell's completion, which learns the values of enums by itself. */
    static final class Formats implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return SampleFormat.ALL.stream()
                    .map(SampleFormat::toString)
                    .filter(name -> !name.endsWith("be"))
                    .iterator();
        }
    }

    /** A rate or a frequency. */
    public static class Hertz implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            try {
                return Numbers.parse(text);
            } catch (NumberFormatException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }

    /** A sample rate. */
    public static final class Rate extends Hertz {
        @Override
        public Double convert(String text) {
            double rateHz = super.convert(text);
            if (rateHz < 1e3 || rateHz > 1e10) {
                throw new TypeConversionException(
                        Text.quoted(text) + " is out of range; give samples a second, as in 10M or 64e6/7");
            }
            return rateHz;
        }
    }

    /** A finite number, which may have its unit behind it. */
    public static final class Plain implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return plain(text, "db|ppm", "12 or -2.5");
        }
    }

    /** A length of time. */
    public static final class Seconds implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double seconds = plain(text, "s", "10 or 0.5");
            if (seconds <= 0) {
                throw new TypeConversionException(
                        Text.quoted(text) + " is no length of time; give more than 0 seconds");
            }
            return seconds;
        }
    }

    /** A length of time that may be zero. */
    public static final class SecondsOrZero implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double seconds = plain(text, "s", "10 or 0.5");
            if (seconds < 0) {
                throw new TypeConversionException(Text.quoted(text) + " is no length of time; give 0 seconds or more");
            }
            return seconds;
        }
    }

    private static double plain(String text, String units, String examples) {
        String bare = text.strip().replaceFirst("(?i) ?(" + units + ")$", "");
        if (!bare.matches("[-+]?(\\d{1,15}(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
            throw new TypeConversionException(Text.quoted(text) + " is not a number; write it as " + examples);
        }
        return Double.parseDouble(bare);
    }

    /** The value that is spelled so. */
    private static <T> T oneOf(String text, T[] values) {
        return Arrays.stream(values)
                .filter(value -> bare(of(value)).equals(bare(text)))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException(Text.quoted(text) + " is unknown; use one of "
                        + Arrays.stream(values).map(Spellings::of).collect(Collectors.joining(", "))));
    }

    private static String bare(String text) {
        return text.strip().toLowerCase(Locale.ROOT).replaceAll("(?<=.)-", "");
    }

    /** Also as SigMF ({@code ci16_be}) and UHD ({@code sc16}, {@code fc32}) spell it. */
    private static SampleFormat format(String text) {
        String ours = bare(text)
                .replace("_", "")
                .replaceFirst("^([sfu])c", "c$1")
                .replaceFirst("^ci", "cs")
                .replaceFirst("le$|(?<=8)be$", "");
        SampleFormat[] all = SampleFormat.ALL.toArray(SampleFormat[]::new);
        return oneOf(Arrays.stream(all).anyMatch(one -> one.toString().equals(ours)) ? ours : text, all);
    }

    /** Any spelling of the width: {@code 333k}, {@code 0.333}, {@code 2 MHz} or {@code 2000kHz}. */
    private static Bandwidth bandwidth(String text) {
        Matcher parts =
                Pattern.compile("(?i)(\\d{0,9}\\.?\\d{1,9}) ?(k|m|)(hz)?").matcher(text.strip());
        if (parts.matches()) {
            double hertz = Double.parseDouble(parts.group(1)) * (parts.group(2).equalsIgnoreCase("k") ? 1e3 : 1e6);
            for (Bandwidth bandwidth : Bandwidth.values()) {
                if (Math.abs(hertz - bandwidth.nominalHz()) < 1) {
                    return bandwidth;
                }
            }
        }
        return oneOf(text, Bandwidth.values());
    }

    private static InterleaverProfile interleaver(String text) {
        return switch (bare(text)) {
            case "none" -> InterleaverProfile.NONE;
            case "short" -> InterleaverProfile.SHORT;
            case "long" -> InterleaverProfile.LONG;
            default -> fiveNumbers(text);
        };
    }

    private static InterleaverProfile fiveNumbers(String text) {
        if (!text.matches("\\d{1,9}([/,]\\d{1,9}){4}")) {
            throw new TypeConversionException(
                    Text.quoted(text) + " is unknown; use none, short, long or five numbers, as in 5/48/1/0/0");
        }
        int[] n = Arrays.stream(text.split("[/,]")).mapToInt(Integer::parseInt).toArray();
        try {
            return new InterleaverProfile(n[0], n[1], n[2], n[3], n[4]);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }
}
