package dev.layercast.io.iq;

import dev.layercast.io.bytes.Compression;
import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.iq.SampleFormat.Type;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What recording programs put into a file's name. */
public final class FileNames {
    private static final Pattern GQRX = Pattern.compile("(?i)gqrx_\\d{8}_\\d{6}_(\\d{1,12})_(\\d{1,12})_fc");

    /** In URH's names an underscore is the decimal point: {@code -433_92MHz-2MSps}. */
    private static final Pattern URH_DECIMALS = Pattern.compile("(?<=-\\d{1,3})_(?=\\d{1,3}[KMG](Hz|Sps))");

    private static final Pattern FIGURE =
            Pattern.compile("(?i)(?<![a-z\\d]|\\d\\.)(\\d{1,12}(?:\\.\\d{1,12})?)([kmg]?)(hz|sps|)(?![a-z\\d])");

    /** Below the narrowest signal. In {@code test_2k.cf32} the figure is an FFT size and not a rate. */
    private static final double LEAST_BARE_RATE_HZ = 100e3;

    /** In {@code dvbt_8MHz.cf32} the figure is a bandwidth, and in {@code capture_10M.cs8} perhaps a rate. */
    private static final double LEAST_CENTRE_HZ = 24e6;

    private FileNames() {}

    /** In lower case and without the dot; empty if there is none. */
    static String extension(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }

    /** The path with another extension, which may be empty, in place of its own. */
    static Path withExtension(Path path, String dotAndExtension) {
        String name = String.valueOf(path.getFileName());
        return path.resolveSibling(name.replaceFirst("\\.[^.]*$", "") + dotAndExtension);
    }

    /** The type that the extension of a raw file stands for. */
    public static @Nullable SampleFormat format(Path path) {
        return switch (extension(path)) {
            case "cs8", "sc8", "ci8", "c8", "s8", "complex16s" -> SampleFormat.CS8;
            case "cu8", "uc8", "u8", "complex16u" -> SampleFormat.CU8;
            case "cs16", "sc16", "ci16", "c16", "s16", "complex32s" -> SampleFormat.CS16;
            case "cu16", "complex32u" -> SampleFormat.of(Type.U16);
            case "cs32", "sc32", "c32" -> SampleFormat.of(Type.S32);
            case "cf32", "fc32", "f32", "cfile", "complex" -> SampleFormat.CF32;
            case "cf64", "fc64" -> SampleFormat.of(Type.F64);
            default -> null;
        };
    }

    /** Whether the name is that of an IQ recording. */
    public static boolean isRecording(Path path) {
        Path plain = Compression.plainName(path);
        return format(plain) != null || extension(plain).matches("sigmf.*|wav|rf64|sdriq|ziq2?|iq|raw");
    }

    /** Whether the name is that of a SigMF archive, or of either file of a pair. */
    public static boolean isSigmf(Path path) {
        return extension(path).matches("sigmf(-meta|-data)?");
    }

    static Metadata metadata(Path path) {
        String name = String.valueOf(path.getFileName());
        SampleFormat format = format(path);
        Matcher gqrx = GQRX.matcher(name);
        if (gqrx.find()) {
            return new Metadata(format, Double.valueOf(gqrx.group(2)), Double.valueOf(gqrx.group(1)))
                    .or(new Metadata(SampleFormat.CF32, null, null));
        }
        Metadata found = new Metadata(format, null, null);
        Matcher figure = FIGURE.matcher(URH_DECIMALS.matcher(name).replaceAll("."));
        while (figure.find()) {
            double value = Numbers.parse(figure.group());
            String unit = figure.group(3).toLowerCase(Locale.ROOT);
            // To rtl_433 a bare k is a rate and a bare M a frequency. The first frequency is the centre.
            String bare = unit.isEmpty() ? figure.group(2).toLowerCase(Locale.ROOT) : "";
            if (unit.equals("sps") || (bare.equals("k") && value >= LEAST_BARE_RATE_HZ)) {
                found = found.or(new Metadata(null, value, null));
            } else if ((unit.equals("hz") || bare.equals("m")) && value >= LEAST_CENTRE_HZ) {
                found = found.or(new Metadata(null, null, value));
            }
        }
        return found;
    }
}
