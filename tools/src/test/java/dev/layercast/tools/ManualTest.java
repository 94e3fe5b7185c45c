package dev.layercast.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The manual and the help agree with the commands' options. */
class ManualTest {
    private static final CommandLine TOP = Layercast.commandLine();

    /** A command on an indented line, up to what the shell would take. Synopses have brackets. */
    private static final Pattern EXAMPLE = Pattern.compile("(?m)(?:^ +|\\| )(?:\\./)?layercast ([a-z][^|&#\n]*)");

    @ParameterizedTest
    @ValueSource(strings = {"loopback", "tx", "channel", "rx", "analyse", "replay", "scan"})
    void everyOptionIsInTheManual(String command) throws IOException {
        String manual = manual();
        assertThat(spec(command).options())
                .isNotEmpty()
                .allSatisfy(option -> assertThat(option.names())
                        .anyMatch(name -> Pattern.compile("[ `]" + name + "[ `]")
                                .matcher(manual)
                                .find()));
    }

    @Test
    void everyExampleParses() throws IOException {
        var text = new StringBuilder(manual());
        for (CommandLine command : TOP.getSubcommands().values()) {
            text.append(String.join(
                            "\n", command.getCommandSpec().usageMessage().footer()))
                    .append('\n');
        }
        List<String> examples = EXAMPLE.matcher(text.toString().replace("\\\n", ""))
                .results()
                .map(example -> example.group(1).strip())
                .filter(line -> !line.contains("["))
                .distinct()
                .toList();
        assertThat(examples).hasSizeGreaterThan(50);
        for (String line : examples) {
            assertThatNoException().as(line).isThrownBy(() -> TOP.parseArgs(line.split(" +")));
        }
    }

    private static CommandSpec spec(String command) {
        return TOP.getSubcommands().get(command).getCommandSpec();
    }

    private static String manual() throws IOException {
        var text = new StringBuilder(Files.readString(Path.of("..", "README.md")));
        try (var pages = Files.newDirectoryStream(Path.of("..", "docs"), "*.md")) {
            for (Path page : pages) {
                text.append(Files.readString(page));
            }
        }
        return text.toString();
    }
}
