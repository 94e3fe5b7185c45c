package dev.layercast.tools.cli;

import dev.layercast.io.SampleSource;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.ofdm.SymbolModulator;
import dev.layercast.receiver.transmit.LayerFeed;
import dev.layercast.tools.cli.Figures.LayerFigures;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code layercast loopback}. */
@Command(
        name = "loopback",
        customSynopsis = "layercast loopback [OPTIONS]",
        description = {
            "Sends test packets through a simulated channel and the whole receiver.",
            "The receiver is told nothing of the signal. Without --cn the noise is such that every layer decodes. It"
                    + " fails if a wrong packet is not flagged or, with no channel options, if one is lost."
        },
        footer = {
            "  layercast loopback",
            "  layercast loopback --cn 4                # HP gets through and LP does not",
            "  layercast loopback --profile tu6 --doppler 100 --cn 15 --seconds 10",
            "  layercast loopback --standard t --bandwidth 8 --fft 8k --modulation 64qam --report -"
        })
final class LoopbackCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            converter = Spellings.Seconds.class,
            description = "How much to send. Default: 2.")
    private double seconds = 2;

    @ArgGroup(validate = false, heading = SignalOptions.HEADING)
    private SignalOptions signalOptions = new SignalOptions();

    @ArgGroup(validate = false, heading = ChannelOptions.HEADING)
    private ChannelOptions channel = new ChannelOptions();

    @ArgGroup(validate = false, heading = ReceiverOptions.HEADING)
    private ReceiverOptions receiver = new ReceiverOptions();

    @ArgGroup(validate = false, heading = SampleOptions.HEADING)
    private SampleOptions samples = new SampleOptions();

    @Override
    public Integer call() throws IOException {
        Signal signal = signalOptions.signal();
        ReceiverSettings settings = receiver.settings().withOffsetHz(samples.offsetOrZeroHz());
        ChannelSettings air = channel.settings(channel.comfortableCnDb(signal));
        Map<Layer, Payload> payloads = new EnumMap<>(Layer.class);
        signal.layers().forEach(layer -> payloads.put(layer, Payload.ofTestPackets(signal, layer, seconds)));
        try (var terminal = new Terminal(spec.commandLine().getErr(), false);
                SampleSource source = simulated(signal, Payload.transmitter(signal, payloads), air)) {
            var reception = new Reception(terminal, new Endpoints(false, terminal::note), receiver);
            reception.expect(payloads);
            // The table is this command's data, unless the report takes its place.
            PrintWriter out = spec.commandLine().getOut();
            Consumer<String> table = Endpoints.STANDARD_STREAM.equals(receiver.report) ? terminal::note : out::println;
            table.accept("channel: " + ChannelOptions.describe(air));
            Figures last = reception.run(
                    source, settings, OptionalDouble.of(seconds + LayerFeed.paddingSeconds(signal)), table);
            return verdict(last, channel.isUsual() && !reception.wasInterrupted(), terminal);
        }
    }

    private SampleSource simulated(Signal signal, SampleSource transmitter, ChannelSettings air) {
        return ChannelOptions.apply(
                samples.retune(transmitter, signal.bandwidth()),
                air,
                SymbolModulator.RMS * SymbolModulator.RMS,
                signal.bandwidth().occupiedHz(),
                signalOptions.guardSeconds(signal.bandwidth()),
                samples.format == null ? SampleFormat.CF32 : samples.format);
    }

    private static int verdict(Figures last, boolean mustBeWhole, Terminal terminal) {
        if (last.status().signal().isEmpty()) {
            return Layercast.NO_SIGNAL;
        }
        for (LayerFigures layer : last.layers()) {
            long lost = layer.sent().orElse(0) - layer.correct();
            if (layer.wrongUnflagged() > 0 || (mustBeWhole && lost != 0)) {
                terminal.note("layercast: the loopback failed: " + layer.layer().name() + " lost " + lost
                        + " packets and let " + layer.wrongUnflagged() + " wrong ones pass unflagged");
                return Layercast.FAILED;
            }
        }
        return Layercast.DONE;
    }
}
