package dev.layercast.tools.dashboard;

import dev.layercast.io.SampleSource;
import dev.layercast.io.flow.RealTime;
import dev.layercast.io.flow.Truncated;
import dev.layercast.io.programme.Programme;
import dev.layercast.io.ts.TestPackets;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Transmitter;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.dvb.DvbWaveform;
import dev.layercast.receiver.ofdm.SymbolModulator;
import dev.layercast.receiver.pipeline.Pipeline;
import dev.layercast.receiver.status.Scope;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * A dashboard on a free port, and the receiver of a simulated channel behind it. When its samples have run out, the run
 * stands still until it is told to end.
 */
final class Shown implements AutoCloseable {
    static final String REPORT = "{\"relocks\": 0}";
    static final long NULL_PACKETS = 1234;

    final Dashboard dashboard = new Dashboard(ListenAddress.parse("0"));
    final SimulatedChannel channel;

    private final CompletableFuture<Boolean> ranOut = new CompletableFuture<>();
    private final CompletableFuture<Boolean> mayEnd = new CompletableFuture<>();
    private final Pipeline receiver;
    private final FutureTask<Boolean> reception;

    /** The receiver is not yet running. */
    Shown(String name, Signal signal, ChannelSettings air, double seconds) throws IOException {
        this(name, signal, List.of(air), seconds);
    }

    /** With an antenna for each channel. */
    Shown(String name, Signal signal, List<ChannelSettings> airs, double seconds) throws IOException {
        List<SimulatedChannel> channels = airs.stream()
                .map(air -> new SimulatedChannel(
                        signal.layers().size() > 1
                                ? new Transmitter(signal, new TestPackets(0), new TestPackets(1))
                                : new Transmitter(signal, new TestPackets(0)),
                        air,
                        SymbolModulator.RMS * SymbolModulator.RMS,
                        signal.bandwidth().occupiedHz(),
                        0))
                .toList();
        channel = channels.get(0);
        List<SampleSource> sources = channels.stream()
                .map(each -> held(new RealTime(new Truncated(each, seconds))))
                .toList();
        ReceiverSettings settings = ReceiverSettings.defaults();
        receiver = DvbWaveform.pipeline(sources, settings, Map.of());
        reception = new FutureTask<>(() -> {
            try {
                receiver.run();
                return true;
            } finally {
                ranOut.complete(true);
            }
        });
        dashboard.show(new Dashboard.Run(
                name,
                channel.sampleRateHz(),
                new Scope(receiver),
                settings,
                () -> REPORT,
                layer -> NULL_PACKETS,
                layer -> List.of(new Programme(7, "<b>News</b>", null)),
                channel));
    }

    Shown start() {
        new Thread(reception).start();
        return this;
    }

    void awaitLastSample() {
        ranOut.join();
    }

    /** Ends the run where it is. The dashboard goes on serving, as it does on a terminal. */
    void end() throws ExecutionException, InterruptedException {
        receiver.stop();
        mayEnd.complete(true);
        reception.get();
        dashboard.serveWhileWatched(() -> true);
    }

    @Override
    public void close() {
        receiver.stop();
        mayEnd.complete(true);
        dashboard.close();
    }

    private SampleSource held(SampleSource in) {
        return new SampleSource() {
            @Override
            public double sampleRateHz() {
                return in.sampleRateHz();
            }

            @Override
            public int read(float[] iq) throws IOException {
                int count = in.read(iq);
                if (count < 0) {
                    ranOut.complete(true);
                    mayEnd.join();
                }
                return count;
            }

            @Override
            public void close() {}
        };
    }
}
