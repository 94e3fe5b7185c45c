package dev.layercast.tools.cli;

import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.flow.Digitised;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.decode.Threshold;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The simulated channel. */
final class ChannelOptions {
    static final String HEADING = "%nChannel:%n";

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

    ChannelSettings settings(double usualCnDb) {
        return new ChannelSettings(cnDb == null ? usualCnDb : cnDb, profile, dopplerHz, cfoHz, ppm, seed);
    }

    /** A C/N at which every layer of the signal decodes in this channel. */
    double comfortableCnDb(Signal signal) {
        double neededDb = signal.layers().stream()
                .mapToDouble(layer -> Threshold.cnDb(signal, layer))
                .max()
                .orElseThrow();
        return Math.ceil(neededDb) + (profile == ChannelProfile.AWGN ? MARGIN_DB : FADING_MARGIN_DB);
    }

    /** Whether nothing was asked for that could lose a packet. */
    boolean isUsual() {
        return cnDb == null && profile == ChannelProfile.AWGN && cfoHz == 0 && ppm == 0;
    }

    /** The channel's output, at a level that {@code format} holds without clipping. */
    static SampleSource apply(
            SampleSource in,
            ChannelSettings settings,
            double signalPower,
            double occupiedHz,
            double guardSeconds,
            SampleFormat format) {
        var channel = new SimulatedChannel(in, settings, signalPower, occupiedHz, guardSeconds);
        return digitised(channel, signalPower, occupiedHz, format);
    }

    static SampleSource digitised(
            SimulatedChannel channel, double signalPower, double occupiedHz, SampleFormat format) {
        ChannelSettings settings = channel.settings();
        double noiseShare = Math.pow(10, -settings.cnDb() / 10) * channel.sampleRateHz() / occupiedHz;
        // Fading lifts the signal above its mean for long spells.
        double headroom = settings.profile() == ChannelProfile.AWGN ? 1 : 2;
        return Digitised.of(channel, signalPower * (headroom + noiseShare), format);
    }

    static String describe(ChannelSettings settings) {
        boolean fades = settings.profile() != ChannelProfile.AWGN;
        return settings.profile()
                + (Double.isFinite(settings.cnDb())
                        ? String.format(Locale.ROOT, ", C/N %.1f dB", settings.cnDb())
                        : ", no noise")
                + (fades ? ", Doppler " + Numbers.format(settings.dopplerHz(), "Hz") : "")
                + (!fades && settings.dopplerHz() != 0 ? ", no Doppler without a fading --profile" : "")
                + (settings.cfoHz() == 0 ? "" : ", carrier " + Numbers.format(settings.cfoHz(), "Hz") + " off")
                + (settings.ppm() == 0 ? "" : String.format(Locale.ROOT, ", clock %.1f ppm off", settings.ppm()));
    }
}
