package dev.layercast.tools.tx;

import dev.layercast.io.bytes.Text;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code --cell-id}: 16 bits, in decimal or after 0x. */
final class CellId implements ITypeConverter<Integer> {
    private static final int HIGHEST = 0xFFFF;

    @Override
    public Integer convert(String text) {
        int value = text.matches("\\d{1,6}")
                ? Integer.parseInt(text)
                : text.matches("0[xX]\\p{XDigit}{1,6}") ? Integer.decode(text) : -1;
        if (value < 0 || value > HIGHEST) {
            throw new TypeConversionException(
                    Text.quoted(text) + " is no cell identifier; give 0 to 65535, or 0x0 to 0xFFFF");
        }
        return value;
    }
}
