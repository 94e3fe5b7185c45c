package dev.layercast.tools.analyse;

import dev.layercast.io.bytes.RefusedException;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.tools.cli.SampleOptions;
import dev.layercast.tools.cli.SignalOptions;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.endpoints.Endpoints;
import dev.layercast.tools.endpoints.SampleInput;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A recording and how to read it, in words that can travel to another machine.
 *
 * @param options the sample and signal options, as they were typed
 */
record RecordingFile(String path, List<String> options) implements Serializable {
    private static final class Parsed {
        @Mixin
        final SampleOptions samples = new SampleOptions();

        @Mixin
        final SignalOptions signal = new SignalOptions();
    }

    /** The options of a parsed command that bear on reading, in the order of their names. */
    static List<String> optionsOf(CommandLine command) {
        var own = new CommandLine(new Parsed()).getCommandSpec();
        return command.getParseResult().matchedOptions().stream()
                .filter(option -> own.findOption(option.longestName()) != null)
                .flatMap(RecordingFile::words)
                .sorted()
                .toList();
    }

    /** The same, from any working folder. */
    RecordingFile absolute() {
        return new RecordingFile(Path.of(path).toAbsolutePath().toString(), options);
    }

    SampleInput open(Consumer<String> notes) throws IOException {
        if (!Endpoints.isFile(path)) {
            throw new RefusedException(
                    path, "is a pipe or a folder, and analyse reads its input many times; name a file");
        }
        Parsed parsed = parse();
        return new Endpoints(false, notes)
                .samplesIn(path, parsed.samples, Endpoints.FormatOption.OVERRIDES, parsed.signal.bandwidth());
    }

    /** With the hints that narrow the search. */
    ReceiverSettings settings() {
        return parse().signal.narrow(ReceiverSettings.defaults());
    }

    private Parsed parse() {
        var parsed = new Parsed();
        Spellings.register(new CommandLine(parsed)).setExpandAtFiles(false).parseArgs(options.toArray(String[]::new));
        return parsed;
    }

    private static Stream<String> words(OptionSpec option) {
        return option.originalStringValues().stream().map(value -> option.longestName() + "=" + value);
    }
}
