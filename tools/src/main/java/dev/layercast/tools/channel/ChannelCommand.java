package dev.layercast.tools.channel;

import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.flow.Measured;
import dev.layercast.io.iq.FileNames;
import dev.layercast.io.iq.Interleaved;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.io.iq.SigmfContext;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.channel.ChannelInput;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.Impairments;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.tools.cli.AntennaCount;
import dev.layercast.tools.cli.ExitStatus;
import dev.layercast.tools.cli.SampleOptions;
import dev.layercast.tools.cli.SignalOptions;
import dev.layercast.tools.cli.Terminal;
import dev.layercast.tools.endpoints.Endpoints;
import dev.layercast.tools.endpoints.Endpoints.FormatOption;
import dev.layercast.tools.endpoints.Pump;
import dev.layercast.tools.endpoints.Resources;
import dev.layercast.tools.endpoints.SampleInput;
import dev.layercast.tools.endpoints.SampleOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code layercast channel}. */
@Command(
        name = "channel",
        customSynopsis = "layercast channel IN OUT [OPTIONS]",
        description = {
            "Adds echoes, frequency and clock errors, noise and interference to samples.",
            "With no channel options it only converts them. --format is that of whichever of IN and OUT does not state"
                    + " its own. Of the signal options, --bandwidth sets where noise counts towards the C/N, and"
                    + " --fft and --guard the delay of sfn."
        },
        footer = {
            "  layercast channel clean.sigmf noisy.sigmf --cn 12",
            "  layercast channel clean.cf32 mobile.cs8 --profile tu6 --doppler 100 --cn 15 --cfo 20k --ppm 10",
            "  layercast channel clean.sigmf air.cs8 --resample 10M --cn 12 --drift 2k --bursts 20:30:8",
            "  layercast tx -o - | layercast channel - - --cn 5 | layercast rx -"
        })
public final class ChannelCommand implements Callable<Integer> {
    /** A rate that is a multiple of this may be a radio's, whatever the bandwidth. */
    private static final int ROUND_RATE_HZ = 100_000;

    /** How far a rate may lie from a native one, as a share of it, so that 9.143M still counts as 64/7 Msps. */
    private static final double NATIVE_RATE_TOLERANCE = 1e-4;

    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "IN", description = "Any recording that rx reads, or - for a pipe.")
    private String in;

    @Parameters(index = "1", paramLabel = "OUT", description = "Any recording that tx writes, or - for a pipe.")
    private String out;

    @Option(names = "--force", description = "Replace an existing recording.")
    private boolean force;

    @Option(
            names = "--antennas",
            paramLabel = "N",
            converter = AntennaCount.class,
            description = "Interleave this many channels in OUT, each with its own fading and noise. Default: 1.")
    private int antennas = 1;

    @ArgGroup(validate = false, heading = ChannelOptions.HEADING)
    private ChannelOptions channel = new ChannelOptions();

    @ArgGroup(validate = false, heading = SignalOptions.HEADING)
    private SignalOptions signal = new SignalOptions();

    @ArgGroup(validate = false, heading = SampleOptions.HEADING)
    private SampleOptions samples = new SampleOptions();

    @Override
    public Integer call() throws IOException {
        try (var terminal = new Terminal(spec.commandLine().getErr(), out.equals(Endpoints.STANDARD_STREAM));
                var resources = new Resources()) {
            ChannelSettings settings = channel.settings(Double.POSITIVE_INFINITY, terminal::note);
            var endpoints = new Endpoints(force, terminal::note);
            SampleInput input = resources.add(open(endpoints));
            double rateHz = input.source().sampleRateHz();
            Bandwidth bandwidth = signal.bandwidth().orElse(likelyBandwidth(rateHz));
            double guardSeconds = signal.guardSeconds(bandwidth);
            StatedFacts stated = StatedFacts.of(in, input, samples);
            stated.contradictionOf(rateHz).ifPresent(terminal::note);
            SigmfContext context = channel.isGiven()
                    ? ChannelRecord.after(stated.context(), settings, rateHz, bandwidth, guardSeconds)
                    : stated.context();
            double outRateHz = settings.outRateHz(rateHz);
            SampleOutput output = endpoints.samplesOut(
                    out, outFormat(input), outRateHz, input.centreHz(), context.withChannels(antennas));
            if (signal.bandwidth().isEmpty() && outRateHz < rateHz) {
                terminal.note("resampling for a bandwidth of " + bandwidth.title() + " (--bandwidth overrides)");
            }
            Measured measured = measure(input);
            if (measured.meanPower() == 0) {
                requireNoLevels(settings, input);
            }
            var known = new ChannelInput(
                    measured.meanPower(),
                    bandwidth.occupiedHz(),
                    input.offsetHz(),
                    guardSeconds,
                    measured.fingerprint());
            List<SampleSource> sources = Channels.digitised(
                    SimulatedChannel.forAntennas(Interleaved.copies(measured, antennas), settings, known),
                    output.format());
            if (signal.bandwidth().isEmpty() && Double.isFinite(settings.cnDb())) {
                terminal.note("the C/N is for a bandwidth of " + bandwidth.title() + " (--bandwidth overrides)");
            }
            boolean isSigmf = FileNames.isSigmf(Path.of(out));
            if (context.hasTimeOrPlaceOrAnnotations() && !isSigmf) {
                terminal.note("the input's time, place and annotations are left behind; a SigMF output keeps them");
            }
            if (antennas > 1 && !isSigmf) {
                terminal.note("raw samples do not state their channels; give rx --channels " + antennas);
            }
            try (var pump = new Pump(terminal, input.seconds())) {
                terminal.note(output.write(sources, pump) + ": " + Channels.describe(settings));
            }
        }
        return ExitStatus.DONE;
    }

    /** If OUT names its format, the option can only be meant for IN. */
    private SampleInput open(Endpoints endpoints) throws IOException {
        FormatOption format = outNamesFormat() ? FormatOption.OVERRIDES : FormatOption.FILLS_IN;
        return endpoints.samplesIn(in, samples, format, signal.bandwidth());
    }

    private @Nullable SampleFormat outFormat(SampleInput input) {
        return outNamesFormat()
                ? null
                : Objects.requireNonNullElse(samples.format(), input.format().commonOrFloat());
    }

    private boolean outNamesFormat() {
        return FileNames.format(Path.of(out)) != null;
    }

    /** A file is measured whole, and a pipe by its start. */
    private Measured measure(SampleInput input) throws IOException {
        if (input.seconds().isEmpty() || !Endpoints.isFile(in)) {
            return Measured.byStart(input.source());
        }
        try (SampleInput copy = open(new Endpoints(force, note -> {}))) {
            return Measured.byCopy(input.source(), copy.source());
        }
    }

    private static void requireNoLevels(ChannelSettings settings, SampleInput silent) throws RefusedException {
        Impairments more = settings.impairments();
        String option = Double.isFinite(settings.cnDb())
                ? "--cn"
                : !more.bursts().isEmpty() ? "--bursts" : !more.carriers().isEmpty() ? "--carrier" : null;
        if (option != null) {
            throw new RefusedException(silent.name(), "is silent, so " + option + " has nothing to refer to; check it");
        }
    }

    /**
     * A native rate gives its bandwidth away, unless it is a round one, which radios use for any. Otherwise it is the
     * usual bandwidth, or 1.7 MHz, or the widest that the rate holds.
     */
    static Bandwidth likelyBandwidth(double rateHz) {
        Stream<Bandwidth> byNativeRate = Stream.of(Bandwidth.values())
                .filter(bandwidth -> Math.abs(bandwidth.sampleRateHz() / rateHz - 1) < NATIVE_RATE_TOLERANCE)
                .filter(bandwidth -> Math.round(bandwidth.sampleRateHz()) % ROUND_RATE_HZ != 0);
        Stream<Bandwidth> byRoom = Stream.concat(
                        Stream.of(Signal.DEFAULT.bandwidth(), Bandwidth.MHZ_1_7),
                        Stream.of(Bandwidth.values())
                                .sorted(Comparator.comparingDouble(Bandwidth::occupiedHz)
                                        .reversed()))
                .filter(bandwidth -> bandwidth.occupiedHz() <= rateHz);
        return Stream.concat(byNativeRate, byRoom).findFirst().orElse(Bandwidth.MHZ_1_7);
    }
}
