package dev.layercast.tools.dashboard;

import dev.layercast.receiver.Layer;
import dev.layercast.tools.dashboard.Stretch.Rates;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Stretches in a row, as the columns that the page plots.
 *
 * @param seconds the middle of each
 * @param cnDbByAntenna a column for each antenna, if there are several
 */
@SuppressWarnings("ArrayRecordComponent")
record Series(
        double fromSeconds,
        double toSeconds,
        double[] seconds,
        double[] cnDb,
        double[] lowestCnDb,
        List<double[]> cnDbByAntenna,
        LayerSeries hp,
        LayerSeries lp) {
    /** The last three are those of {@link Rates}. */
    @SuppressWarnings("ArrayRecordComponent")
    record LayerSeries(double[] marginDb, double[] good, double[] rescued, double[] lost) {}

    static Series of(List<Stretch> stretches) {
        return new Series(
                stretches.isEmpty() ? 0 : stretches.get(0).fromSeconds(),
                stretches.isEmpty() ? 0 : stretches.get(stretches.size() - 1).toSeconds(),
                column(stretches, Stretch::middleSeconds),
                column(stretches, stretch -> stretch.measured().cnDb()),
                column(stretches, Stretch::lowestCnDb),
                byAntenna(stretches),
                of(stretches, Layer.HP),
                of(stretches, Layer.LP));
    }

    private static List<double[]> byAntenna(List<Stretch> stretches) {
        int antennas = stretches.isEmpty() ? 1 : stretches.get(0).measured().antennas();
        if (antennas == 1) {
            return List.of();
        }
        List<List<Double>> rows = stretches.stream()
                .map(stretch -> stretch.measured().cnDbByAntenna())
                .toList();
        return IntStream.range(0, antennas)
                .mapToObj(antenna -> column(rows, row -> row.get(antenna)))
                .toList();
    }

    /** Between two blocks, the rates stay those of the earlier. */
    private static LayerSeries of(List<Stretch> stretches, Layer layer) {
        var rates = new ArrayList<Rates>();
        Stretch due = Stretch.NONE;
        for (Stretch stretch : stretches) {
            if (stretch.measured().expected(layer) > 0
                    || stretch.fromSeconds() - due.toSeconds() > due.blockSeconds()) {
                due = stretch;
            }
            rates.add(due.rates(layer));
        }
        return new LayerSeries(
                column(stretches, stretch -> stretch.marginDb(layer)),
                column(rates, Rates::good),
                column(rates, Rates::rescued),
                column(rates, Rates::lost));
    }

    private static <T> double[] column(List<T> rows, ToDoubleFunction<T> cell) {
        return rows.stream().mapToDouble(cell).toArray();
    }
}
