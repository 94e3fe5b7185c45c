package dev.layercast.tools.sim;

import dev.layercast.tools.cli.Terminal;
import dev.layercast.tools.sim.engine.BatchRunner;
import dev.layercast.tools.sim.engine.Checkpoint;
import dev.layercast.tools.sim.engine.Plan;
import dev.layercast.tools.sim.engine.Series;
import dev.layercast.tools.sim.engine.Spark;
import dev.layercast.tools.sim.engine.Sweep;
import dev.layercast.tools.sim.engine.ThreadRunner;
import dev.layercast.tools.sim.output.RunFolder;
import java.io.IOException;
import java.util.List;

/** Follows a running sweep: shows how far it has come, and saves that now and then. */
public final class Progress implements Sweep.Listener {
    private static final long NANOS_BETWEEN_REDRAWS = 200_000_000;
    private static final long NANOS_BETWEEN_CHECKPOINTS = 1_000_000_000;

    private final Sweep sweep;
    private final RunFolder folder;
    private final Terminal terminal;
    private final int doneBefore;
    private long shownNanos = System.nanoTime();
    private long savedNanos = System.nanoTime();

    private Progress(Sweep sweep, RunFolder folder, Terminal terminal) {
        this.sweep = sweep;
        this.folder = folder;
        this.terminal = terminal;
        doneBefore = sweep.pointsDone();
    }

    /** Runs a plan on from the folder's checkpoint, on Spark or else on so many threads. */
    public static List<Series> sweep(Plan plan, RunFolder folder, Terminal terminal, boolean spark, int threads)
            throws IOException {
        Checkpoint earlier = folder.checkpoint(plan);
        var sweep = new Sweep(plan, earlier);
        var progress = new Progress(sweep, folder, terminal);
        List<String> others = folder.otherVersions();
        boolean hasCounts = earlier.curves().stream()
                .flatMap(curve -> curve.values().stream())
                .anyMatch(line -> !line.isEmpty());
        if ((hasCounts && sweep.pointsDone() > 0) || !others.isEmpty()) {
            terminal.note("carrying on after " + progress.words()
                    + (others.isEmpty() ? "" : ", with counts from Layercast " + String.join(" and ", others)));
        }
        try (BatchRunner runner = spark ? Spark.runner() : new ThreadRunner(threads)) {
            sweep.run(runner, progress);
            runner.summary().ifPresent(terminal::note);
        }
        folder.save(sweep.checkpoint());
        return sweep.series();
    }

    /** How far the sweep has come, in words. */
    private String words() {
        return sweep.pointsDone() + " of " + sweep.points() + " points";
    }

    @Override
    public void advanced() throws IOException {
        if (System.nanoTime() - shownNanos > NANOS_BETWEEN_REDRAWS) {
            double share = (double) (sweep.pointsDone() - doneBefore) / Math.max(1, sweep.points() - doneBefore);
            terminal.show(List.of(terminal.bar(share, words())));
            shownNanos = System.nanoTime();
        }
        if (System.nanoTime() - savedNanos > NANOS_BETWEEN_CHECKPOINTS) {
            folder.save(sweep.checkpoint());
            savedNanos = System.nanoTime();
        }
    }
}
