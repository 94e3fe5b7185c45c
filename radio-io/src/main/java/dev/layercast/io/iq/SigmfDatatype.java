package dev.layercast.io.iq;

import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.bytes.Text;
import dev.layercast.io.iq.SampleFormat.Type;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** SigMF's names for sample formats. */
final class SigmfDatatype {
    /** Looser than the specification, as writers are: {@code cs8}, {@code ci8_le} and a bare {@code cf32} pass. */
    private static final Pattern GRAMMAR = Pattern.compile("([CR])(F32|F64|[ISU](?:8|16|32))(_LE|_BE)?");

    private SigmfDatatype() {}

    static SampleFormat parse(String fileName, String datatype) throws RefusedException {
        Matcher match = GRAMMAR.matcher(datatype.strip().toUpperCase(Locale.ROOT));
        String subject = "core:datatype " + Text.quoted(datatype);
        if (!match.matches()) {
            throw new RefusedException(
                    fileName, subject + " is unknown; use one such as cf32_le, ci16_le, ci8 or cu8, or give --format");
        } else if (match.group(1).equals("R")) {
            throw new RefusedException(fileName, subject + " is real-valued; record complex (IQ) samples");
        }
        return new SampleFormat(
                Type.valueOf(match.group(2).replace('I', 'S')),
                "_BE".equals(match.group(3)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    /** The format must not be one of 24 or 64-bit integers, which SigMF lacks. */
    static String of(SampleFormat format) {
        String suffix = format.sampleBytes() == 2 ? "" : format.order() == ByteOrder.BIG_ENDIAN ? "_be" : "_le";
        return "c" + format.type().name().replace('S', 'I').toLowerCase(Locale.ROOT) + suffix;
    }
}
