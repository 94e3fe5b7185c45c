package dev.layercast.tools.channel;

import dev.layercast.receiver.Signal;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.decode.Threshold;
import dev.layercast.tools.cli.Spellings;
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

    @Option(names = "--seed", paramLabel = "N", description = "Fixes the noise and the fading. Default: 1.")
    private long seed = 1;

    public ChannelSettings settings(double usualCnDb) {
        return new ChannelSettings(cnDb == null ? usualCnDb : cnDb, profile, dopplerHz, cfoHz, ppm, seed);
    }

    /** A C/N at which every layer of the signal decodes in this channel. */
    public double comfortableCnDb(Signal signal) {
        double neededDb = signal.layers().stream()
                .mapToDouble(layer -> Threshold.cnDb(signal, layer))
                .max()
                .orElseThrow();
        return Math.ceil(neededDb) + (profile == ChannelProfile.AWGN ? MARGIN_DB : FADING_MARGIN_DB);
    }

    /** Whether any impairment was asked for. */
    public boolean isGiven() {
        return cnDb != null || profile != ChannelProfile.AWGN || dopplerHz != 0 || cfoHz != 0 || ppm != 0;
    }
}
