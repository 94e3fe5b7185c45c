package dev.layercast.tools.rx;

import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Effort;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.dashboard.ListenAddress;
import dev.layercast.tools.dashboard.UiOption;
import dev.layercast.tools.endpoints.Endpoints;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to decode, and where to report. */
public final class ReceiverOptions {
    public static final String HEADING = "%nReceiver:%n";

    @Option(
            names = "--decoder",
            paramLabel = "NAME",
            description = "What the layers tell each other when a block fails: auto (the default), basic, sequential,"
                    + " sequential-soft or turbo-bicm.")
    private Decoder decoder = Decoder.AUTO;

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            description = "The channel estimator: auto (the default), ls, wiener, vbem or improved-vbem.")
    private Estimator estimator = Estimator.AUTO;

    @Option(
            names = "--effort",
            paramLabel = "live|max",
            description =
                    "live (the default) keeps rescue within real time; max gets every packet that it can from a recording.")
    private Effort effort = Effort.LIVE;

    @Option(names = "--iterations", paramLabel = "N", description = "The most turbo iterations in one try at a block.")
    private @Nullable Integer iterations;

    @Option(names = "--threads", paramLabel = "N", description = "Decoding threads. Default: one a core, up to 4.")
    private @Nullable Integer threads;

    @Option(names = "--report", paramLabel = "FILE", description = "Write the closing figures as JSON, to a file or -.")
    private @Nullable String report;

    @Option(
            names = "--log",
            paramLabel = "FILE.csv",
            description = "Write each interval's own C/N, Doppler shift, packets and more.")
    private @Nullable String log;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw those against time, as .png or .svg.")
    private @Nullable String plot;

    @Option(
            names = "--every",
            paramLabel = "S",
            converter = Spellings.Seconds.class,
            description = "The length of an interval of --log and --plot, from 0.001. Default: 0.1.")
    private double everySeconds = 0.1;

    @Option(
            names = "--ui",
            arity = "0..1",
            paramLabel = "[HOST:]PORT",
            preprocessor = UiOption.class,
            converter = UiOption.class,
            description = "Serve a live dashboard, by default on 127.0.0.1:" + UiOption.DEFAULT_PORT
                    + ", and run at real-time pace.")
    private @Nullable ListenAddress ui;

    /** The name of the report's file, if one was asked for. */
    public @Nullable String report() {
        return report;
    }

    /** The name of the log's file, if one was asked for. */
    public @Nullable String log() {
        return log;
    }

    /** The name of the figure's file, if one was asked for. */
    public @Nullable String plot() {
        return plot;
    }

    /** Whether the report or the log goes to standard output. */
    public boolean writesStandardOutput() {
        return Endpoints.STANDARD_STREAM.equals(report) || Endpoints.STANDARD_STREAM.equals(log);
    }

    public double everySeconds() {
        if (everySeconds < Measurements.SHORTEST_SECONDS) {
            throw new IllegalArgumentException(
                    "--every is too short; give at least " + Measurements.SHORTEST_SECONDS + " s");
        }
        return everySeconds;
    }

    /** Where to serve the dashboard, if it was asked for. */
    public @Nullable ListenAddress ui() {
        return ui;
    }

    public ReceiverSettings settings() {
        ReceiverSettings settings = ReceiverSettings.defaults()
                .withDecoder(decoder)
                .withEstimator(estimator)
                .withEffort(effort);
        settings = iterations == null ? settings : settings.withIterations(iterations);
        return threads == null ? settings : settings.withThreads(threads);
    }
}
