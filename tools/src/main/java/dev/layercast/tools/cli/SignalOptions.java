package dev.layercast.tools.cli;

import static java.util.Objects.requireNonNullElse;

import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.InterleaverProfile;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Standard;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The transmission parameters. Null stands for an option that was not given. */
public final class SignalOptions {
    public static final String HEADING =
            "%nSignal (default: sh, 5 MHz, 2k, guard 1/4, 16qam, alpha 2, rates 1/3, short):%n";

    @Option(names = "--standard", paramLabel = "sh|t", description = "DVB-SH or DVB-T.")
    private @Nullable Standard standard;

    @Option(
            names = "--bandwidth",
            paramLabel = "MHZ",
            description = "1.7, 5, 6, 7 or 8; for amateurs 66k, 125k, 150k, 250k, 333k, 500k, 1, 1.5, 2, 2.5, 3 or 4.")
    private @Nullable Bandwidth bandwidth;

    @Option(names = "--fft", paramLabel = "SIZE", description = "1k (DVB-SH only), 2k, 4k or 8k.")
    private @Nullable FftSize fft;

    @Option(names = "--guard", paramLabel = "SHARE", description = "1/4, 1/8, 1/16 or 1/32.")
    private @Nullable Guard guard;

    @Option(names = "--modulation", paramLabel = "NAME", description = "qpsk, 16qam or 64qam (DVB-T only).")
    private @Nullable Modulation modulation;

    @Option(
            names = "--alpha",
            paramLabel = "none|1|2|4",
            description = "The hierarchy. With none, which qpsk implies, HP is the only stream.")
    private @Nullable Hierarchy hierarchy;

    @Option(
            names = "--hp-rate",
            paramLabel = "RATE",
            description = {
                "DVB-SH: 1/5 2/9 1/4 2/7 1/3 2/5 1/2 2/3 1/3c 2/5c 1/2c 2/3c.",
                "DVB-T: 1/2 (its default) 2/3 3/4 5/6 7/8."
            })
    private @Nullable CodeRate hpRate;

    @Option(names = "--lp-rate", paramLabel = "RATE", description = "As --hp-rate.")
    private @Nullable CodeRate lpRate;

    @Option(
            names = "--interleaver",
            paramLabel = "NAME",
            description = "DVB-SH only: none, short, long or five numbers, as in 5/48/1/0/0.")
    private @Nullable InterleaverProfile interleaver;

    public Signal signal() {
        return signal(standard, bandwidth, fft, guard, modulation, hierarchy, hpRate, lpRate, interleaver);
    }

    /** The default signal with the changes that were asked for, and those that they imply. */
    public static Signal signal(
            @Nullable Standard standard,
            @Nullable Bandwidth bandwidth,
            @Nullable FftSize fft,
            @Nullable Guard guard,
            @Nullable Modulation modulation,
            @Nullable Hierarchy hierarchy,
            @Nullable CodeRate hpRate,
            @Nullable CodeRate lpRate,
            @Nullable InterleaverProfile interleaver) {
        Signal usual = Signal.DEFAULT;
        boolean isT = standard == Standard.DVB_T;
        CodeRate usualRate = isT ? CodeRate.R1_2 : usual.hpRate();
        Hierarchy layers =
                requireNonNullElse(hierarchy, modulation == Modulation.QPSK ? Hierarchy.NONE : usual.hierarchy());
        return new Signal(
                requireNonNullElse(standard, usual.standard()),
                requireNonNullElse(bandwidth, usual.bandwidth()),
                requireNonNullElse(fft, usual.fft()),
                requireNonNullElse(guard, usual.guard()),
                requireNonNullElse(modulation, usual.modulation()),
                layers,
                requireNonNullElse(hpRate, usualRate),
                lpRate == null && layers != Hierarchy.NONE ? usualRate : lpRate,
                requireNonNullElse(interleaver, isT ? InterleaverProfile.NONE : usual.interleaver()));
    }

    public Optional<Modulation> modulation() {
        return Optional.ofNullable(modulation);
    }

    public Optional<Bandwidth> bandwidth() {
        return Optional.ofNullable(bandwidth);
    }

    /** The length of the guard interval at a bandwidth. */
    public double guardSeconds(Bandwidth at) {
        int points = requireNonNullElse(fft, Signal.DEFAULT.fft()).points();
        return points
                / at.sampleRateHz()
                / requireNonNullElse(guard, Signal.DEFAULT.guard()).divisor();
    }

    /** Leaves out of a receiver's search what the options rule out. */
    public ReceiverSettings narrow(ReceiverSettings wide) {
        ReceiverSettings settings = standard == null ? wide : wide.withStandard(standard);
        settings = bandwidth == null ? settings : settings.withBandwidth(bandwidth);
        settings = fft == null ? settings : settings.withFft(fft);
        return guard == null ? settings : settings.withGuard(guard);
    }

    /** The options that a signal's own signalling contradicts. */
    public List<String> contradictedBy(Signal found) {
        var options = new ArrayList<String>();
        addIfOther(options, "--modulation", modulation, found.modulation());
        addIfOther(options, "--alpha", hierarchy, found.hierarchy());
        addIfOther(options, "--hp-rate", hpRate, found.hpRate());
        addIfOther(options, "--lp-rate", lpRate, found.lpRate());
        addIfOther(options, "--interleaver", interleaver, found.interleaver());
        return options;
    }

    /** Adds an option and its value, unless the value is null or what there already is. */
    public static void addIfOther(List<String> options, String name, @Nullable Object value, @Nullable Object present) {
        if (value != null && !value.equals(present)) {
            options.add(name + " " + value);
        }
    }
}
