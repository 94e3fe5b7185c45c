package dev.layercast.tools.replay;

import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.flow.Digitised;
import dev.layercast.io.flow.Measured;
import dev.layercast.io.flow.Prefetched;
import dev.layercast.io.flow.Recorded;
import dev.layercast.io.flow.Truncated;
import dev.layercast.io.hackrf.HackRfTuning;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.io.radio.RadioSink;
import dev.layercast.io.radio.TuningRequest;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.channel.ChannelInput;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.scan.Glimpse;
import dev.layercast.receiver.scan.Sighting;
import dev.layercast.tools.channel.ChannelOptions;
import dev.layercast.tools.channel.Channels;
import dev.layercast.tools.channel.SendingChannel;
import dev.layercast.tools.cli.ExitStatus;
import dev.layercast.tools.cli.SampleOptions;
import dev.layercast.tools.cli.SignalOptions;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.cli.Terminal;
import dev.layercast.tools.endpoints.Endpoints;
import dev.layercast.tools.endpoints.Pump;
import dev.layercast.tools.endpoints.Resources;
import dev.layercast.tools.endpoints.SampleInput;
import dev.layercast.tools.radio.RadioAddress;
import dev.layercast.tools.radio.RadioNotes;
import dev.layercast.tools.radio.Tunings;
import dev.layercast.tools.radio.TxRadioOptions;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code layercast replay}. */
@Command(
        name = "replay",
        customSynopsis = "layercast replay IN -o RADIO --frequency HZ [--loop] [OPTIONS]",
        description = {
            "Transmits a recording, resampled and scaled so that it does not clip.",
            "--sample-rate, --format and --offset describe IN. --frequency is where its signal goes out, whatever it"
                    + " was recorded at, and the radio runs at --resample or its usual rate. Of the signal options,"
                    + " --bandwidth sets where noise counts towards the C/N, and --fft and --guard the delay of sfn;"
                    + " without them these are found in IN."
        },
        footer = {
            "  layercast replay capture.sigmf -o hackrf --frequency 2.3G --loop",
            "  layercast replay clean.sigmf -o soapy:driver=lime --frequency 435M --profile tu6 --doppler 50 --cn 12"
        })
public final class ReplayCommand implements Callable<Integer> {
    /** Between its samples a signal can rise this far above the highest of them, in power. */
    private static final double OVERSHOOT = 1.3;

    /** The share of its sampled band that a recording of something unknown is taken to fill. */
    private static final double USUAL_SHARE = 0.84;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "IN", arity = "1..*", description = "Any recording that rx reads, or - for a pipe.")
    private List<String> in;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "RADIO",
            description = "hackrf[:SERIAL] or soapy[:ARGS].")
    private String out = "";

    @Option(names = "--loop", description = "Repeat it until stopped.")
    private boolean loop;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            converter = Spellings.Seconds.class,
            description = "Stop after this much has been sent.")
    private @Nullable Double seconds;

    @ArgGroup(validate = false, heading = ChannelOptions.HEADING)
    private ChannelOptions channel = new ChannelOptions();

    @ArgGroup(validate = false, heading = SampleOptions.HEADING)
    private SampleOptions samples = new SampleOptions();

    @ArgGroup(validate = false, heading = TxRadioOptions.HEADING)
    private TxRadioOptions radio = new TxRadioOptions();

    @ArgGroup(validate = false, heading = "%nSignal (not needed):%n")
    private SignalOptions signal = new SignalOptions();

    @Override
    public Integer call() throws IOException {
        RadioAddress address = RadioAddress.parse(out)
                .orElseThrow(() -> new IllegalArgumentException(
                        "replay's output is a radio; give -o hackrf or -o soapy, or use channel to write a file"));
        double frequencyHz = Tunings.frequencyHz(samples);
        boolean isFile = in.stream().allMatch(Endpoints::isFile);
        if (loop && !isFile) {
            throw new IllegalArgumentException("a pipe cannot be looped; name a file or leave out --loop");
        }
        try (var terminal = new Terminal(spec.commandLine().getErr(), false);
                var resources = new Resources()) {
            ChannelSettings settings = channel.settings(Double.POSITIVE_INFINITY, terminal::note);
            SampleInput input = resources.add(open(terminal::note));
            var preview = new Preview(input.source().sampleRateHz());
            Measured measured = measure(input, isFile, preview);
            ChannelInput known = describe(input, measured, preview.glimpse(), settings, terminal);

            var request = new TuningRequest(
                    frequencyHz, List.of(known.occupiedHz()), OptionalDouble.empty(), OptionalDouble.of(0));
            RadioSink sink = resources.add(radio.open(address, Tunings.resampled(request, settings), terminal::note));
            double shiftHz = -input.offsetHz();
            double mostPower = limit(preview, measured, terminal);
            var playback = new Playback(measured, () -> open(note -> {}).source(), loop, shiftHz, mostPower);
            SampleSource limited = seconds == null ? playback : new Truncated(playback, seconds);
            SimulatedChannel air = SendingChannel.of(
                    new Prefetched(limited),
                    SendingChannel.endingAt(sink.tuning().sampleRateHz(), settings),
                    known,
                    () -> new Playback(
                            preview.glimpse().samples(), preview.glimpse()::samples, false, shiftHz, mostPower));
            resources.add(air);
            double peakPower = OVERSHOOT * Math.min(mostPower, preview.peakPower()) * Digitised.RMS * Digitised.RMS;
            double power = Channels.powerToHold(air) * Math.max(1, peakPower / measured.meanPower());
            try (var pump = new Pump(terminal, expectedSeconds(input))) {
                double sent = pump.run(Digitised.of(air, power, SampleFormat.CS16), sink);
                terminal.note(String.format(Locale.ROOT, "sent %.2f s of %s", sent, input.name())
                        + (channel.isGiven() ? ": " + Channels.describe(settings) : ""));
                terminal.note(RadioNotes.closing(sink));
            }
        }
        return ExitStatus.DONE;
    }

    private SampleInput open(Consumer<String> notes) throws IOException {
        return new Endpoints(false, notes)
                .samplesIn(in, samples.withoutFrequency(), Endpoints.FormatOption.OVERRIDES, signal.bandwidth());
    }

    /** A file is measured whole, and a pipe by its start. */
    private Measured measure(SampleInput input, boolean isFile, Preview preview) throws IOException {
        Measured measured;
        if (isFile) {
            try (SampleInput copy = open(note -> {})) {
                measured = Measured.byCopy(input.source(), new Recorded(copy.source(), preview));
            }
        } else {
            measured = Measured.byStart(new Recorded(input.source(), preview));
        }
        if (measured.meanPower() == 0) {
            throw new RefusedException(input.name(), "is silent, so there is nothing to send; check it");
        }
        return measured;
    }

    /** The most power that a sample may keep. */
    private static double limit(Preview preview, Measured measured, Terminal terminal) {
        double mostPower = preview.spikePower();
        if (Double.isFinite(mostPower)) {
            terminal.note(String.format(
                    Locale.ROOT,
                    "a few spikes reach %.0f dB above its mean; they are limited to %.0f dB, so that the rest keeps its level",
                    10 * Math.log10(preview.peakPower() / measured.meanPower()),
                    10 * Math.log10(mostPower / measured.meanPower())));
        }
        return mostPower;
    }

    /** The signal as it is once {@code --offset} has been taken out. */
    private ChannelInput describe(
            SampleInput input, Measured measured, Glimpse glimpse, ChannelSettings settings, Terminal terminal)
            throws IOException {
        Optional<Sighting> seen = glimpse.sightings(List.of()).stream()
                .min(Comparator.comparingDouble(one -> Math.abs(one.offsetHz() - input.offsetHz())));
        Optional<Bandwidth> bandwidth =
                signal.bandwidth().or(() -> seen.map(one -> one.mode().bandwidth()));
        double rateHz = input.source().sampleRateHz();
        double occupiedHz =
                bandwidth.map(Bandwidth::occupiedHz).orElse(Math.min(USUAL_SHARE * rateHz, widestUnknownHz(settings)));
        if (bandwidth.isEmpty()) {
            terminal.note("no multiplex shows in it, so its signal is taken to be " + Numbers.format(occupiedHz, "Hz")
                    + " wide (--bandwidth overrides)");
        }
        double guardSeconds = seen.filter(any ->
                        signal.narrow(ReceiverSettings.defaults()).guard().isEmpty())
                .map(one -> one.mode().guardSamples() / one.mode().bandwidth().sampleRateHz())
                .orElse(signal.guardSeconds(bandwidth.orElse(Signal.DEFAULT.bandwidth())));
        double restHz = seen.filter(any -> samples.offsetHz() == null)
                .map(Sighting::offsetHz)
                .orElse(0.0);
        if (Math.abs(restHz) > TuningRequest.DRIFT_HZ) {
            terminal.note("its multiplex goes out " + Numbers.format(Math.round(restHz / 1e3) * 1e3, "Hz")
                    + " from --frequency, as it was recorded; --offset with that value centres it");
        }
        return new ChannelInput(measured.meanPower(), occupiedHz, restHz, guardSeconds, measured.fingerprint());
    }

    private static double widestUnknownHz(ChannelSettings settings) {
        return USUAL_SHARE * settings.outRateHz(HackRfTuning.DEFAULT_RATE_HZ);
    }

    private OptionalDouble expectedSeconds(SampleInput input) {
        double length = Math.min(
                loop ? Double.POSITIVE_INFINITY : input.seconds().orElse(Double.POSITIVE_INFINITY),
                Objects.requireNonNullElse(seconds, Double.POSITIVE_INFINITY));
        return Double.isFinite(length) ? OptionalDouble.of(length) : OptionalDouble.empty();
    }
}
