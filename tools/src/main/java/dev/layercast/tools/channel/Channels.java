package dev.layercast.tools.channel;

import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.flow.Digitised;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.tools.cli.Spellings;
import java.util.Locale;

/** What {@code channel} and {@code loopback} both do with a simulated channel. */
public final class Channels {
    private Channels() {}

    /** The channel's output, at a level that {@code format} holds without clipping. */
    public static SampleSource digitised(
            SimulatedChannel channel, double signalPower, double occupiedHz, SampleFormat format) {
        ChannelSettings settings = channel.settings();
        double noiseShare = Math.pow(10, -settings.cnDb() / 10) * channel.sampleRateHz() / occupiedHz;
        // Fading lifts the signal above its mean for long spells.
        double headroom = settings.profile() == ChannelProfile.AWGN ? 1 : 2;
        return Digitised.of(channel, signalPower * (headroom + noiseShare), format);
    }

    /** The settings in words. */
    public static String describe(ChannelSettings settings) {
        boolean fades = settings.profile() != ChannelProfile.AWGN;
        return Spellings.of(settings.profile())
                + (Double.isFinite(settings.cnDb())
                        ? String.format(Locale.ROOT, ", C/N %.1f dB", settings.cnDb())
                        : ", no noise")
                + (fades ? ", Doppler " + Numbers.format(settings.dopplerHz(), "Hz") : "")
                + (!fades && settings.dopplerHz() != 0 ? ", no Doppler without a fading --profile" : "")
                + (settings.cfoHz() == 0 ? "" : ", carrier " + Numbers.format(settings.cfoHz(), "Hz") + " off")
                + (settings.ppm() == 0 ? "" : String.format(Locale.ROOT, ", clock %.1f ppm off", settings.ppm()));
    }
}
