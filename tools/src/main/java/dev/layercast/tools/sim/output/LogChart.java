package dev.layercast.tools.sim.output;

import dev.layercast.tools.sim.engine.Interval;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Lines with intervals over a logarithmic axis, as SVG or PNG. */
final class LogChart {
    private static final int HEIGHT = 480;
    private static final int PLOT_WIDTH = 700;
    private static final int LEGEND_ROW = 23;
    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);

    /** One marker of a line. An interval of no width is not drawn. */
    record Mark(double x, double y, Interval interval) {
        Mark(double x, double y) {
            this(x, y, new Interval(y, y));
        }
    }

    /** A line, with its name in the legend. */
    record Line(String label, Look look, List<Mark> marks) {
        /** A logarithmic axis has no place for 0, or for NaN. */
        Line aboveZero() {
            return new Line(
                    label, look, marks.stream().filter(mark -> mark.y() > 0).toList());
        }
    }

    private final XYChart chart;

    /** Every line has a mark, and every mark lies above 0. */
    LogChart(String title, String xTitle, String yTitle, List<Line> lines) {
        int letters =
                lines.stream().mapToInt(line -> line.label().length()).max().orElseThrow();
        chart = new XYChart(PLOT_WIDTH + 7 * letters, Math.max(HEIGHT, 60 + LEGEND_ROW * lines.size()));
        chart.setTitle(title);
        chart.setXAxisTitle(xTitle);
        chart.setYAxisTitle(yTitle);
        style(
                chart.getStyler(),
                lines.stream().flatMap(line -> line.marks().stream()).toList());
        lines.forEach(this::add);
    }

    byte[] svg() throws IOException {
        return Images.svg(chart);
    }

    byte[] png() throws IOException {
        return Images.png(chart);
    }

    private void add(Line line) {
        Color colour = line.look().colour();
        XYSeries series = chart.addSeries(
                line.label(),
                line.marks().stream().mapToDouble(Mark::x).toArray(),
                line.marks().stream().mapToDouble(Mark::y).toArray());
        series.setMarker(line.look().marker())
                .setMarkerColor(colour)
                .setLineColor(colour)
                .setLineStyle(line.look().stroke());
        // XChart's own error bars are symmetric, so each interval is a series of two points.
        double floor = chart.getStyler().getYAxisMin();
        for (Mark mark : line.marks()) {
            if (mark.interval().high() > 1.1 * mark.interval().low()) {
                double[] ends = {
                    Math.max(floor, mark.interval().low()), mark.interval().high()
                };
                XYSeries bar = chart.addSeries(line.label() + "@" + mark.x(), new double[] {mark.x(), mark.x()}, ends);
                bar.setMarker(SeriesMarkers.NONE)
                        .setLineColor(colour)
                        .setLineStyle(new BasicStroke(0.7f))
                        .setShowInLegend(false);
            }
        }
    }

    private static void style(XYStyler styler, List<Mark> marks) {
        double lowest =
                Math.floor(Math.log10(marks.stream().mapToDouble(Mark::y).min().orElseThrow()));
        double highest = Math.ceil(Math.log10(
                marks.stream().mapToDouble(mark -> mark.interval().high()).max().orElseThrow()));
        styler.setYAxisLogarithmic(true).setYAxisLogarithmicDecadeOnly(true);
        styler.setYAxisMin(Math.pow(10, Math.min(lowest, highest - 1))).setYAxisMax(Math.pow(10, highest));
        styler.setYAxisDecimalPattern("0E0");
        styler.setLocale(Locale.ROOT);
        styler.setAxisTitleFont(FONT).setAxisTickLabelsFont(FONT);
        styler.setPlotGridLinesColor(new Color(0xDDDDDD)).setPlotGridLinesStroke(new BasicStroke(0.6f));
        styler.setChartTitleFont(FONT).setLegendFont(FONT.deriveFont(12f));
        styler.setChartBackgroundColor(Color.WHITE).setLegendBorderColor(Color.WHITE);
        styler.setLegendPosition(Styler.LegendPosition.OutsideE).setLegendSeriesLineLength(44);
        styler.setPlotContentSize(0.96).setMarkerSize(7);
    }
}
