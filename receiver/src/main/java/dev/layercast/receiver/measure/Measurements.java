package dev.layercast.receiver.measure;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.links.Priority;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Everything that one receiver has measured: the present state of each stage, and sums over signal time. Each figure has
 * one stage that writes it, and any thread may read.
 */
public final class Measurements {
    /** The grain of {@link #between}. */
    public static final double STEP_SECONDS = 0.1;

    /** No shorter interval can be subscribed to. */
    public static final double SHORTEST_SECONDS = 0.001;

    /** How far back {@link #between} reaches from {@link #closedSeconds}: three blocks of DVB-T at 66 kHz. */
    public static final double KEPT_SECONDS = 25;

    /** Takes the sums of each interval, in order, on the thread of the output. They are valid only during the call. */
    public interface Listener {
        void closed(double fromSeconds, double toSeconds, Sums sums);
    }

    // With several antennas, those of the one that is shown.
    public volatile InputReadings input = new InputReadings();
    public volatile FrontEndReadings frontEnd = new FrontEndReadings();

    public final ChannelReadings channel = new ChannelReadings();

    /** The version of the hot loops. */
    public final Kernel kernel;

    /** Whether the run is over. */
    public volatile boolean ended;

    private final List<PacketCounts> packets =
            Stream.generate(PacketCounts::new).limit(Priority.values().length).toList();
    private final Timeline recent = new Timeline(STEP_SECONDS, (int) (KEPT_SECONDS / STEP_SECONDS), null);
    private final List<Timeline> timelines = new ArrayList<>(List.of(recent));
    private final Sums total = new Sums();
    private Window window = Window.ALL;
    private volatile double closedSeconds;

    /** What each branch measures in its own time; empty with one antenna, whose branch writes here. */
    private final List<Measurements> branches;

    public Measurements(Kernel kernel) {
        this(kernel, 1);
    }

    public Measurements(Kernel kernel, int antennas) {
        this.kernel = kernel;
        branches = Stream.generate(() -> new Measurements(kernel))
                .limit(antennas > 1 ? antennas : 0)
                .toList();
        if (antennas > 1) {
            show(0);
        }
    }

    public int antennas() {
        return Math.max(1, branches.size());
    }

    /** Where the branch of an antenna, counted from 0, writes. */
    public Measurements antenna(int index) {
        return branches.isEmpty() ? this : branches.get(index);
    }

    /** With several antennas: makes the present state that of one of them. */
    public void show(int antenna) {
        Measurements branch = branches.get(antenna);
        input = branch.input;
        frontEnd = branch.frontEnd;
        channel.view = branch.channel.view;
        channel.hasTps = branch.channel.hasTps;
        channel.unwanted = branch.channel.unwanted;
    }

    /** Of all antennas. */
    public long samplesDropped() {
        return IntStream.range(0, antennas())
                .mapToLong(i -> antenna(i).input.dropped)
                .sum();
    }

    /** Before the run: reports every interval of this length. */
    public void subscribe(double everySeconds, Listener listener) {
        var timeline = new Timeline(everySeconds, 0, listener);
        timeline.startAt(window.fromSeconds());
        timelines.add(timeline);
    }

    /** Before the run: counts only what lies in the window. */
    public void limitTo(Window counted) {
        window = counted;
        closedSeconds = counted.fromSeconds();
        timelines.forEach(timeline -> timeline.startAt(counted.fromSeconds()));
    }

    public Window window() {
        return window;
    }

    public Meter newMeter() {
        return new Meter(this);
    }

    public PacketCounts packets(Priority layer) {
        return packets.get(layer.ordinal());
    }

    /** Every stage has passed this time of the recording. */
    public double closedSeconds() {
        return closedSeconds;
    }

    /** The sums of the whole run so far. */
    public Sums total() {
        synchronized (total) {
            return total.copy();
        }
    }

    /** The sums between two recent times of the recording. */
    public Sums between(double fromSeconds, double toSeconds) {
        var sums = new Sums();
        recent.sum(fromSeconds, toSeconds, sums);
        return sums;
    }

    /** For the output stage, once every stage has passed this time of the stream, or the stream has ended there. */
    public void close(double streamSeconds, boolean last) {
        double seconds = window.clip(streamSeconds);
        for (int i = 0; i < timelines.size(); i++) {
            timelines.get(i).closeBefore(seconds, last);
        }
        closedSeconds = seconds;
    }

    void add(double fromStreamSeconds, double toStreamSeconds, Sums event) {
        double from = window.clip(fromStreamSeconds);
        double to = window.clip(toStreamSeconds);
        boolean isPoint = toStreamSeconds <= fromStreamSeconds;
        if (isPoint ? !window.holds(fromStreamSeconds) : to <= from) {
            return;
        }
        boolean inside = window.holds(fromStreamSeconds) && window.holds(toStreamSeconds);
        double share = isPoint || inside ? 1 : (to - from) / (toStreamSeconds - fromStreamSeconds);
        synchronized (total) {
            total.add(event, share);
        }
        for (int i = 0; i < timelines.size(); i++) {
            timelines.get(i).add(from, to, event, share);
        }
    }
}
