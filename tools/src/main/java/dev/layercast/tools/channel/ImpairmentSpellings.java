package dev.layercast.tools.channel;

import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.bytes.Text;
import dev.layercast.receiver.channel.Bursts;
import dev.layercast.receiver.channel.Carrier;
import dev.layercast.receiver.channel.Fade;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** How impairments are written on the command line. Each number may have its unit behind it. */
public final class ImpairmentSpellings {
    private ImpairmentSpellings() {}

    public static String of(Fade fade) {
        return joined(fade.fromSeconds(), fade.toSeconds(), fade.gainDb());
    }

    public static String of(Bursts bursts) {
        return joined(bursts.lengthUs(), bursts.levelDb(), bursts.periodMs());
    }

    public static String of(Carrier carrier) {
        return joined(carrier.offsetHz(), carrier.levelDb(), carrier.deviationHz());
    }

    /** {@code FROM:TO:DB}. */
    public static final class ToFade extends Triple<Fade> {
        public ToFade() {
            super("FROM:TO:DB with times in seconds, as in 1.5:1.9:-30", "s", "s", "db");
        }

        @Override
        Fade of(double from, double to, double db) {
            return new Fade(from, to, db);
        }
    }

    /** {@code US:DB:PERIOD_MS}. */
    public static final class ToBursts extends Triple<Bursts> {
        public ToBursts() {
            super("US:DB:PERIOD_MS, as in 20:30:10", "[u\u00b5\u03bc]s", "db", "ms");
        }

        @Override
        Bursts of(double us, double db, double ms) {
            return new Bursts(us, db, ms);
        }
    }

    /** {@code HZ:DB:DEVIATION}. */
    public static final class ToCarrier extends Triple<Carrier> {
        public ToCarrier() {
            super("HZ:DB:DEVIATION, as in 1.2M:5:3k, or 1.2M:5:0 for a steady one", Triple.HERTZ, "db", Triple.HERTZ);
        }

        @Override
        Carrier of(double hz, double db, double deviationHz) {
            return new Carrier(hz, db, deviationHz);
        }
    }

    /** Hertz a second. */
    public static final class ToDrift implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            try {
                return Numbers.parse(text.replaceFirst("(?i)(?<=hz)/s$", ""));
            } catch (NumberFormatException e) {
                throw new TypeConversionException(
                        Text.quoted(text) + " is not a number; write hertz a second as 500 or -2k");
            }
        }
    }

    /** Three numbers with colons between them. */
    public abstract static class Triple<T> implements ITypeConverter<T> {
        /** The one unit that takes a prefix. Elsewhere the m of milliseconds would read as mega. */
        private static final String HERTZ = "hz";

        private final String form;
        private final List<String> units;

        Triple(String form, String... units) {
            this.form = form;
            this.units = List.of(units);
        }

        abstract T of(double first, double second, double third);

        @Override
        public T convert(String text) {
            String[] parts = text.split(":", -1);
            try {
                if (parts.length != units.size()) {
                    throw new NumberFormatException();
                }
                return of(number(parts, 0), number(parts, 1), number(parts, 2));
            } catch (NumberFormatException e) {
                throw new TypeConversionException(Text.quoted(text) + " cannot be read; write " + form);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage() + "; write " + form);
            }
        }

        private double number(String[] parts, int index) {
            String bare = parts[index].strip().replaceFirst("(?i) ?" + units.get(index) + "$", "");
            if (!units.get(index).equals(HERTZ) && !bare.matches("[-+.\\deE]+")) {
                throw new NumberFormatException();
            }
            return Numbers.parse(bare);
        }
    }

    private static String joined(double... numbers) {
        return DoubleStream.of(numbers).mapToObj(Numbers::plain).collect(Collectors.joining(":"));
    }
}
