package dev.layercast.tools.rx;

import dev.layercast.io.SampleSource;
import dev.layercast.receiver.ChannelEstimator;
import dev.layercast.receiver.OfdmRow;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.dvb.DvbWaveform;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.measure.Window;
import dev.layercast.receiver.pipeline.Waveform;
import dev.layercast.receiver.status.MeasuredInterval;
import dev.layercast.receiver.study.Until;
import dev.layercast.receiver.waveform.LinkKind;
import dev.layercast.receiver.waveform.LinkWaveform;
import dev.layercast.tools.dump.Dump;
import dev.layercast.tools.endpoints.ByteSink;
import dev.layercast.tools.endpoints.Endpoints;
import dev.layercast.tools.endpoints.Pending;
import dev.layercast.tools.endpoints.Resources;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is connected to a receiver besides its sinks: the log, the plot, a dump, a user's estimate, and the window. */
final class Instruments {
    private final @Nullable Pending<ByteSink> log;
    private final @Nullable TimePlot plot;
    private final double everySeconds;
    private volatile boolean isDrawing;
    private Window window = Window.ALL;
    private List<Double> offsetsHz = List.of();
    private @Nullable Dump dump;
    private Optional<LinkKind> link = Optional.empty();
    private @Nullable ChannelEstimator estimator;
    private volatile @Nullable Measurements measured;

    /** Claims the files, and touches none. */
    Instruments(Endpoints endpoints, ReceiverOptions options, Consumer<String> notes) throws IOException {
        String logName = options.log();
        String plotName = options.plot();
        log = logName == null ? null : endpoints.logOut(logName);
        plot = plotName == null ? null : new TimePlot(plotName, endpoints, notes);
        everySeconds = options.everySeconds();
    }

    void limitTo(Window counted) {
        window = counted;
    }

    /** How far from the centre of each antenna's samples the signal is expected. */
    void expectAt(List<Double> byAntennaHz) {
        offsetsHz = byAntennaHz;
    }

    void lookFor(LinkKind waveform) {
        link = Optional.of(waveform);
    }

    /** Empty for DVB. */
    Optional<LinkKind> link() {
        return link;
    }

    void add(Dump rows) {
        dump = rows;
    }

    void estimateWith(ChannelEstimator own) {
        estimator = own;
    }

    /** Whether something is written only at the end of the run. */
    boolean waitForTheEnd() {
        return plot != null;
    }

    /** Drawing takes seconds and counts no packets, but it ends. Any thread may ask. */
    boolean isDrawing() {
        return isDrawing;
    }

    Waveform waveform(ReceiverSettings given) {
        if (link.isPresent()) {
            return new LinkWaveform(link.get(), given, offsetsHz);
        }
        ReceiverSettings settings = estimator == null ? given : given.withChannelEstimator(estimator);
        Consumer<OfdmRow> plotTap = plot == null ? null : plot::notice;
        return new DvbWaveform(
                Stream.concat(Stream.ofNullable(plotTap), Stream.<Consumer<OfdmRow>>ofNullable(dump))
                        .reduce(Consumer::andThen)
                        .map(settings::withTap)
                        .orElse(settings),
                dump == null ? null : dump.decisions(),
                offsetsHz);
    }

    /** The samples, up to where the receiver has finished with the window. */
    SampleSource bounded(SampleSource source) {
        return Double.isInfinite(window.toSeconds()) ? source : new Until(source, this::isDone);
    }

    /** Before the run. {@code resources} are to be closed after it. */
    void connect(Measurements measurements, String title, Resources resources) throws IOException {
        measurements.limitTo(window);
        measured = measurements;
        if (plot != null) {
            TimePlot figure = plot;
            resources.add(() -> {
                isDrawing = true;
                try {
                    figure.write(title);
                } finally {
                    isDrawing = false;
                }
            });
            MeasuredInterval.subscribe(measurements, everySeconds, interval -> figure.add(interval, window));
        }
        if (log != null) {
            boolean mayHaveMp = link.equals(Optional.of(LinkKind.WCDMA));
            MeasuredInterval.subscribe(
                    measurements,
                    everySeconds,
                    resources.add(new LogFile(log.create(), measurements.antennas(), mayHaveMp)));
        }
        if (dump != null) {
            resources.add(dump);
        }
    }

    private boolean isDone() {
        Measurements measurements = measured;
        return measurements != null
                && measurements.closedSeconds() >= window.toSeconds()
                && (dump == null || dump.isIdle());
    }
}
