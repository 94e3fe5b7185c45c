package dev.layercast.tools.sim;

import dev.layercast.io.bytes.Text;
import dev.layercast.receiver.links.Limit;
import dev.layercast.receiver.links.Link;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.sim.engine.Curve;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Walks through every combination of a link's options. The link's command is asked for a link once for each, and takes
 * its values from here, so an option that does not apply to some combinations makes no curves for them.
 */
final class Choices {
    private static final int MOST_CURVES = 200;

    /** Which of an option's values is taken, and out of how many. */
    private record Pick(int index, int count) {}

    /** One for each option that this combination has taken so far. */
    private final List<Pick> path = new ArrayList<>();

    private final Map<String, String> values = new LinkedHashMap<>();
    private int depth;

    private Choices() {}

    static List<Curve> curves(Function<Choices, Link> command) {
        var choices = new Choices();
        var curves = new ArrayList<Curve>();
        do {
            if (curves.size() == MOST_CURVES) {
                throw new IllegalArgumentException(
                        "the lists make more than " + MOST_CURVES + " curves; split the run");
            }
            Link link = command.apply(choices);
            curves.add(new Curve(new LinkedHashMap<>(choices.values), link));
        } while (choices.advance());
        return curves;
    }

    /** This combination's value of an option. A value that is listed twice counts once. */
    <T> T of(String option, List<T> listed) {
        T value = pick(option, listed);
        values.put(option, Text.printable(Spellings.of(value)));
        return value;
    }

    /** As {@link #of(String, List)} if the option was given. Otherwise it gives null, and the run has no such column. */
    <T> @Nullable T ofGiven(String option, @Nullable List<T> listed) {
        return listed == null ? null : of(option, listed);
    }

    /** One value from each use of a repeatable option. Without any, the run has no such column. */
    <T> List<T> ofEachUse(String option, @Nullable List<Alternatives<T>> uses) {
        var picked = new ArrayList<T>();
        for (Alternatives<T> use : Objects.requireNonNullElse(uses, List.<Alternatives<T>>of())) {
            T value = pick(option, use.values());
            picked.add(value);
            values.merge(option, use.speller().apply(value), (before, more) -> before + " " + more);
        }
        return picked;
    }

    /** As {@link #of(String, List)}, refusing a value past the link's limit. */
    <T extends Number> T of(String option, List<T> listed, Limit limit) {
        T value = of(option, listed);
        limit.require("--" + option, value.doubleValue());
        return value;
    }

    /** As {@link #of(String, List)}, refusing a value that other links take and this one does not. */
    <T> T of(String option, List<T> listed, List<T> offered) {
        T value = of(option, listed);
        if (!offered.contains(value)) {
            String all =
                    Spellings.of(offered).replaceFirst(",([^,]*)$", " or $1").replace(",", ", ");
            throw new IllegalArgumentException(
                    "this link has no " + option + " " + Spellings.of(value) + "; use " + all);
        }
        return value;
    }

    /** As {@link #of(String, List)} where the option applies. Elsewhere it gives null and keeps an empty column. */
    <T> @Nullable T ofIf(boolean applies, String option, List<T> listed) {
        values.put(option, "");
        return applies ? of(option, listed) : null;
    }

    /** As {@link #ofIf(boolean, String, List)}, for a setting that needs some value even where it has no effect. */
    <T> T ofIf(boolean applies, String option, List<T> listed, T elsewhere) {
        return Objects.requireNonNullElse(ofIf(applies, option, listed), elsewhere);
    }

    /** As {@link #ofIf(boolean, String, List, Object)}, refusing a value past the link's limit. */
    <T extends Number> T ofIf(boolean applies, String option, List<T> listed, T elsewhere, Limit limit) {
        values.put(option, "");
        return applies ? of(option, listed, limit) : elsewhere;
    }

    /** The values of an option whose default depends on other options. */
    static <T> List<T> or(@Nullable List<T> given, T usual) {
        return given == null ? List.of(usual) : given;
    }

    private <T> T pick(String option, List<T> listed) {
        List<T> distinct = listed.stream().distinct().toList();
        if (distinct.isEmpty()) {
            throw new IllegalArgumentException("--" + option + " needs a value");
        }
        if (depth == path.size()) {
            path.add(new Pick(0, distinct.size()));
        }
        return distinct.get(path.get(depth++).index());
    }

    private boolean advance() {
        depth = 0;
        values.clear();
        while (!path.isEmpty()) {
            Pick last = path.remove(path.size() - 1);
            if (last.index() + 1 < last.count()) {
                path.add(new Pick(last.index() + 1, last.count()));
                return true;
            }
        }
        return false;
    }
}
