package dev.layercast.tools.rx;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Panels above each other on one axis of time. It is a chart so that XChart can encode it. */
final class StackedChart extends XYChart {
    private static final int WIDTH = 900;
    private static final int HEADING_LINE = 20;
    private static final int TIME_AXIS_HEIGHT = 48;

    // Where every panel's plot begins and ends.
    private static final int LEFT = 85;
    private static final int RIGHT = 735;

    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);

    /** A line with its name in the legend. {@code dashes} are lengths on and off, or null for a solid line. */
    record Trace(String label, Traces.Line line, int rgb, float @Nullable [] dashes) {}

    /** Its axis spans at least {@code leastSpan}, from 0 if {@code fromZero}. The first trace sets the times. */
    record Panel(String axis, int height, boolean fromZero, double leastSpan, List<Trace> traces) {}

    private final List<String> heading;
    private final List<Panel> panels;

    StackedChart(List<String> heading, List<Panel> panels) {
        super(
                WIDTH,
                HEADING_LINE * heading.size()
                        + panels.stream().mapToInt(Panel::height).sum()
                        + TIME_AXIS_HEIGHT
                        + 4);
        this.heading = heading;
        this.panels = panels;
    }

    @Override
    public void paint(Graphics2D graphics, int width, int height) {
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
        graphics.setColor(Color.BLACK);
        graphics.setFont(FONT);
        int top = 0;
        for (String line : heading) {
            top += HEADING_LINE;
            graphics.drawString(line, LEFT, top);
        }
        top += 4;
        for (Panel panel : panels) {
            boolean isLowest = panel == panels.get(panels.size() - 1);
            paintAligned(graphics, chart(panel, isLowest), top);
            top += panel.height();
        }
    }

    /** XChart fits its margins to the labels, so a first painting finds them. */
    private static void paintAligned(Graphics2D graphics, XYChart chart, int top) {
        Graphics2D trial = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        chart.paint(trial, WIDTH, chart.getHeight());
        trial.dispose();
        double left = chart.getScreenXFromChart(chart.getStyler().getXAxisMin());
        double right = chart.getScreenXFromChart(chart.getStyler().getXAxisMax());
        double plotWidth = (right - left) / chart.getStyler().getPlotContentSize();
        double plotLeft = (left + right - plotWidth) / 2;
        graphics.translate(LEFT - plotLeft, top);
        chart.paint(graphics, (int) Math.round(WIDTH + RIGHT - LEFT - plotWidth), chart.getHeight());
        graphics.translate(plotLeft - LEFT, -top);
    }

    private static XYChart chart(Panel panel, boolean isLowest) {
        var chart = new XYChart(WIDTH, panel.height() + (isLowest ? TIME_AXIS_HEIGHT : 0));
        double[] seconds = panel.traces().get(0).line().seconds();
        List<Trace> shown =
                panel.traces().stream().filter(trace -> !trace.line().isEmpty()).toList();
        XYStyler styler = chart.getStyler();
        style(styler, isLowest);
        styler.setXAxisMin(seconds[0]).setXAxisMax(seconds[seconds.length - 1]);
        setRange(styler, panel, shown);
        styler.setLegendVisible(shown.isEmpty() || panel.traces().size() > 1);
        chart.setXAxisTitle("Time (s)");
        chart.setYAxisTitle(panel.axis());
        for (Trace trace : shown) {
            chart.addSeries(trace.label(), trace.line().seconds(), trace.line().values())
                    .setMarker(SeriesMarkers.NONE)
                    .setLineColor(new Color(trace.rgb()))
                    .setLineStyle(
                            new BasicStroke(1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, trace.dashes(), 0));
        }
        if (shown.isEmpty()) {
            chart.addSeries("not measured", new double[] {seconds[0]}, new double[] {0})
                    .setMarker(SeriesMarkers.NONE)
                    .setLineStyle(SeriesLines.NONE);
        }
        return chart;
    }

    private static void setRange(XYStyler styler, Panel panel, List<Trace> shown) {
        DoubleSummaryStatistics values = shown.stream()
                .flatMapToDouble(trace -> Arrays.stream(trace.line().values()))
                .filter(Double::isFinite)
                .summaryStatistics();
        double low = panel.fromZero() || shown.isEmpty() ? 0 : Math.floor(values.getMin());
        styler.setYAxisMin(low).setYAxisMax(Math.max(low + panel.leastSpan(), values.getMax()));
    }

    private static void style(XYStyler styler, boolean isLowest) {
        styler.setLocale(Locale.ROOT);
        styler.setXAxisTitleVisible(isLowest).setXAxisTicksVisible(isLowest);
        styler.setAxisTitleFont(FONT).setAxisTickLabelsFont(FONT.deriveFont(13f));
        styler.setPlotGridLinesColor(new Color(0xDDDDDD)).setPlotGridLinesStroke(new BasicStroke(0.6f));
        styler.setYAxisTickMarkSpacingHint(30);
        styler.setChartTitleVisible(false).setChartPadding(6).setLegendFont(FONT.deriveFont(12f));
        styler.setChartBackgroundColor(Color.WHITE).setLegendBorderColor(Color.WHITE);
        styler.setLegendPosition(Styler.LegendPosition.OutsideE).setLegendSeriesLineLength(30);
        styler.setPlotContentSize(0.94);
    }
}
