package dev.layercast.tools.dashboard;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.ReceiverStatus;
import dev.layercast.receiver.status.Scope;
import dev.layercast.tools.dashboard.Frame.LayerView;
import dev.layercast.tools.dashboard.Frame.SignalView;
import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** Turns a receiver's state into frames. All clients share one frame, so their number costs the receiver nothing. */
final class FrameMaker {
    private static final long FRAME_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    /** A page asks four times a second, or once when it is in the background. */
    private static final long WATCHED_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final String source;
    private final double sampleRateHz;

    private final Scope scope;
    private final Controls controls;
    private final History hp = new History();
    private final History lp = new History();
    private byte[] frame = {};
    private long frameNanos = System.nanoTime() - WATCHED_NANOS;
    private boolean stale;
    private boolean ended;
    private String failure = "";

    FrameMaker(String source, double sampleRateHz, Scope scope, Controls controls) {
        this.source = source;
        this.sampleRateHz = sampleRateHz;
        this.scope = scope;
        this.controls = controls;
    }

    /** To be called every {@link History#STEP_SECONDS}, whether or not a page is open. */
    synchronized void tick() {
        ReceiverStatus status = scope.status();
        hp.add(status.signalSeconds(), status.layer(Layer.HP));
        lp.add(status.signalSeconds(), status.layer(Layer.LP));
    }

    /** The latest frame as JSON. The caller must not change it. */
    synchronized byte[] frame() throws IOException {
        if (stale || System.nanoTime() - frameNanos >= FRAME_NANOS) {
            frame = PageJson.write(capture());
            frameNanos = System.nanoTime();
            stale = false;
        }
        return frame;
    }

    /** Marks all later frames as the last, and returns whether a page is open. {@code failure} is empty if none. */
    synchronized boolean end(String failure) {
        this.failure = failure;
        ended = true;
        stale = true;
        tick();
        return System.nanoTime() - frameNanos < WATCHED_NANOS;
    }

    private Frame capture() {
        ReceiverStatus status = scope.status();
        return new Frame(
                source,
                ended,
                status.signalSeconds(),
                sampleRateHz,
                status.lock(),
                failure.isEmpty() ? status.advice().orElse("") : failure,
                status.signal().map(SignalView::of).orElse(null),
                status.cnDb(),
                status.merDb(),
                status.cfoHz(),
                status.clockPpm(),
                status.samplesDropped(),
                status.relocks(),
                status.shedding(),
                LayerView.of(status.layer(Layer.HP), hp),
                LayerView.of(status.layer(Layer.LP), lp),
                scope.snapshot(),
                controls.describe());
    }
}
