package dev.layercast.tools.sim.output;

import dev.layercast.receiver.links.Figure;
import dev.layercast.receiver.links.Priority;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.sim.engine.Labelled;
import dev.layercast.tools.sim.engine.Measure;
import dev.layercast.tools.sim.engine.Point;
import dev.layercast.tools.sim.engine.Series;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/** The plots of a run: both error rates and each figure of the link, for all layers together and for each alone. */
public final class Plots {
    private final RunFolder folder;
    private final String title;
    private final String snrName;

    /** {@code snrName} says what the link means by SNR. */
    public Plots(RunFolder folder, String title, String snrName) {
        this.folder = folder;
        this.title = title;
        this.snrName = snrName;
    }

    /** Draws the plots of some lines. {@code suffix} ends the name of each file. */
    interface View<T> {
        void draw(List<T> lines, String suffix, String heading) throws IOException;
    }

    public void write(List<Series> all) throws IOException {
        togetherAndByLayer(all, this::write);
    }

    /** Draws all the lines and then, if there are several layers, those of each. The tables must have been written. */
    <T extends Labelled> void togetherAndByLayer(List<T> all, View<T> view) throws IOException {
        Images.draw("the tables are written", () -> {
            view.draw(all, "", title);
            List<Priority> layers = all.stream().map(Labelled::layer).distinct().toList();
            for (Priority layer : layers.size() > 1 ? layers : List.<Priority>of()) {
                List<T> own = all.stream().filter(line -> line.layer() == layer).toList();
                view.draw(own, "-" + Spellings.of(layer), title + ", " + layer.name());
            }
        });
    }

    private void write(List<Series> all, String suffix, String heading) throws IOException {
        for (Measure measure : Measure.values()) {
            String axis = measure == Measure.BER ? "Bit error rate" : "Block error rate";
            plot(
                    Spellings.of(measure) + suffix,
                    heading,
                    axis,
                    all,
                    point -> new LogChart.Mark(
                            point.snrDb(), measure.of(point.counts()), measure.interval(point.counts())));
        }
        if (all.get(0).curve().link().figuresAreTheory()) {
            draw("theory" + suffix, heading, "Error rate", TheoryLines.of(all));
            return;
        }
        List<Figure> figures = all.get(0).curve().link().figures();
        for (Figure figure : figures) {
            plot(
                    figure.key() + suffix,
                    heading,
                    figure.title(),
                    all,
                    point -> new LogChart.Mark(point.snrDb(), point.counts().figure(figures.indexOf(figure))));
        }
    }

    private void plot(String name, String heading, String axis, List<Series> all, Function<Point, LogChart.Mark> mark)
            throws IOException {
        var legend = new Legend(all);
        List<LogChart.Line> lines = all.stream()
                .map(series -> new LogChart.Line(
                        legend.label(series),
                        legend.look(series),
                        series.points().stream().map(mark).toList()))
                .toList();
        draw(name, heading, axis, lines);
    }

    /** A plot with nothing to show is left out. */
    void draw(String name, String heading, String axis, List<LogChart.Line> all) throws IOException {
        List<LogChart.Line> lines = all.stream()
                .map(LogChart.Line::aboveZero)
                .filter(line -> !line.marks().isEmpty())
                .toList();
        if (!lines.isEmpty()) {
            var chart = new LogChart(heading, snrName + " (dB)", axis, lines);
            folder.write(name + ".svg", chart.svg());
            folder.write(name + ".png", chart.png());
        }
    }
}
