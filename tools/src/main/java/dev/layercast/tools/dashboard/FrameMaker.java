package dev.layercast.tools.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import dev.layercast.io.programme.Programme;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.LockState;
import dev.layercast.receiver.measure.Sums;
import dev.layercast.receiver.status.Scope;
import dev.layercast.receiver.status.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.TimeUnit;

/** Turns a receiver's state into frames. All clients share one frame, so their number costs the receiver nothing. */
final class FrameMaker {
    private static final long FRAME_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    /** A page asks four times a second, or once when it is in the background. */
    private static final long WATCHED_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final String runId = UUID.randomUUID().toString();
    private final Dashboard.Run run;
    private final Scope scope;
    private final Plots plots;
    private final Controls controls;
    private final History history = new History();
    private byte[] frame = {};
    private long frameNanos = System.nanoTime() - WATCHED_NANOS;
    private long askedNanos = frameNanos;
    private boolean ended;
    private boolean endSeen;
    private String failure = "";

    /** Before the run. */
    FrameMaker(Dashboard.Run run, Plots plots, Controls controls) {
        this.run = run;
        this.plots = plots;
        this.controls = controls;
        scope = run.scope();
        scope.subscribe(
                History.STEP_SECONDS, interval -> history.add(new Stretch(interval, interval.cnDb(), scope.lock())));
    }

    /** The latest frame as JSON. The caller must not change it. */
    synchronized byte[] frame() throws IOException {
        askedNanos = System.nanoTime();
        if (ended ? !endSeen : askedNanos - frameNanos >= FRAME_NANOS) {
            frame = PageJson.write(capture());
            frameNanos = System.nanoTime();
            endSeen = ended;
        }
        return frame;
    }

    /** As JSON: all that a page which has the last frame still asks for. */
    synchronized byte[] runId() throws IOException {
        askedNanos = System.nanoTime();
        return PageJson.write(runId);
    }

    /** The {@link Moment} at a time of the recording, as JSON. */
    byte[] moment(JsonNode seconds) throws IOException {
        if (!seconds.isNumber()) {
            throw new IllegalArgumentException("send a number of seconds");
        }
        return PageJson.write(Moment.past(history.at(seconds.doubleValue()), history.total(), plots));
    }

    /**
     * Marks all later frames as the last, and returns whether an open page may still lack that. {@code failure} is empty
     * if none.
     */
    synchronized boolean end(String failure) {
        if (ended) {
            return false;
        }
        this.failure = failure;
        ended = true;
        plots.collect();
        boolean isWatched = System.nanoTime() - askedNanos < WATCHED_NANOS;
        askedNanos = System.nanoTime();
        return isWatched;
    }

    /** Whether a page has fetched the last frame. */
    synchronized boolean wasEndSeen() {
        return endSeen;
    }

    /** The time since a page last asked, or since the end if that is later. */
    synchronized Duration unaskedFor() {
        return Duration.ofNanos(System.nanoTime() - askedNanos);
    }

    private Frame capture() {
        Status status = scope.status();
        double seconds = scope.recordingSeconds(status.signalSeconds());
        Stretch total = history.total();
        boolean isGone = ended ? history.isSignalGone() : status.lock().compareTo(LockState.NO_TPS) < 0;
        return new Frame(
                runId,
                run.source(),
                ended,
                seconds,
                run.sampleRateHz(),
                failure.isEmpty() ? status.advice().orElse("") : failure,
                isGone ? history.lockedUntil() : Double.NaN,
                status.samplesDropped(),
                status.relocks(),
                status.shedding(),
                packets(total.measured().sums(), Layer.HP),
                packets(total.measured().sums(), Layer.LP),
                ended ? lastMoment(total) : Moment.present(status, seconds, history.lately(), plots),
                Series.of(history.whole()),
                Series.of(history.recent()),
                scope.load(),
                controls.describe());
    }

    /** A run that was never locked for a whole interval is shown as one moment. */
    private Moment lastMoment(Stretch total) {
        return Moment.past(history.lastState().orElse(new History.State(total, total)), total, plots);
    }

    private Frame.Packets packets(Sums sums, Layer layer) {
        return new Frame.Packets(
                sums.good(layer) - sums.rescued(layer),
                sums.rescued(layer),
                sums.lost(layer),
                run.nullPackets().applyAsLong(layer),
                run.programmes().apply(layer).stream().map(Programme::toString).toList());
    }
}
