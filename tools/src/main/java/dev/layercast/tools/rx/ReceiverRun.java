package dev.layercast.tools.rx;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.layercast.dsp.Kernel;
import dev.layercast.io.PacketSink;
import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.ByteOutput;
import dev.layercast.io.flow.RealTime;
import dev.layercast.io.programme.ProgrammeTables;
import dev.layercast.io.ts.TestPacketChecker;
import dev.layercast.receiver.Receiver;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.pipeline.Controls;
import dev.layercast.receiver.pipeline.Pipeline;
import dev.layercast.receiver.status.Scope;
import dev.layercast.receiver.status.Status;
import dev.layercast.receiver.waveform.LinkKind;
import dev.layercast.receiver.waveform.LinkWarmUp;
import dev.layercast.tools.cli.Interruption;
import dev.layercast.tools.cli.Terminal;
import dev.layercast.tools.dashboard.Dashboard;
import dev.layercast.tools.dashboard.ListenAddress;
import dev.layercast.tools.endpoints.Endpoints;
import dev.layercast.tools.endpoints.Pending;
import dev.layercast.tools.endpoints.Resources;
import java.io.Closeable;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One run of the receiver, for {@code rx} and {@code loopback} alike: its outputs, its live lines and its report. */
public final class ReceiverRun implements Closeable {
    private static final PacketSink NOWHERE = (packets, packetCount) -> {};

    private final Terminal terminal;
    private final Endpoints endpoints;
    private final @Nullable Pending<ByteOutput> report;
    private final Instruments instruments;
    private final Map<Priority, Pending<PacketSink>> outputs = new EnumMap<>(Priority.class);
    private final Map<Priority, LongSupplier> sent = new EnumMap<>(Priority.class);
    private final @Nullable Dashboard dashboard;
    private Report.Addition addition = Report.Addition.NONE;
    private String title = "";
    private double frequencyHz = Double.NaN;
    private @Nullable SimulatedChannel channel;
    private volatile @Nullable Tally tally;
    private @Nullable Interruption interruption;
    private volatile boolean hasEnded;
    private boolean waitsForPage;

    public ReceiverRun(Terminal terminal, Endpoints endpoints, ReceiverOptions options) throws IOException {
        this.terminal = terminal;
        this.endpoints = endpoints;
        String reportName = options.report();
        ListenAddress ui = options.ui();
        report = reportName == null ? null : endpoints.textOut(reportName);
        instruments = new Instruments(endpoints, options, terminal::note);
        dashboard = ui == null ? null : new Dashboard(ui);
    }

    /** Names the input on the dashboard, which may also adjust {@code simulated}. */
    public void describe(String input, @Nullable SimulatedChannel simulated) {
        title = input;
        channel = simulated;
    }

    /** The radio frequency at which the signal is expected, if it is known. */
    public void tunedTo(double hertz) {
        frequencyHz = hertz;
    }

    /** For a live source, before {@link #receive}. */
    public void warmUp(double rateHz) {
        terminal.show(List.of("warming up the decoders"));
        instruments.link().ifPresentOrElse(kind -> LinkWarmUp.run(kind, rateHz), Receiver::warmUp);
    }

    /** Receives one of the papers' waveforms in place of DVB. */
    public void lookFor(LinkKind waveform) {
        instruments.lookFor(waveform);
    }

    Instruments instruments() {
        return instruments;
    }

    /** Without this, a layer's packets are only counted. */
    void output(Priority layer, String name, UnaryOperator<PacketSink> filter) throws IOException {
        Pending<PacketSink> sink =
                endpoints.packetsOut(name, () -> Objects.requireNonNull(tally).bitRate(layer));
        outputs.put(layer, () -> filter.apply(sink.create()));
    }

    /** Has the report end with more keys. The dashboard asks for them during the run too, on its own threads. */
    public void addToReport(Report.Addition keys) {
        addition = keys;
    }

    /** Makes it a loopback, whose transmitter has sent that many test packets so far. */
    public void expect(Priority layer, LongSupplier packetsSent) {
        sent.put(layer, packetsSent);
    }

    /**
     * Receives until the samples end or the user interrupts, and gives the closing table, if there was a signal, to
     * {@code table}. The outputs are closed and the report is written even after a failure. After Ctrl-C the JVM
     * waits until this run is closed, so the command can finish what it has to say.
     */
    public Figures receive(
            List<SampleSource> antennas,
            ReceiverSettings settings,
            OptionalDouble expectedSeconds,
            Consumer<String> table)
            throws IOException {
        interruption = new Interruption();
        Figures last = runReceiver(antennas, settings, expectedSeconds, interruption);
        waitsForPage = terminal.isInteractive() && !antennas.get(0).isLive(); // a radio is not kept open
        Status status = last.status();
        if (status.hasLocked()) {
            StatusText.closingTable(last).forEach(table);
            status.advice().ifPresent(terminal::note);
        } else {
            terminal.note("layercast: no signal found: " + status.advice().orElse(StatusText.state(last)));
        }
        return last;
    }

    @Override
    public void close() {
        try (Interruption held = interruption) {
            if (dashboard != null) {
                if (waitsForPage && held != null && !held.hasHappened()) {
                    held.keepingExitStatus(() -> awaitPage(dashboard, held));
                }
                dashboard.close();
            }
        }
    }

    /** Whether the counts are final. */
    public boolean hasEnded() {
        return hasEnded;
    }

    public boolean wasInterrupted() {
        return interruption != null && interruption.hasHappened();
    }

    private void awaitPage(Dashboard shown, Interruption held) {
        terminal.note(shown.url() + " waits a minute for a page, and stays while one is open; Ctrl-C ends it");
        shown.serveWhileWatched(held::hasHappened);
    }

    private Figures runReceiver(
            List<SampleSource> antennas,
            ReceiverSettings settings,
            OptionalDouble expectedSeconds,
            Interruption interruption)
            throws IOException {
        // A report or a plot is worth waiting for only if the input is known to end.
        if (dashboard != null || ((report != null || instruments.waitForTheEnd()) && expectedSeconds.isPresent())) {
            endpoints.outlastPipes();
        }
        try (var resources = new Resources()) {
            Map<Priority, TestPacketChecker> checkers = new EnumMap<>(Priority.class);
            Map<Priority, NullCounter> nulls = new EnumMap<>(Priority.class);
            Map<Priority, ProgrammeTables> tables = new EnumMap<>(Priority.class);
            for (Priority layer : Priority.values()) {
                var sink = new ProgrammeTables(
                        outputs.getOrDefault(layer, () -> NOWHERE).create());
                tables.put(layer, sink);
                TestPacketChecker checker = resources.add(new TestPacketChecker(layer.streamNumber(), sink));
                checkers.put(layer, checker);
                nulls.put(layer, new NullCounter(checker));
            }
            List<SampleSource> paced = antennas.stream()
                    .map(source -> dashboard == null || source.isLive() ? source : new RealTime(source))
                    .map(instruments::bounded)
                    .toList();
            var receiver = new Pipeline(
                    paced,
                    instruments.waveform(settings),
                    new Controls(settings),
                    Map.<Priority, PacketSink>copyOf(nulls),
                    Kernel.best());
            instruments.connect(receiver.measurements(), title, resources);
            var scope = new Scope(receiver);
            var setup = new Figures.Setup(
                    title,
                    instruments.link(),
                    settings.decoder(),
                    settings.estimator(),
                    settings.effort(),
                    antennas.size(),
                    frequencyHz);
            var counts = new Tally(setup, scope, checkers, nulls, tables, sent);
            tally = counts;
            interruption.stopWith(
                    receiver::stop, () -> instruments.isDrawing() ? System.nanoTime() : counts.workDone());
            try (Closeable reporting = () -> finish(counts.figures());
                    var live = new LiveStatus(terminal, counts::figures, expectedSeconds)) {
                if (dashboard != null) {
                    dashboard.show(new Dashboard.Run(
                            title,
                            antennas.get(0).sampleRateHz(),
                            scope,
                            settings,
                            () -> Report.toJson(counts.figures(), addition),
                            layer -> Objects.requireNonNull(nulls.get(Priority.of(layer)))
                                    .nulls(),
                            layer -> Objects.requireNonNull(tables.get(Priority.of(layer)))
                                    .programmes(),
                            channel));
                    terminal.note("dashboard: " + dashboard.url());
                }
                receiver.run();
                return counts.figures();
            } catch (IOException e) {
                if (dashboard != null) {
                    dashboard.failed(String.valueOf(e.getMessage()));
                }
                throw e;
            }
        }
    }

    private void finish(Figures figures) throws IOException {
        hasEnded = true;
        if (report != null) {
            try (ByteOutput out = report.create()) {
                out.write(UTF_8.encode(Report.toJson(figures, addition)));
            }
        }
    }
}
