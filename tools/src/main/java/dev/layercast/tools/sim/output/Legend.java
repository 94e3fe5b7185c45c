package dev.layercast.tools.sim.output;

import dev.layercast.receiver.links.Priority;
import dev.layercast.tools.sim.engine.Series;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names the lines of one plot by the options in which they differ, and gives each its look. */
final class Legend {
    private final List<Series> all;
    private final List<String> varied;
    private final boolean layered;

    Legend(List<Series> all) {
        this.all = all;
        varied = all.get(0).curve().options().keySet().stream()
                .filter(name -> all.stream()
                                .map(series -> value(series, name))
                                .filter(value -> !value.isEmpty())
                                .distinct()
                                .count()
                        > 1)
                .toList();
        layered = all.stream().map(Series::layer).distinct().count() > 1;
    }

    String label(Series series) {
        Stream<String> options = varied.stream()
                .filter(name -> !value(series, name).isEmpty())
                .map(name -> name + " " + value(series, name));
        Stream<String> layer =
                layered || varied.isEmpty() ? Stream.of(series.layer().name()) : Stream.empty();
        return Stream.concat(options, layer).collect(Collectors.joining(", "));
    }

    /** The first option that varies sets the shape, the others the dashes, and the layer whether it is filled. */
    Look look(Series series) {
        int split = Math.min(1, varied.size());
        int shape = rank(series, varied.subList(0, split));
        int dash = rank(series, varied.subList(split, varied.size()));
        if (varied.size() < 2 && layered) {
            dash = all.stream().map(Series::layer).distinct().toList().indexOf(series.layer());
        }
        return new Look(shape, dash, layered ? series.layer() == Priority.LP : dash % 2 == 0);
    }

    private int rank(Series series, List<String> names) {
        Function<Series, List<String>> key =
                one -> names.stream().map(name -> value(one, name)).toList();
        return all.stream().map(key).distinct().toList().indexOf(key.apply(series));
    }

    private static String value(Series series, String option) {
        return series.curve().options().getOrDefault(option, "");
    }
}
