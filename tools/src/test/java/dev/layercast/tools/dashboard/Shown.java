package dev.layercast.tools.dashboard;

import dev.layercast.io.SampleSource;
import dev.layercast.io.flow.RealTime;
import dev.layercast.io.ts.TestPackets;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.ReceiverStatus;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Transmitter;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.dvb.DvbWaveform;
import dev.layercast.receiver.ofdm.SymbolModulator;
import dev.layercast.receiver.pipeline.Pipeline;
import dev.layercast.receiver.status.Scope;
import dev.layercast.receiver.status.Status;
import java.io.IOException;
import java.util.Map;

/** A dashboard on a free port, and the receiver of a simulated channel behind it. The receiver is not yet running. */
record Shown(Dashboard dashboard, Pipeline receiver, SimulatedChannel channel) {
    static final String REPORT = "{\"relocks\": 0}";

    static Shown start(String name, ChannelProfile profile, double cnDb) throws IOException {
        Signal signal = Signal.DEFAULT;
        var channel = new SimulatedChannel(
                new Transmitter(signal, new TestPackets(0), new TestPackets(1)),
                new ChannelSettings(cnDb, profile, 100, 0, 0, 1),
                SymbolModulator.RMS * SymbolModulator.RMS,
                signal.bandwidth().occupiedHz(),
                0);
        SampleSource source = new RealTime(channel);
        ReceiverSettings settings = ReceiverSettings.defaults();
        var receiver = DvbWaveform.pipeline(source, settings, Map.of());
        var dashboard = new Dashboard(ListenAddress.parse("0"));
        dashboard.show(
                new Dashboard.Run(name, source.sampleRateHz(), new Scope(receiver), settings, () -> REPORT, channel));
        return new Shown(dashboard, receiver, channel);
    }

    ReceiverStatus status() {
        return Status.of(receiver.measurements());
    }
}
