package dev.layercast.tools;

import dev.layercast.tools.cli.Spellings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * Every option of every command, one a line, with values that it takes:
 * {@code tx --output=OUT : --fft : 1k=1K 2k=2K}. Spellings that are joined by {@code =} mean the same, and the others
 * differ. A {@code .} stands for the option without a value.
 */
final class CommandListing {
    private static final String SEPARATOR = " : ";
    private static final String NO_VALUE = ".";

    /** Tried on every option that does not take just any text, besides the values that it lists. */
    private static final List<String> TRIED = List.of(
            ("1 2 2.0 2e0 -2 0.5 2dB 2ppm 2s 2k 2000 2kHz 2M 2e6 2MHz 2Msps 2.19G 64e6/7 1,2 0:10:0.5 dvb-t DVB-SH 16-QAM"
                            + " 5M 5MHz none short long 5/48/1/0/0 5,48,1,0,0 9000 0.0.0.0:9000 auto")
                    .split(" "));

    private final CommandLine top;

    CommandListing(CommandLine top) {
        this.top = top;
    }

    /** Prints the listing of the Layercast on the class path. */
    public static void main(String[] arguments) {
        new CommandListing(Layercast.commandLine()).lines().forEach(System.out::println);
    }

    List<String> lines() {
        return lines(top.getCommandSpec(), "").toList();
    }

    /** Whether a line of an earlier listing is still true. */
    boolean holds(String line) {
        String[] parts = line.split(SEPARATOR);
        List<String> spellings = List.of(parts[2].split("[ =]"));
        return line.equals(line(parts[0], parts[1], spellings));
    }

    private Stream<String> lines(CommandSpec command, String path) {
        var start = new StringBuilder(path);
        command.positionalParameters().stream()
                .filter(parameter -> parameter.arity().min() > 0)
                .forEach(parameter -> start.append(' ').append(parameter.paramLabel()));
        command.options().stream()
                .filter(OptionSpec::required)
                .forEach(option -> start.append(' ').append(option.longestName() + "=" + option.paramLabel()));
        Stream<String> own = command.options().stream()
                .flatMap(option -> Stream.of(option.names())
                        .map(name -> line(
                                option.required()
                                        ? path.strip()
                                        : start.toString().strip(),
                                name,
                                spellings(option))));
        return Stream.concat(
                own,
                command.subcommands().entrySet().stream()
                        .flatMap(below -> lines(below.getValue().getCommandSpec(), path + " " + below.getKey())));
    }

    private static Collection<String> spellings(OptionSpec option) {
        var spellings = new LinkedHashSet<String>();
        if (option.arity().min() == 0) {
            spellings.add(NO_VALUE);
        }
        Spellings.listedBy(option).forEach(value -> spellings.addAll(List.of(value, value.toUpperCase(Locale.ROOT))));
        if (option.type() == String.class || option.type() == Path.class) {
            spellings.addAll(List.of("NAME", "-"));
        } else if (option.arity().max() > 0) {
            spellings.addAll(TRIED);
        }
        return spellings;
    }

    private String line(String start, String option, Collection<String> spellings) {
        Map<String, List<String>> byMeaning = new LinkedHashMap<>();
        for (String spelling : spellings) {
            meaning(start, option, spelling)
                    .ifPresent(meaning -> byMeaning
                            .computeIfAbsent(meaning, unseen -> new ArrayList<>())
                            .add(spelling));
        }
        List<String> groups =
                byMeaning.values().stream().map(same -> String.join("=", same)).toList();
        return String.join(SEPARATOR, start, option, String.join(" ", groups));
    }

    /** Empty if the command line is refused. */
    private Optional<String> meaning(String start, String option, String spelling) {
        String words = start + " " + option + (spelling.equals(NO_VALUE) ? "" : " " + spelling);
        try {
            ParseResult parsed = top.parseArgs(words.strip().split(" "));
            while (parsed.hasSubcommand()) {
                parsed = parsed.subcommand();
            }
            return Optional.ofNullable(parsed.matchedOption(option))
                    .map(matched -> String.valueOf(matched.typedValues()));
        } catch (ParameterException refused) {
            return Optional.empty();
        }
    }
}
