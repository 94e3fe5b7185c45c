package dev.layercast.tools.cli;

import dev.layercast.receiver.Receiver;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A number of antennas that a receiver can combine. */
public final class AntennaCount implements ITypeConverter<Integer> {
    public static final int MOST = Receiver.MAX_ANTENNAS;

    @Override
    public Integer convert(String text) {
        int count = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
        if (count < 1 || count > MOST) {
            throw new TypeConversionException("give a whole number from 1 to " + MOST);
        }
        return count;
    }
}
