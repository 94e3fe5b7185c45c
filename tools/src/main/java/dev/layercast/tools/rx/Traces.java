package dev.layercast.tools.rx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Figures against time, in bounded memory: when the bins are full, neighbours are merged. */
final class Traces {
    /** More than a printed figure can show. */
    static final int MOST_BINS = 1024;

    private final int count;
    private final List<Bin> bins = new ArrayList<>();
    private long intervalsPerBin = 1;

    /** A line's corners, with NaN in its gaps. */
    record Line(double[] seconds, double[] values) {
        boolean isEmpty() {
            return Arrays.stream(values).allMatch(Double::isNaN);
        }
    }

    private final class Bin {
        final double[] sums = new double[count];
        final double[] weights = new double[count];
        final double[] lowest = new double[count];
        double fromSeconds;
        double toSeconds;
        long intervals;

        void add(int trace, double sum, double weight, double low) {
            if (weight > 0) {
                lowest[trace] = weights[trace] > 0 ? Math.min(lowest[trace], low) : low;
                sums[trace] += sum;
                weights[trace] += weight;
            }
        }
    }

    Traces(int count) {
        this.count = count;
    }

    /** Starts the next interval. */
    void begin(double fromSeconds, double toSeconds) {
        if (bins.size() == MOST_BINS && last().intervals == intervalsPerBin) {
            halve();
        }
        if (bins.isEmpty() || last().intervals == intervalsPerBin) {
            bins.add(new Bin());
            last().fromSeconds = fromSeconds;
        }
        last().toSeconds = toSeconds;
        last().intervals++;
    }

    /** A figure of the present interval. One that is not finite was not measured. */
    void add(int trace, double value, double weight) {
        if (Double.isFinite(value)) {
            last().add(trace, value * weight, weight, value);
        }
    }

    /** How many intervals make one step of a line. */
    long intervalsPerBin() {
        return intervalsPerBin;
    }

    Line mean(int trace) {
        return line(bin -> bin.sums[trace] / bin.weights[trace]);
    }

    Line lowest(int trace) {
        return line(bin -> bin.weights[trace] > 0 ? bin.lowest[trace] : Double.NaN);
    }

    /** Each run of equal bins is one level step, so that a bin between two gaps shows and dashes run on. */
    private Line line(ToDoubleFunction<Bin> value) {
        double[] seconds = new double[2 * bins.size()];
        double[] values = new double[seconds.length];
        int corners = 0;
        for (Bin bin : bins) {
            double level = value.applyAsDouble(bin);
            if (corners == 0 || level != values[corners - 1]) {
                seconds[corners] = bin.fromSeconds;
                values[corners++] = level;
                values[corners++] = level;
            }
            seconds[corners - 1] = bin.toSeconds;
        }
        return new Line(Arrays.copyOf(seconds, corners), Arrays.copyOf(values, corners));
    }

    private void halve() {
        for (int i = 0; i < MOST_BINS / 2; i++) {
            Bin first = bins.get(2 * i);
            Bin second = bins.get(2 * i + 1);
            for (int trace = 0; trace < count; trace++) {
                first.add(trace, second.sums[trace], second.weights[trace], second.lowest[trace]);
            }
            first.toSeconds = second.toSeconds;
            first.intervals += second.intervals;
            bins.set(i, first);
        }
        bins.subList(MOST_BINS / 2, MOST_BINS).clear();
        intervalsPerBin *= 2;
    }

    private Bin last() {
        return bins.get(bins.size() - 1);
    }
}
