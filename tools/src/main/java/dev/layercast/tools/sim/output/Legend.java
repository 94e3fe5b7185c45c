package dev.layercast.tools.sim.output;

import dev.layercast.io.bytes.Text;
import dev.layercast.receiver.links.Priority;
import dev.layercast.tools.sim.engine.Labelled;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names the lines of one plot by the options in which they differ, and gives each its look. */
final class Legend {
    private final List<? extends Labelled> all;
    private final List<String> varied;
    private final boolean layered;

    Legend(List<? extends Labelled> all) {
        this.all = all;
        varied = all.get(0).options().keySet().stream()
                .filter(name -> all.stream()
                                .map(series -> value(series, name))
                                .filter(value -> !value.isEmpty())
                                .distinct()
                                .count()
                        > 1)
                .toList();
        layered = all.stream().map(Labelled::layer).distinct().count() > 1;
    }

    String label(Labelled series) {
        Stream<String> options = varied.stream()
                .filter(name -> !value(series, name).isEmpty())
                .map(name -> name + " " + Text.printable(value(series, name)));
        Stream<String> layer =
                layered || varied.isEmpty() ? Stream.of(series.layer().name()) : Stream.empty();
        return Stream.concat(options, layer).collect(Collectors.joining(", "));
    }

    /** The first option that varies sets the shape, the others the dashes, and the layer whether it is filled. */
    Look look(Labelled series) {
        int split = Math.min(1, varied.size());
        int shape = rank(series, varied.subList(0, split));
        int dash = rank(series, varied.subList(split, varied.size()));
        if (varied.size() < 2 && layered) {
            dash = all.stream().map(Labelled::layer).distinct().toList().indexOf(series.layer());
        }
        return new Look(shape, dash, layered ? series.layer() == Priority.LP : dash % 2 == 0);
    }

    private int rank(Labelled series, List<String> names) {
        Function<Labelled, List<String>> key =
                one -> names.stream().map(name -> value(one, name)).toList();
        return all.stream().map(key).distinct().toList().indexOf(key.apply(series));
    }

    private static String value(Labelled series, String option) {
        return series.options().getOrDefault(option, "");
    }
}
