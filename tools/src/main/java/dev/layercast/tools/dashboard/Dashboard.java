package dev.layercast.tools.dashboard;

import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.status.Scope;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Serves the page, its data and {@code /status} for one run of a receiver. */
public final class Dashboard implements AutoCloseable {
    /** Where the Doppler slider ends, unless the channel starts faster: 250 km/h at 2.2 GHz. */
    public static final double MOST_DOPPLER_HZ = 500;

    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final List<String> PAGE_FILES = List.of(
            UPLOT + "uPlot.iife.min.js",
            UPLOT + "uPlot.min.css",
            "controls.js",
            "icon.svg",
            "layer.js",
            "main.js",
            "plots.js",
            "signal.js",
            "style.css",
            "text.js");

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
     * @param channel null unless the channel is simulated
     */
    public record Run(
            String source,
            double sampleRateHz,
            Scope scope,
            ReceiverSettings settings,
            Report report,
            @Nullable SimulatedChannel channel) {}

    /** Takes the port, so that one in use is reported before anything else is opened. */
    public Dashboard(ListenAddress address) throws IOException {
        server = new WebServer(address);
        serveFile("/", "index.html");
        for (String file : PAGE_FILES) {
            serveFile("/page/" + file.substring(file.lastIndexOf('/') + 1), file);
        }
    }

    public String url() {
        return server.url();
    }

    /** Starts to answer. */
    public void show(Run run) {
        var controls = new Controls(run.scope(), run.settings(), run.channel());
        var started = new FrameMaker(run.source(), run.sampleRateHz(), run.scope(), controls);
        frames = started;
        server.get("/status", WebServer.JSON, body -> run.report().toJson().getBytes(StandardCharsets.UTF_8));
        server.get("/page/frame", WebServer.JSON, body -> started.frame());
        server.post("/page/controls", body -> {
            controls.change(PageJson.read(body));
            return PageJson.write(controls.describe());
        });
        server.start();
        long stepMs = Math.round(1000 * History.STEP_SECONDS);
        clock.scheduleWithFixedDelay(started::tick, stepMs, stepMs, TimeUnit.MILLISECONDS);
    }

    /** Has the last frame say why the run failed. */
    public void failed(String reason) {
        failure = reason;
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

    private void serveFile(String path, String resource) throws IOException {
        String type =
                switch (resource.substring(resource.lastIndexOf('.') + 1)) {
                    case "html" -> "text/html";
                    case "css" -> "text/css";
                    case "svg" -> "image/svg+xml";
                    default -> "text/javascript";
                };
        try (InputStream in = Objects.requireNonNull(Dashboard.class.getResourceAsStream(resource), resource)) {
            byte[] bytes = in.readAllBytes();
            server.get(path, type + "; charset=utf-8", body -> bytes);
        }
    }
}
