package dev.layercast.tools.sim;

import dev.layercast.tools.sim.engine.SnrRange;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code FROM:TO:STEP} in dB. */
public final class RangeConverter implements ITypeConverter<SnrRange> {
    @Override
    public SnrRange convert(String text) {
        try {
            return SnrRange.parse(text);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }
}
