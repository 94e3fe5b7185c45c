package dev.layercast.tools;

import dev.layercast.tools.cli.Spellings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Writes the bash completion for the release archive. picocli's own completes no file names, and mixes up the values of
 * options that share a label.
 */
public final class Completion {
    private static final String SCRIPT = """
            # Completes Layercast's commands, options and values in bash, and otherwise file names.
            _layercast() {
                local command=layercast word=${COMP_WORDS[COMP_CWORD]} choices earlier
                for earlier in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
                    case "$command $earlier" in
                        %s) command+=" $earlier" ;;
                    esac
                done
                case "$command: ${COMP_WORDS[COMP_CWORD - 1]} $word" in
            %s    esac
                COMPREPLY=($(compgen -W "${choices-}" -- "$word"))
            }
            complete -F _layercast -o default layercast
            """;

    private Completion() {}

    /** The one argument is the file to write. */
    public static void main(String[] arguments) throws IOException {
        Files.writeString(Path.of(arguments[0]), script());
    }

    static String script() {
        var names = new ArrayList<String>();
        var cases = new StringBuilder();
        add(Layercast.commandLine().getCommandSpec(), names, cases);
        return SCRIPT.formatted(String.join(" | ", names), cases);
    }

    /** A case is matched against the command, the previous word and the word so far; the first that fits counts. */
    private static void add(CommandSpec command, List<String> names, StringBuilder cases) {
        command.subcommands().values().forEach(below -> add(below.getCommandSpec(), names, cases));
        String name = command.qualifiedName();
        names.add("'" + name + "'");
        var options = new ArrayList<String>();
        for (OptionSpec option : command.options()) {
            if (!option.hidden()) {
                options.add(option.longestName());
                List<String> values = Spellings.listedBy(option);
                if (!values.isEmpty()) {
                    addCase(cases, "'" + name + ": " + option.longestName() + " '*", values);
                }
            }
        }
        addCase(cases, "'" + name + ": '*' -'*", options);
        addCase(cases, "'" + name + ": '*", command.subcommands().keySet());
    }

    private static void addCase(StringBuilder cases, String pattern, Iterable<String> choices) {
        cases.append("        " + pattern + ") choices='" + String.join(" ", choices) + "' ;;\n");
    }
}
