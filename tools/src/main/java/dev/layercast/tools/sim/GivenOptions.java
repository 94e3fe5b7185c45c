package dev.layercast.tools.sim;

import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.sim.engine.Plan;
import java.util.Comparator;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The options of a link's command, once they have been parsed. */
record GivenOptions(CommandSpec spec) {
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
                .map(option -> option.longestName() + "=" + Spellings.of(option.getValue()))
                .collect(Collectors.joining(" ", "layercast sim " + spec.name() + " ", ""));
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
}
