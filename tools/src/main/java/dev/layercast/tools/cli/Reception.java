package dev.layercast.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.layercast.io.PacketSink;
import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.ByteOutput;
import dev.layercast.io.flow.RealTime;
import dev.layercast.io.ts.TestPacketChecker;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Receiver;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.ReceiverStatus;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Transmitter;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.tools.cli.Endpoints.Pending;
import dev.layercast.tools.cli.Figures.LayerFigures;
import dev.layercast.tools.dashboard.Dashboard;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of the receiver, for {@code rx} and {@code loopback} alike: its outputs, its live lines and its report. */
final class Reception implements Closeable {
    private static final PacketSink NOWHERE = (packets, packetCount) -> {};

    private final Terminal terminal;
    private final Endpoints endpoints;
    private final @Nullable Pending<ByteOutput> report;
    private final Map<Layer, Pending<PacketSink>> outputs = new EnumMap<>(Layer.class);
    private final Map<Layer, Payload> sent = new EnumMap<>(Layer.class);
    private final Map<Layer, TestPacketChecker> checkers = new EnumMap<>(Layer.class);
    private volatile @Nullable Receiver receiver;
    private volatile @Nullable Signal latestSignal;
    private final @Nullable Dashboard dashboard;
    private String title = "";
    private @Nullable SimulatedChannel channel;
    private Closeable afterwards = () -> {};
    private long startNanos;
    private double startCpuSeconds;
    private boolean wasInterrupted;

    Reception(Terminal terminal, Endpoints endpoints, ReceiverOptions options) throws IOException {
        this.terminal = terminal;
        this.endpoints = endpoints;
        report = options.report == null ? null : endpoints.textOut(options.report);
        dashboard = options.ui == null ? null : new Dashboard(options.ui);
    }

    /** Names the input on the dashboard, which may also adjust {@code simulated}. */
    void describe(String input, @Nullable SimulatedChannel simulated) {
        title = input;
        channel = simulated;
    }

    /** For a live source, before {@link #run}. */
    void warmUp() {
        terminal.show(List.of("warming up the decoders"));
        Receiver.warmUp();
    }

    /** Sets what follows the closing table, even after Ctrl-C. */
    void afterwards(Closeable step) {
        afterwards = step;
    }

    /** Without this, a layer's packets are only counted. */
    void output(Layer layer, String name) throws IOException {
        outputs.put(layer, endpoints.packetsOut(name, () -> bitRate(layer)));
    }

    /** Makes it a loopback. */
    void expect(Map<Layer, Payload> payloads) {
        sent.putAll(payloads);
    }

    /**
     * Receives until the samples end or the user interrupts, and gives the closing table, if there was a signal, to
     * {@code table}. The outputs are closed and the report is written even after a failure.
     */
    Figures run(SampleSource source, ReceiverSettings settings, OptionalDouble expectedSeconds, Consumer<String> table)
            throws IOException {
        try (var interruption = new Interruption();
                Dashboard lingering = dashboard) {
            Figures last;
            try (var resources = new Resources()) {
                for (Layer layer : Layer.values()) {
                    PacketSink sink = outputs.getOrDefault(layer, () -> NOWHERE).create();
                    checkers.put(layer, resources.add(new TestPacketChecker(layer.ordinal(), sink)));
                }
                startNanos = System.nanoTime();
                startCpuSeconds = cpuSeconds();
                SampleSource paced = dashboard == null || source.isLive() ? source : new RealTime(source);
                var running = new Receiver(paced, settings, Map.<Layer, PacketSink>copyOf(checkers));
                receiver = running;
                interruption.stopWith(running::stop);
                try (Closeable reporting = this::writeReport;
                        var watcher = new Watcher(terminal, this::figures, expectedSeconds)) {
                    if (dashboard != null) {
                        dashboard.show(new Dashboard.Run(
                                title,
                                source.sampleRateHz(),
                                running,
                                settings,
                                () -> Report.toJson(figures()),
                                channel));
                        terminal.note("dashboard: " + dashboard.url());
                    }
                    running.run();
                    last = figures();
                } catch (IOException e) {
                    if (dashboard != null) {
                        dashboard.failed(String.valueOf(e.getMessage()));
                    }
                    throw e;
                }
            }
            wasInterrupted = interruption.hasHappened();
            last.status()
                    .signal()
                    .ifPresent(signal -> StatusText.closingTable(last, signal).forEach(table));
            last.status().signal().flatMap(signal -> last.status().advice()).ifPresent(terminal::note);
            if (last.status().signal().isEmpty()) {
                terminal.note("layercast: no signal found: "
                        + last.status()
                                .advice()
                                .orElse(StatusText.state(last.status().lock())));
            }
            afterwards.close();
            return last;
        }
    }

    @Override
    public void close() {
        if (dashboard != null) {
            dashboard.close();
        }
    }

    boolean wasInterrupted() {
        return wasInterrupted;
    }

    /** The figures as they stand. Any thread may ask, once {@link #run} has started the receiver. */
    Figures figures() {
        ReceiverStatus status = status();
        Signal signal = status.signal().orElse(null);
        latestSignal = signal;
        var layers = new ArrayList<LayerFigures>();
        checkers.forEach((layer, checker) -> {
            Payload payload = sent.get(layer);
            // A signal may have had an LP layer before it changed.
            if (layer == Layer.HP
                    || payload != null
                    || (signal != null && signal.layers().contains(layer))
                    || status.layer(layer).packets() > 0) {
                OptionalLong count = payload == null ? OptionalLong.empty() : OptionalLong.of(payload.packets());
                layers.add(new LayerFigures(layer, count, checker.correct(), checker.wrongUnflagged()));
            }
        });
        return new Figures(status, layers, (System.nanoTime() - startNanos) / 1e9, cpuSeconds() - startCpuSeconds);
    }

    private ReceiverStatus status() {
        Receiver running = receiver;
        if (running == null) {
            throw new IllegalStateException("the receiver has not started");
        }
        return running.status();
    }

    /** It is asked at every write, so it takes a status of its own only until the watcher has seen the signal. */
    private double bitRate(Layer layer) {
        Signal signal = latestSignal;
        if (signal == null) {
            signal = status().signal().orElse(Signal.DEFAULT);
        }
        return Transmitter.bitRate(signal, signal.layers().contains(layer) ? layer : Layer.HP);
    }

    private void writeReport() throws IOException {
        if (report != null) {
            try (ByteOutput out = report.create()) {
                out.write(UTF_8.encode(Report.toJson(figures())));
            }
        }
    }

    private static double cpuSeconds() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .map(Duration::toNanos)
                .map(nanos -> nanos / 1e9)
                .orElse(Double.NaN);
    }
}
