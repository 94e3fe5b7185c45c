package dev.layercast.tools.sim.output;

import dev.layercast.receiver.links.Figure;
import dev.layercast.tools.sim.engine.Point;
import dev.layercast.tools.sim.engine.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Each measured bit error rate with its link's formulas: one marker for a curve, and one kind of dash for a formula. */
final class TheoryLines {
    private TheoryLines() {}

    /** Empty if no formula applies to any curve. */
    static List<LogChart.Line> of(List<Series> all) {
        var legend = new Legend(all);
        var lines = new ArrayList<LogChart.Line>();
        for (int shape = 0; shape < all.size(); shape++) {
            Series series = all.get(shape);
            String label = legend.label(series) + ": ";
            List<Figure> figures = series.curve().link().figures();
            if (Double.isNaN(series.points().get(0).counts().figure(0))) {
                continue;
            }
            lines.add(new LogChart.Line(
                    label + "BER",
                    new Look(shape, 0, false),
                    marks(series, point -> point.counts().ber())));
            for (Figure figure : figures) {
                int index = figures.indexOf(figure);
                lines.add(new LogChart.Line(
                        label + figure.title(),
                        new Look(shape, 1 + index, true),
                        marks(series, point -> point.counts().figure(index))));
            }
        }
        return lines;
    }

    private static List<LogChart.Mark> marks(Series series, ToDoubleFunction<Point> rate) {
        return series.points().stream()
                .map(point -> new LogChart.Mark(point.snrDb(), rate.applyAsDouble(point)))
                .toList();
    }
}
