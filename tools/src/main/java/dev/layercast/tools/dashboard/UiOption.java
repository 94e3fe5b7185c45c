package dev.layercast.tools.dashboard;

import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.TypeConversionException;

/** Reads the optional value of {@code --ui}, so that {@code rx --ui IN} does not take the input for a port. */
public final class UiOption implements IParameterPreprocessor, ITypeConverter<ListenAddress> {
    public static final String DEFAULT_PORT = "8420";

    @Override
    public boolean preprocess(Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> info) {
        boolean isAttached = "=".equals(info.get("separator"));
        if (!isAttached && (rest.isEmpty() || !rest.peek().matches("(?!hackrf:|soapy:)(.*:)?-?\\d+"))) {
            rest.push(DEFAULT_PORT);
        }
        return false;
    }

    @Override
    public ListenAddress convert(String text) {
        try {
            return ListenAddress.parse(text);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }
}
