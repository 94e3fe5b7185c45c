package dev.layercast.tools.sim;

import dev.layercast.tools.cli.Terminal;
import dev.layercast.tools.sim.engine.Sweep;
import dev.layercast.tools.sim.output.RunFolder;
import java.io.IOException;
import java.util.List;

/** Follows a running sweep: shows how far it has come, and saves that now and then. */
final class Progress implements Sweep.Listener {
    private static final long NANOS_BETWEEN_REDRAWS = 200_000_000;
    private static final long NANOS_BETWEEN_CHECKPOINTS = 1_000_000_000;

    private final Sweep sweep;
    private final RunFolder folder;
    private final Terminal terminal;
    private final int doneBefore;
    private long shownNanos = System.nanoTime();
    private long savedNanos = System.nanoTime();

    Progress(Sweep sweep, RunFolder folder, Terminal terminal) {
        this.sweep = sweep;
        this.folder = folder;
        this.terminal = terminal;
        doneBefore = sweep.pointsDone();
    }

    /** How far the sweep has come, in words. */
    String words() {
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
