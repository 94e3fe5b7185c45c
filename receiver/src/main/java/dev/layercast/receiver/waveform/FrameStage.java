package dev.layercast.receiver.waveform;

import dev.layercast.receiver.UnsupportedSignalException;
import dev.layercast.receiver.frame.FrameHeader;
import dev.layercast.receiver.frame.Modem;
import dev.layercast.receiver.frontend.SampleHistory;
import dev.layercast.receiver.frontend.SourceHistory;
import dev.layercast.receiver.measure.FrontEndReadings;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.pipeline.SampleFeed;
import dev.layercast.receiver.pipeline.Wiring;
import dev.layercast.receiver.ring.Ring;
import dev.layercast.receiver.sync.FrameFinder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The front end: samples in, frames out. The antennas of MIMO share a clock and one {@link FrameFinder}. Any others have
 * one each, and their frames meet by number. The first that has the signal leads until it loses it.
 */
final class FrameStage {
    /** An antenna whose frames lie further than this from the leader's holds another signal. */
    private static final double MOST_APART_SECONDS = 1.5;

    private final LinkKind kind;
    private final Wiring wiring;
    private final List<Double> offsetsHz;
    private final Ring<FrameSlot> slots;
    private final List<Branch> branches = new ArrayList<>();

    private final boolean isLive;

    // Of the latest frame.
    private @Nullable Branch leader;
    private @Nullable FrameHeader published;

    /** Antennas with a clock of their own. */
    private static final class Branch {
        final FrameFinder finder;
        final int firstAntenna;
        final int antennas;

        /** What to add to its time to get that of the output. */
        double lateSeconds;

        Branch(FrameFinder finder, int firstAntenna, int antennas) {
            this.finder = finder;
            this.firstAntenna = firstAntenna;
            this.antennas = antennas;
        }

        double seconds() {
            return finder.seconds() + lateSeconds;
        }

        boolean isSearching() {
            return finder.header() == null && !finder.hasEnded();
        }
    }

    FrameStage(LinkKind kind, Wiring wiring, List<Double> offsetsHz, Ring<FrameSlot> slots) {
        this.kind = kind;
        this.wiring = wiring;
        this.offsetsHz = offsetsHz;
        this.slots = slots;
        isLive = wiring.feeds().get(0).isLive();
    }

    /** Runs to the end of the stream. */
    void run() throws UnsupportedSignalException {
        addBranches();
        while (!branches.stream().allMatch(branch -> branch.finder.hasEnded())) {
            Branch next = leader != null && leader.finder.header() != null ? leader : earliest();
            if (next.isSearching()) {
                search(next);
            } else if (next != leader && isOld(next)) {
                next.finder.advance();
            } else {
                publishFrame(next);
            }
            FrontEndReadings readings = wiring.measurements.antenna(0).frontEnd;
            readings.hadPower |= readings.hasPower;
        }
        publishMark(
                FrameSlot.Kind.END_OF_STREAM,
                branches.stream().mapToDouble(Branch::seconds).max().orElseThrow());
    }

    /** The first antenna's samples are measured for the report. The others' only for their own conditioning. */
    private void addBranches() throws UnsupportedSignalException {
        List<SampleFeed> feeds = wiring.feeds();
        List<SampleHistory> histories = IntStream.range(0, feeds.size())
                .<SampleHistory>mapToObj(i ->
                        new SourceHistory(feeds.get(i), i == 0 ? wiring.measurements : wiring.measurements.antenna(i)))
                .toList();
        int group = kind == LinkKind.MIMO ? feeds.size() : 1;
        for (int first = 0; first < feeds.size(); first += group) {
            branches.add(new Branch(
                    new FrameFinder(
                            kind.format(),
                            histories.subList(first, first + group),
                            offsetsHz.get(first),
                            wiring.kernel()),
                    first,
                    group));
        }
    }

    /** The branch that is earliest in its samples or, if others have frames too, the one whose frame is earliest. */
    private Branch earliest() {
        Branch first = branches.stream()
                .filter(branch -> !branch.finder.hasEnded())
                .min(Comparator.comparingDouble(Branch::seconds))
                .orElseThrow();
        for (Branch other : branches) {
            first = aheadSeconds(other, first.finder.header()) < 0 ? other : first;
        }
        return first;
    }

    /** Whether its frame has already come from another antenna. */
    private boolean isOld(Branch branch) {
        return aheadSeconds(branch, published) <= 0;
    }

    /** By how much a branch's frame follows another; NaN unless there are two, and they can be of one signal. */
    private double aheadSeconds(Branch branch, @Nullable FrameHeader other) {
        FrameHeader own = branch.finder.header();
        double seconds = own == null || other == null
                ? Double.NaN
                : own.framesAfter(other) * kind.format().seconds();
        return Math.abs(seconds) < MOST_APART_SECONDS ? seconds : Double.NaN;
    }

    private void search(Branch searching) {
        searching.finder.advance();
        branches.stream()
                .filter(branch -> !branch.finder.hasEnded())
                .mapToDouble(branch -> branch.finder.settledSeconds() + branch.lateSeconds)
                .min()
                .ifPresent(seconds -> publishMark(FrameSlot.Kind.SEARCHING, seconds));
    }

    private void publishFrame(Branch first) throws UnsupportedSignalException {
        leader = first;
        FrameHeader header = Objects.requireNonNull(first.finder.header());
        requireReceivable(header);
        published = header;
        double seconds = first.seconds();
        List<Branch> locked = branches.stream()
                .filter(branch -> catchUp(branch, header, seconds))
                .toList();
        FrameSlot slot = slots.claim();
        slot.kind = FrameSlot.Kind.FRAME;
        slot.seconds = seconds;
        slot.header = header;
        slot.cfoHz = first.finder.frequencyHz() - offsetsHz.get(first.firstAntenna);
        slot.clockPpm = first.finder.clockPpm();
        slot.captured = 0;
        for (Branch branch : locked) {
            branch.finder.capture(slot.captures.subList(slot.captured, slot.captured + branch.antennas));
            for (int i = 0; i < branch.antennas; i++) {
                slot.captures.get(slot.captured++).antenna = branch.firstAntenna + i;
            }
        }
        slots.publish();
        locked.forEach(branch -> branch.finder.advance());
        forgetOtherAntennas();
    }

    /** Brings a branch up to the leader's frame, and returns whether it has that frame. One that is ahead waits. */
    private boolean catchUp(Branch branch, FrameHeader wanted, double seconds) {
        // A recording may have the same frames later than the leader's. A radio cannot be asked for its future.
        double searchUntil = seconds + (isLive || !branch.isSearching() ? 0 : MOST_APART_SECONDS);
        while (!branch.finder.hasEnded()) {
            double ahead = aheadSeconds(branch, wanted);
            if (ahead >= 0) {
                branch.lateSeconds = seconds + ahead - branch.finder.seconds();
                return wanted.equals(branch.finder.header());
            } else if (Double.isNaN(ahead) && branch.seconds() > searchUntil) {
                return false;
            }
            branch.finder.advance();
        }
        return false;
    }

    private void publishMark(FrameSlot.Kind mark, double seconds) {
        FrameSlot slot = slots.claim();
        slot.kind = mark;
        slot.seconds = seconds;
        slots.publish();
        forgetOtherAntennas();
    }

    /** No stage reads their intervals, which would otherwise pile up. */
    private void forgetOtherAntennas() {
        for (int i = 1; i < wiring.measurements.antennas(); i++) {
            Measurements own = wiring.measurements.antenna(i);
            own.close(own.input.seconds(), false);
        }
    }

    private void requireReceivable(FrameHeader header) throws UnsupportedSignalException {
        Modem modem = kind.modem(header)
                .orElseThrow(() -> new UnsupportedSignalException("this " + kind + " signal has settings ("
                        + header.settings() + ") that this version does not know; update Layercast"));
        int antennas = wiring.feeds().size();
        if (kind == LinkKind.MIMO && modem.antennas() != antennas) {
            throw new UnsupportedSignalException(
                    "the signal comes from " + modem.antennas() + " antennas, but the samples have " + antennas
                            + " channels; receive with as many, or transmit with --antennas " + antennas);
        }
    }
}
