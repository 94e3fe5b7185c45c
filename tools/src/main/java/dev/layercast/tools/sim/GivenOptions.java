package dev.layercast.tools.sim;

import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.sim.engine.Plan;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The options of a link's command, once they have been parsed.
 *
 * @param fileContents what the files that they name held, in words
 */
record GivenOptions(CommandSpec spec, Optional<String> fileContents) {
    /** Options that have no bearing on what is written. */
    private static final Set<String> UNRECORDED = Set.of("--out", "--threads", "--spark", "--help", "--version");

    /**
     * With every default spelled out, so that it means the same whatever was typed. A folder is known by it, so an
     * option that joins a released link must be null unless it is given.
     */
    String command() {
        return spec.options().stream()
                .filter(option -> option.getValue() != null && !UNRECORDED.contains(option.longestName()))
                .sorted(Comparator.comparing(OptionSpec::longestName))
                .flatMap(GivenOptions::words)
                .collect(Collectors.joining(
                        " ",
                        "layercast sim " + spec.name() + " ",
                        fileContents.map(" # "::concat).orElse("")));
    }

    /** Where the run goes without {@code --out}. */
    String folderName() {
        return "sim-%s-%08x".formatted(spec.name(), command().hashCode());
    }

    /** The names of those that were given a value of their own, and that every curve passes over. */
    Stream<String> idleIn(Plan plan) {
        return spec.options().stream()
                .filter(option -> !Objects.equals(option.getValue(), option.initialValue()))
                .map(OptionSpec::longestName)
                .filter(name -> plan.curves().stream()
                        .allMatch(curve -> "".equals(curve.options().get(name.substring(2)))));
    }

    private static Stream<String> words(OptionSpec option) {
        Object value = option.getValue();
        boolean isRepeated = value instanceof List && option.splitRegex().isEmpty();
        return (isRepeated ? ((List<?>) value).stream() : Stream.of(value))
                .map(use -> option.longestName() + "=" + Spellings.forShell(Spellings.of(use)));
    }
}
