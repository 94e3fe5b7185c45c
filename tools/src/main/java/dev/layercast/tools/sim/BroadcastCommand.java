package dev.layercast.tools.sim;

import static dev.layercast.tools.sim.Choices.or;
import static picocli.CommandLine.Help.Visibility.NEVER;

import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.InterleaverProfile;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.links.Link;
import dev.layercast.receiver.links.LinkEstimator;
import dev.layercast.receiver.links.broadcast.BroadcastLink;
import dev.layercast.tools.cli.AntennaCount;
import dev.layercast.tools.cli.SignalOptions;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.sim.engine.Measure;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@link BroadcastLink}: those of {@code loopback}, each as a list. Null stands for the default. */
@Command(
        name = "broadcast",
        header = "The whole transmitter, channel and receiver, synchronisation included.",
        description = {
            "SNR is C/N, a block is a packet, and the target is a packet error rate.",
            "The default signal is sh, 5 MHz, 2k, guard 1/4, 16qam, alpha 2, rates 1/3, short."
        },
        footer = {
            "  layercast sim broadcast --profile tu6 --doppler 50 --estimator ls,auto,perfect",
            "  layercast sim broadcast --standard t --modulation qpsk --hp-rate 1/2,3/4 --snr 2:8:0.25",
            "  layercast sim broadcast --bursts 20:20:8,20:30:8 --drift 2k --snr 6:16:1"
        })
final class BroadcastCommand extends LinkCommand {
    @Option(names = "--standard", split = ",", paramLabel = "NAME", description = "sh or t.")
    private List<Standard> standards = List.of(Signal.DEFAULT.standard());

    @Option(
            names = "--bandwidth",
            split = ",",
            paramLabel = "MHZ",
            description = "1.7, 5, 6, 7 or 8; for amateurs 66k, 125k, 150k, 250k, 333k, 500k, 1, 1.5, 2, 2.5, 3 or 4.")
    private List<Bandwidth> bandwidths = List.of(Signal.DEFAULT.bandwidth());

    @Option(names = "--fft", split = ",", paramLabel = "SIZE", description = "1k (DVB-SH only), 2k, 4k or 8k.")
    private List<FftSize> ffts = List.of(Signal.DEFAULT.fft());

    @Option(names = "--guard", split = ",", paramLabel = "SHARE", description = "1/4, 1/8, 1/16 or 1/32.")
    private List<Guard> guards = List.of(Signal.DEFAULT.guard());

    @Option(
            names = "--modulation",
            split = ",",
            paramLabel = "NAME",
            description = "qpsk, 16qam or 64qam (DVB-T only).")
    private List<Modulation> modulations = List.of(Signal.DEFAULT.modulation());

    @Option(
            names = "--alpha",
            split = ",",
            paramLabel = "ALPHA",
            showDefaultValue = NEVER,
            description = "none, 1, 2 or 4. Default: 2, or none with qpsk.")
    private @Nullable List<Hierarchy> alphas;

    @Option(
            names = "--hp-rate",
            split = ",",
            paramLabel = "RATE",
            showDefaultValue = NEVER,
            description = "Default: 1/3, or 1/2 in DVB-T.")
    private @Nullable List<CodeRate> hpRates;

    @Option(
            names = "--lp-rate",
            split = ",",
            paramLabel = "RATE",
            showDefaultValue = NEVER,
            description = "As --hp-rate.")
    private @Nullable List<CodeRate> lpRates;

    @Option(
            names = "--interleaver",
            split = ",",
            paramLabel = "NAME",
            description = "For DVB-SH: none, short, long or five numbers with slashes.")
    private List<InterleaverProfile> interleavers = List.of(Signal.DEFAULT.interleaver());

    @Option(
            names = "--profile",
            split = ",",
            paramLabel = "NAME",
            description = "awgn, rayleigh, tu6, sfn or satellite.")
    private List<ChannelProfile> profiles = List.of(ChannelProfile.AWGN);

    @Option(
            names = "--doppler",
            split = ",",
            paramLabel = "HZ",
            converter = Spellings.Hertz.class,
            description = "The largest Doppler shift. At 0 each batch meets one frozen channel.")
    private List<Double> dopplers = List.of(0.0);

    @Option(
            names = "--cfo",
            split = ",",
            paramLabel = "HZ",
            converter = Spellings.Hertz.class,
            description = "The carrier frequency error.")
    private List<Double> cfos = List.of(0.0);

    @Option(
            names = "--ppm",
            split = ",",
            paramLabel = "PPM",
            converter = Spellings.Plain.class,
            description = "The sample clock error.")
    private List<Double> ppms = List.of(0.0);

    @Mixin
    private ImpairmentLists impairments;

    @Option(
            names = "--decoder",
            split = ",",
            paramLabel = "NAME",
            description = "auto, basic, sequential, sequential-soft or turbo-bicm.")
    private List<Decoder> decoders = List.of(Decoder.AUTO);

    @Option(
            names = "--estimator",
            split = ",",
            paramLabel = "NAME",
            description =
                    "auto, ls, wiener, vbem, improved-vbem, or perfect for the true channel and ideal synchronisation.")
    private List<LinkEstimator> estimators = List.of(LinkEstimator.AUTO);

    @Option(
            names = "--iterations",
            split = ",",
            paramLabel = "N",
            showDefaultValue = NEVER,
            description = "The most turbo iterations in one try. Default: the receiver's choice.")
    private @Nullable List<Integer> iterations;

    @Option(
            names = "--antennas",
            split = ",",
            paramLabel = "N",
            converter = AntennaCount.class,
            showDefaultValue = NEVER,
            description = "Combine 1 to 4, with independent fading and noise. C/N is that of each. Default: 1.")
    private @Nullable List<Integer> antennas;

    BroadcastCommand() {
        super(
                new Conventions("Packets through the whole receiver", "C/N", Measure.BLER),
                new Defaults("-4:30:0.5", 1e-2, 400, 8000));
    }

    @Override
    Optional<String> readFiles(Consumer<String> notes) throws IOException {
        impairments.readFiles(notes);
        return impairments.fileContents();
    }

    @Override
    Link link(Choices choices) {
        Signal signal = signal(choices);
        ChannelProfile profile = choices.of("profile", profiles);
        double dopplerHz =
                choices.ofIf(profile != ChannelProfile.AWGN || impairments.needsDoppler(), "doppler", dopplers, 0.0);
        var channel = new ChannelSettings(
                0,
                profile,
                dopplerHz,
                choices.of("cfo", cfos),
                choices.of("ppm", ppms),
                0,
                impairments.choose(choices));
        if (Math.abs(channel.cfoHz()) > signal.bandwidth().sampleRateHz() / 2) {
            throw new IllegalArgumentException("--cfo must be within half the signal's sample rate");
        }
        return new BroadcastLink(
                signal,
                channel,
                choices.of("decoder", decoders),
                choices.of("estimator", estimators),
                choices.ofIf(iterations != null, "iterations", or(iterations, 0)),
                choices.ofGiven("antennas", antennas));
    }

    /** An option is passed over for the curves that it does not apply to. */
    private Signal signal(Choices choices) {
        Standard standard = choices.of("standard", standards);
        Bandwidth bandwidth = choices.of("bandwidth", bandwidths);
        FftSize fft = choices.of("fft", ffts);
        Guard guard = choices.of("guard", guards);
        Modulation modulation = choices.of("modulation", modulations);
        Signal usual = SignalOptions.signal(standard, bandwidth, fft, guard, modulation, null, null, null, null);
        boolean passOverAlpha = modulation == Modulation.QPSK && modulations.size() > 1;
        Hierarchy alpha = choices.of("alpha", or(passOverAlpha ? null : alphas, usual.hierarchy()));
        return new Signal(
                standard,
                bandwidth,
                fft,
                guard,
                modulation,
                alpha,
                choices.of("hp-rate", or(hpRates, usual.hpRate())),
                choices.ofIf(alpha != Hierarchy.NONE, "lp-rate", or(lpRates, usual.hpRate())),
                choices.ofIf(standard == Standard.DVB_SH, "interleaver", interleavers, InterleaverProfile.NONE));
    }
}
