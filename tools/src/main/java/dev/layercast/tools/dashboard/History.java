package dev.layercast.tools.dashboard;

import dev.layercast.receiver.LayerStatus;
import java.util.ArrayList;
import java.util.List;

/** One layer's latest two minutes, made from its running counts. One thread at a time. */
final class History {
    static final double STEP_SECONDS = 0.5;

    private static final double SPAN_SECONDS = 120;

    /** Packets leave the decoders in bursts, which a shorter mean would show. */
    private static final double MEAN_SECONDS = 1.25;

    /** Packets a second. {@code good} are those of the first pass, so the three add up to all. */
    record Point(double seconds, double marginDb, double good, double rescued, double lost) {}

    private record Counts(double seconds, long good, long rescued, long lost) {}

    private final List<Counts> counts = new ArrayList<>(List.of(new Counts(0, 0, 0, 0)));
    private final List<Point> points = new ArrayList<>();

    /** Adds a point, unless the signal has hardly moved on since the latest. */
    void add(double seconds, LayerStatus layer) {
        if (seconds - counts.get(counts.size() - 1).seconds() < STEP_SECONDS / 2) {
            return;
        }
        var now = new Counts(seconds, good(layer), layer.rescued(), layer.errored());
        while (counts.size() > 1 && seconds - counts.get(0).seconds() > MEAN_SECONDS) {
            counts.remove(0);
        }
        Counts then = counts.get(0);
        double span = seconds - then.seconds();
        counts.add(now);
        points.removeIf(point -> seconds - point.seconds() > SPAN_SECONDS);
        points.add(new Point(
                seconds,
                layer.marginDb(),
                Math.max(0, now.good() - then.good()) / span,
                (now.rescued() - then.rescued()) / span,
                (now.lost() - then.lost()) / span));
    }

    /** The packets of the first pass. */
    static long good(LayerStatus layer) {
        return layer.packets() - layer.errored() - layer.rescued();
    }

    List<Point> points() {
        return List.copyOf(points);
    }
}
