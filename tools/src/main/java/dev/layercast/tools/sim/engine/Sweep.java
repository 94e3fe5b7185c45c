package dev.layercast.tools.sim.engine;

import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.links.Priority;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Runs a plan to its end, in rounds that take the next batches of every unfinished curve. */
public final class Sweep {
    /** Is called after every batch that has been counted. */
    public interface Listener {
        void advanced() throws IOException;
    }

    private final Plan plan;
    private final List<CurveSweep> curves;

    public Sweep(Plan plan, Checkpoint from) {
        this.plan = plan;
        curves = IntStream.range(0, plan.curves().size())
                .mapToObj(i ->
                        new CurveSweep(plan, plan.curves().get(i), from.curves().get(i)))
                .toList();
    }

    public void run(BatchRunner runner, Listener listener) throws IOException {
        for (List<CurveSweep> open = unfinished(); !open.isEmpty(); open = unfinished()) {
            int share = (runner.width() + open.size() - 1) / open.size();
            var batches = new ArrayList<Batch>();
            var owners = new ArrayList<CurveSweep>();
            for (CurveSweep curve : open) {
                for (Batch batch : curve.next(share)) {
                    batches.add(batch);
                    owners.add(curve);
                }
            }
            Iterator<Map<Priority, Counts>> results = runner.run(batches);
            for (int i = 0; i < batches.size(); i++) {
                owners.get(i).add(batches.get(i), results.next());
                listener.advanced();
            }
        }
    }

    /** The state now. It is a view, good until the next batch is counted. */
    public Checkpoint checkpoint() {
        return new Checkpoint(curves.stream().map(CurveSweep::points).toList());
    }

    public List<Series> series() {
        return curves.stream().flatMap(CurveSweep::series).toList();
    }

    public int points() {
        return curves.size() * plan.snr().points();
    }

    /** Points that are finished, or left out because their curve is clean. */
    public int pointsDone() {
        return curves.stream().mapToInt(CurveSweep::position).sum();
    }

    private List<CurveSweep> unfinished() {
        return curves.stream().filter(curve -> !curve.isDone()).toList();
    }
}
