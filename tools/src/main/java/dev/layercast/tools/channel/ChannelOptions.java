package dev.layercast.tools.channel;

import dev.layercast.receiver.channel.Bursts;
import dev.layercast.receiver.channel.Carrier;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.Fade;
import dev.layercast.receiver.channel.Impairments;
import dev.layercast.tools.cli.Spellings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The simulated channel. */
public final class ChannelOptions {
    public static final String HEADING = "%nChannel:%n";

    private static final int MARGIN_DB = 5;
    private static final int FADING_MARGIN_DB = 15;

    @Option(
            names = "--cn",
            paramLabel = "DB",
            converter = Spellings.Plain.class,
            description = "Mean signal power over the noise power inside the occupied bandwidth.")
    private @Nullable Double cnDb;

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            description = "The echoes: awgn (none, the default), rayleigh, tu6, sfn or satellite.")
    private ChannelProfile profile = ChannelProfile.AWGN;

    @Option(
            names = "--doppler",
            paramLabel = "HZ",
            converter = Spellings.Hertz.class,
            description = "The largest Doppler shift of the echoes. Default: 0.")
    private double dopplerHz;

    @Option(
            names = "--cfo",
            paramLabel = "HZ",
            converter = Spellings.Hertz.class,
            description = "The carrier frequency error. Default: 0.")
    private double cfoHz;

    @Option(
            names = "--ppm",
            paramLabel = "PPM",
            converter = Spellings.Plain.class,
            description = "The sample clock error; positive gives more samples. Default: 0.")
    private double ppm;

    @Option(
            names = "--drift",
            paramLabel = "HZ_PER_S",
            converter = ImpairmentSpellings.ToDrift.class,
            description = "How fast the frequency error grows from --cfo. Default: 0.")
    private double driftHzPerSecond;

    @Option(
            names = "--phase-noise",
            paramLabel = "LINEWIDTH_HZ",
            converter = Spellings.Hertz.class,
            description = "The half-power linewidth of a free-running oscillator. Default: 0.")
    private double linewidthHz;

    @Option(
            names = "--taps",
            paramLabel = "FILE.csv",
            description =
                    "Your own echoes in place of --profile: the columns delay_us, power_db and optionally doppler_hz.")
    private @Nullable Path taps;

    @Option(
            names = "--fade",
            paramLabel = "FROM:TO:DB",
            converter = ImpairmentSpellings.ToFade.class,
            description = "Changes the signal's level between two times in seconds, as in 1.5:1.9:-30. Repeatable.")
    private @Nullable List<Fade> fades;

    @Option(
            names = "--bursts",
            paramLabel = "US:DB:PERIOD_MS",
            converter = ImpairmentSpellings.ToBursts.class,
            description = "Noise bursts: their length, power over the signal's and period, as in 20:30:10. Repeatable.")
    private @Nullable List<Bursts> bursts;

    @Option(
            names = "--carrier",
            paramLabel = "HZ:DB:DEVIATION",
            converter = ImpairmentSpellings.ToCarrier.class,
            description = "An interferer: its offset, power over the signal's and RMS FM deviation or 0, as in"
                    + " 1.2M:5:3k. Repeatable.")
    private @Nullable List<Carrier> carriers;

    @Option(
            names = "--backoff",
            paramLabel = "DB",
            converter = Spellings.Plain.class,
            description = "Drives an amplifier this far below saturation. Default: a linear one.")
    private @Nullable Double backoffDb;

    @Option(
            names = "--resample",
            paramLabel = "RATE",
            converter = Spellings.Rate.class,
            description = "The sample rate after the channel. Default: that before it.")
    private @Nullable Double resampleHz;

    @Option(names = "--seed", paramLabel = "N", description = "Fixes the noise and the fading. Default: 1.")
    private long seed = 1;

    /** Reads the file of {@code --taps}, and gives {@code notes} whatever should be said about it. */
    public ChannelSettings settings(double usualCnDb, Consumer<String> notes) throws IOException {
        var impairments = new Impairments(
                backoffDb,
                taps == null ? List.of() : TapsFile.read(taps, notes),
                resampleHz,
                driftHzPerSecond,
                linewidthHz,
                Objects.requireNonNullElse(fades, List.of()),
                Objects.requireNonNullElse(bursts, List.of()),
                Objects.requireNonNullElse(carriers, List.of()));
        return new ChannelSettings(cnDb == null ? usualCnDb : cnDb, profile, dopplerHz, cfoHz, ppm, seed, impairments);
    }

    /** A C/N at which a layer with this Gaussian threshold decodes with these echoes, if nothing else disturbs it. */
    public double comfortableCnDb(double neededDb) {
        return Math.ceil(neededDb) + (profile == ChannelProfile.AWGN && taps == null ? MARGIN_DB : FADING_MARGIN_DB);
    }

    /** Whether any impairment was asked for. */
    public boolean isGiven() {
        return profile != ChannelProfile.AWGN
                || Stream.of(cnDb, taps, fades, bursts, carriers, backoffDb, resampleHz)
                        .anyMatch(Objects::nonNull)
                || DoubleStream.of(dopplerHz, cfoHz, ppm, driftHzPerSecond, linewidthHz)
                        .anyMatch(value -> value != 0);
    }
}
