package dev.layercast.receiver.combine;

import dev.layercast.receiver.Signal;
import dev.layercast.receiver.UnsupportedSignalException;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.pipeline.SampleFeed;
import dev.layercast.receiver.pipeline.Wiring;
import dev.layercast.receiver.ring.Ring;
import dev.layercast.receiver.rows.Row;
import dev.layercast.receiver.rows.RowSink;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes one run of rows from those of several antennas. One antenna leads: its rows say what the signal is, and the others
 * are added where they carry the same. The lead passes on when it loses the signal or is disturbed. What it does depends on the rows
 * alone, never on which branch is the faster.
 */
public final class CombineStage {
    private static final int EVENT_SLOTS = 64;

    /** An antenna that is not aligned is searched every so many rows. */
    private static final int SEARCH_ROWS = 8;

    /** Before a reception, so many rows are tried, in case the first lie in a fade. */
    private static final int PROBED_ROWS = 4 * SEARCH_ROWS;

    /** While it waits for one radio, it holds up to so much of the others, which must not wait. */
    private static final double HELD_LIVE_SECONDS = 2;

    private final Wiring wiring;
    private final RowSink rows;
    private final List<Antenna> antennas = new ArrayList<>();
    private final List<RowSink> branches = new ArrayList<>();
    private final CombinedMeter meter;
    private final boolean isLive;
    private boolean hasReceived;

    /** Adds a ring for each antenna to the wiring. */
    public CombineStage(Wiring wiring, RowSink rows) {
        this.wiring = wiring;
        this.rows = rows;
        isLive = wiring.feeds().stream().anyMatch(SampleFeed::isLive);
        for (int i = 0; i < wiring.feeds().size(); i++) {
            int index = i;
            Ring<BranchEvent> events = wiring.addRing("rows " + (i + 1), BranchEvent::new, EVENT_SLOTS);
            branches.add(new BranchOutput(events, wiring.measurements.antenna(i)));
            antennas.add(new Antenna(new RowQueue(events.newReader(List.of()), round -> pause(index, round))));
        }
        meter = new CombinedMeter(wiring.measurements, antennas);
    }

    /** Where an antenna's branch puts its rows. */
    public RowSink branch(int antenna) {
        return branches.get(antenna);
    }

    /** Runs until every antenna that has the signal has ended. */
    public void run() throws UnsupportedSignalException {
        while (awaitRows()) {
            receive(chooseFirst());
        }
        double seconds = 0;
        for (Antenna antenna : antennas) {
            seconds = Math.max(
                    seconds, antenna.isForeign() ? 0 : antenna.queue.horizonSeconds() + antenna.offsetSeconds());
        }
        meter.close(seconds);
        rows.close(seconds);
    }

    /** Waits until some antenna has a row and none can still bring an older one, or until the end. */
    private boolean awaitRows() {
        while (true) {
            double earliestRow = Double.POSITIVE_INFINITY;
            double frontier = Double.POSITIVE_INFINITY;
            boolean isOver = true;
            Antenna behind = null;
            for (Antenna antenna : antennas) {
                antenna.forget();
                double seconds = antenna.frontierSeconds();
                frontier = Math.min(frontier, seconds);
                isOver &= antenna.isForeign() || seconds == Double.POSITIVE_INFINITY;
                earliestRow = antenna.queue.rows.isEmpty() ? earliestRow : Math.min(earliestRow, seconds);
            }
            if (isOver) {
                return false;
            }
            meter.passTo(frontier, rows);
            for (Antenna antenna : antennas) {
                if (antenna.queue.rows.isEmpty()
                        && antenna.frontierSeconds() < earliestRow + antenna.doubtSeconds()
                        && (behind == null || antenna.frontierSeconds() < behind.frontierSeconds())) {
                    behind = antenna;
                }
            }
            if (behind == null) {
                return true;
            }
            behind.queue.take();
        }
    }

    /** The first antenna that has rows names the signal; of those that prove to have it too, the earliest begins. */
    private int chooseFirst() {
        double earliest =
                antennas.stream().mapToDouble(Antenna::frontierSeconds).min().orElseThrow();
        Antenna first = antennas.stream()
                .filter(antenna -> !antenna.queue.rows.isEmpty())
                .min(Comparator.comparingDouble(antenna ->
                        Math.max(earliest, antenna.frontierSeconds() - (hasReceived ? 0 : Antenna.WINDOW_SECONDS))))
                .orElseThrow();
        first.lead();
        probe(first);
        for (Antenna antenna : antennas) {
            if (antenna.isAligned()
                    && !antenna.queue.rows.isEmpty()
                    && antenna.frontierSeconds() < first.frontierSeconds()) {
                first = antenna;
            }
        }
        if (!hasReceived) {
            // Time counts from the start of the antenna that began first.
            double lead =
                    -antennas.stream().mapToDouble(Antenna::offsetSeconds).min().orElseThrow();
            antennas.forEach(antenna -> antenna.shift(lead));
        }
        hasReceived = true;
        return antennas.indexOf(first);
    }

    private void probe(Antenna first) {
        double until = first.queue.rows.getFirst().row.seconds
                + PROBED_ROWS * Mode.of(first.queue.rows.getFirst().signal()).symbolSeconds();
        while (first.queue.horizonSeconds() < until && !first.queue.hasEnded()) {
            first.queue.take();
        }
        for (HeldRow held : first.queue.rows.stream().limit(PROBED_ROWS).toList()) {
            if (held.row.number % SEARCH_ROWS == 0 && held.row.hasSignal()) {
                for (Antenna antenna : antennas) {
                    if (antenna.isSearching()) {
                        antenna.search(held, first.secondsOf(held));
                    }
                }
            }
        }
    }

    /** Gives out rows for as long as some antenna has the next. */
    private void receive(int first) throws UnsupportedSignalException {
        HeldRow start = antennas.get(first).queue.rows.getFirst();
        Signal signal = start.signal();
        double symbolSeconds = Mode.of(signal).symbolSeconds();
        var combiner = new RowCombiner(signal);
        @Nullable Row[] contributions = new Row[antennas.size()];
        double seconds = antennas.get(first).secondsOf(start);
        rows.begin(signal, start.row.number);
        meter.begin(start.lock, antennas.get(first).offsetSeconds());
        int leader = first;
        for (long number = start.row.number; ; number++) {
            for (int i = 0; i < antennas.size(); i++) {
                antennas.get(i).advanceTo(signal, number, seconds, symbolSeconds);
            }
            leader = chooseLeader(leader, seconds, symbolSeconds);
            HeldRow leading = antennas.get(leader).current;
            if (leading == null) {
                break;
            }
            // Time follows the leader's clock, but never steps back.
            antennas.get(leader)
                    .shift(Math.max(
                            0,
                            seconds - symbolSeconds / 2 - antennas.get(leader).secondsOf(leading)));
            seconds = antennas.get(leader).secondsOf(leading);
            for (int i = 0; i < antennas.size(); i++) {
                contributions[i] = i == leader
                        ? leading.row
                        : contribution(antennas.get(i), leading, number, seconds, symbolSeconds);
            }
            Row row = combiner.combine(contributions, leader);
            row.number = number;
            row.seconds = seconds;
            rows.add(row);
            meter.add(row, symbolSeconds);
            meter.passTo(seconds, rows);
            seconds += symbolSeconds;
        }
        rows.end();
    }

    private int chooseLeader(int leader, double seconds, double symbolSeconds) {
        int chosen = leader;
        for (int i = 0; i < antennas.size(); i++) {
            if (rank(antennas.get(i)) > rank(antennas.get(chosen))
                    && antennas.get(i).mayLead(seconds, symbolSeconds)) {
                chosen = i;
            }
        }
        if (chosen != leader) {
            antennas.get(chosen).lead();
        }
        return chosen;
    }

    private static int rank(Antenna antenna) {
        if (antenna.current == null) {
            return 0;
        }
        if (!antenna.current.row.hasSignal()) {
            return 1;
        }
        // The others are held against the leader's row, so it must be a sound one.
        return antenna.isAligned() && antenna.hadSignal() && !antenna.isDisturbed() ? 3 : 2;
    }

    private static @Nullable Row contribution(
            Antenna antenna, HeldRow leading, long number, double seconds, double symbolSeconds) {
        if (!leading.row.hasSignal()) {
            return null;
        }
        if (antenna.agreesWith(leading, seconds, symbolSeconds)) {
            return Objects.requireNonNull(antenna.current).row;
        }
        if (antenna.isSearching() && number % SEARCH_ROWS == 0) {
            antenna.search(leading, seconds);
        }
        return null;
    }

    private void pause(int awaited, int round) {
        for (int i = 0; isLive && i < antennas.size(); i++) {
            if (i != awaited) {
                antennas.get(i).queue.drain(HELD_LIVE_SECONDS);
            }
        }
        wiring.halt.pause(round);
    }
}
