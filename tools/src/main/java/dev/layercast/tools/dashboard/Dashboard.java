package dev.layercast.tools.dashboard;

import dev.layercast.io.programme.Programme;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.status.Scope;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Serves the page, its data and {@code /status} for one run of a receiver. */
public final class Dashboard implements AutoCloseable {
    /** Where the Doppler slider ends, unless the channel starts faster: 250 km/h at 2.2 GHz. */
    public static final double MOST_DOPPLER_HZ = 500;

    /** How long a run that has ended waits for a page. */
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /** A page asks at least once a second, so after this long it has been closed and not reloaded. */
    private static final Duration SILENCE = Duration.ofSeconds(5);

    private static final long POLL_MS = 50;

    /** Time for every open page to fetch the last frame. */
    private static final long LINGER_MS = 1200;

    private final WebServer server;
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(Dashboard::daemon);
    private @Nullable FrameMaker frames;
    private String failure = "";

    /** The JSON of {@code --report} as it stands. Any thread may ask. */
    public interface Report {
        String toJson() throws IOException;
    }

    /**
     * What is shown.
     *
     * @param source the input's name, as the user gave it
     * @param nullPackets how many of a layer's have arrived
     * @param channel null unless the channel is simulated
     */
    public record Run(
            String source,
            double sampleRateHz,
            Scope scope,
            ReceiverSettings settings,
            Report report,
            ToLongFunction<Layer> nullPackets,
            Function<Layer, List<Programme>> programmes,
            @Nullable SimulatedChannel channel) {}

    /** Takes the port, so that one in use is reported before anything else is opened. */
    public Dashboard(ListenAddress address) throws IOException {
        server = new WebServer(address);
        PageFiles.serveOn(server);
    }

    public String url() {
        return server.url();
    }

    /** Starts to answer. The receiver must not be running yet. */
    public void show(Run run) {
        var controls = new Controls(run.scope(), run.settings(), run.channel());
        var plots = new Plots(run.scope());
        var started = new FrameMaker(run, plots, controls);
        frames = started;
        server.get("/status", WebServer.JSON, body -> run.report().toJson().getBytes(StandardCharsets.UTF_8));
        server.get("/page/frame", WebServer.JSON, body -> started.frame());
        server.get("/page/run", WebServer.JSON, body -> started.runId());
        server.post("/page/moment", body -> started.moment(PageJson.read(body)));
        server.post("/page/controls", body -> {
            controls.change(PageJson.read(body));
            return PageJson.write(controls.describe());
        });
        server.start();
        clock.scheduleWithFixedDelay(plots::collect, 0, Plots.STEP_MS, TimeUnit.MILLISECONDS);
    }

    /** Has the last frame say why the run failed. */
    public void failed(String reason) {
        failure = reason;
    }

    /** After the run: waits a minute for a page, and then for as long as one is open, unless it is told to stop. */
    public void serveWhileWatched(BooleanSupplier mustStop) {
        serveWhileWatched(mustStop, PATIENCE, SILENCE);
    }

    void serveWhileWatched(BooleanSupplier mustStop, Duration patience, Duration silence) {
        FrameMaker shown = frames;
        if (shown == null) {
            return;
        }
        shown.end(failure);
        try {
            while (!mustStop.getAsBoolean()
                    && shown.unaskedFor().compareTo(shown.wasEndSeen() ? silence : patience) < 0) {
                Thread.sleep(POLL_MS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Lets open pages fetch the last state, then stops. */
    @Override
    public void close() {
        if (clock.isShutdown()) {
            return;
        }
        clock.shutdown();
        try (server) {
            if (frames != null && frames.end(failure)) {
                Thread.sleep(LINGER_MS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    static Thread daemon(Runnable job) {
        var thread = new Thread(job, "dashboard");
        thread.setDaemon(true);
        return thread;
    }
}
