package dev.layercast.tools.sim.engine;

import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.links.Priority;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One curve on its way up the SNR range. Batches are numbered within a point and summed strictly in that order, and
 * each layer stops by its own counts. Work that was started ahead and proves needless is dropped, so the sums do not
 * depend on how much ran at once.
 */
final class CurveSweep {
    private final Plan plan;
    private final Curve curve;
    private final Map<Priority, List<Point>> points = new EnumMap<>(Priority.class);

    /** Carries on from {@code earlier}, which may be empty. */
    CurveSweep(Plan plan, Curve curve, Map<Priority, List<Point>> earlier) {
        this.plan = plan;
        this.curve = curve;
        points.putAll(earlier);
        for (Priority layer : curve.link().layers()) {
            points.put(layer, new ArrayList<>(earlier.getOrDefault(layer, List.of())));
        }
    }

    Map<Priority, List<Point>> points() {
        return points;
    }

    Stream<Series> series() {
        return points.entrySet().stream()
                .filter(entry -> curve.link().layers().contains(entry.getKey()))
                .map(entry -> new Series(curve, entry.getKey(), List.copyOf(entry.getValue())));
    }

    /** The index of the point in hand, or the number of points when all is done. */
    int position() {
        return curve.link().layers().stream()
                .map(points::get)
                .mapToInt(this::position)
                .min()
                .orElse(plan.snr().points());
    }

    boolean isDone() {
        return position() == plan.snr().points();
    }

    /** The next batches of the point in hand: at least one and at most {@code most}. A trial has one a point. */
    List<Batch> next(int most) {
        int position = position();
        if (curve.link() instanceof Trial trial) {
            return IntStream.range(
                            position, Math.min(position + most, plan.snr().points()))
                    .mapToDouble(plan.snr()::db)
                    .mapToObj(db -> new Batch(trial, db, seed(db, 0), Set.copyOf(trial.layers()), 0))
                    .toList();
        }
        var layers = EnumSet.noneOf(Priority.class);
        long counted = 0;
        for (var entry : points.entrySet()) {
            List<Point> line = entry.getValue();
            if (position(line) == position) {
                layers.add(entry.getKey());
                counted = position < line.size() ? line.get(position).counts().blocks() : 0;
            }
        }
        double snrDb = plan.snr().db(position);
        int size = curve.link().blocksPerBatch();
        var batches = new ArrayList<Batch>();
        for (long first = counted; first < plan.maxBlocks() && batches.size() < most; first += size) {
            int blocks = (int) Math.min(size, plan.maxBlocks() - first);
            batches.add(new Batch(curve.link(), snrDb, seed(snrDb, first / size), layers, blocks));
        }
        return batches;
    }

    /** Takes the counts of the batches from {@link #next}, in their order. */
    void add(Batch batch, Map<Priority, Counts> counts) {
        counts.forEach((layer, more) -> {
            List<Point> line = Objects.requireNonNull(points.get(layer));
            int position = position(line);
            if (position == plan.snr().points() || plan.snr().db(position) != batch.snrDb()) {
                return;
            }
            Counts sum = position < line.size() ? line.remove(position).counts().plus(more) : more;
            line.add(new Point(batch.snrDb(), sum));
        });
    }

    private int position(List<Point> line) {
        if (line.isEmpty() || curve.link() instanceof Trial) {
            return line.size();
        }
        Counts last = line.get(line.size() - 1).counts();
        if (last.blockErrors() < plan.errors() && last.blocks() < plan.maxBlocks()) {
            return line.size() - 1;
        }
        return last.blockErrors() == 0 ? plan.snr().points() : line.size();
    }

    /** The curve has no part in it, so all curves meet the same noise and fading. Points are independent. */
    private long seed(double snrDb, long batch) {
        return mix(mix(mix(plan.seed()) + Double.doubleToLongBits(snrDb)) + batch);
    }

    private static long mix(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
