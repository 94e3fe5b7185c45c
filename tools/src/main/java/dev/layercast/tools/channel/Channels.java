package dev.layercast.tools.channel;

import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.flow.Digitised;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.receiver.channel.Bursts;
import dev.layercast.receiver.channel.Carrier;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.Fade;
import dev.layercast.receiver.channel.Impairments;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.tools.cli.Spellings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What every command does with a simulated channel. */
public final class Channels {
    private Channels() {}

    /**
     * The channel's output, at a level at which {@code format} clips nothing but bursts. Making room for those would
     * bury the signal in the rounding, which no one who sets a radio's gain would do.
     */
    public static SampleSource digitised(SimulatedChannel channel, SampleFormat format) {
        return Digitised.of(channel, powerToHold(channel), format);
    }

    /** The power of a noise-like signal whose peaks would be as high as those of the channel's output. */
    public static double powerToHold(SimulatedChannel channel) {
        ChannelSettings settings = channel.settings();
        // Fading lifts the signal above its mean for long spells.
        double headroom = (settings.hasEchoes() ? 2 : 1)
                * Math.pow(10, highestGainDb(settings.impairments().fades()) / 10);
        double noiseLikePower = channel.signalPower() * headroom + channel.noisePower();
        // A carrier has no peaks, so it needs only the room of its amplitude.
        double carriersPeak = settings.impairments().carriers().stream()
                .mapToDouble(carrier -> Math.sqrt(channel.signalPower() * Math.pow(10, carrier.levelDb() / 10)))
                .sum();
        double rms = Math.sqrt(noiseLikePower) + Digitised.RMS * carriersPeak;
        return rms * rms;
    }

    /** The same for each antenna. */
    public static List<SampleSource> digitised(List<SimulatedChannel> antennas, SampleFormat format) {
        return antennas.stream().map(antenna -> digitised(antenna, format)).toList();
    }

    /** The profile's name, or how many taps stand in for it. */
    public static String echoes(ChannelSettings settings) {
        int taps = settings.impairments().taps().size();
        return taps == 0 ? Spellings.of(settings.profile()) : taps + (taps == 1 ? " tap" : " taps");
    }

    /** The settings in words. */
    public static String describe(ChannelSettings settings) {
        Impairments more = settings.impairments();
        var words = new ArrayList<String>();
        words.add(echoes(settings));
        words.add(
                Double.isFinite(settings.cnDb())
                        ? String.format(Locale.ROOT, "C/N %.1f dB", settings.cnDb())
                        : "no noise");
        if (settings.hasEchoes()) {
            double dopplerHz = more.taps().stream()
                    .mapToDouble(tap -> tap.dopplerHz() == null ? settings.dopplerHz() : tap.dopplerHz())
                    .max()
                    .orElse(settings.dopplerHz());
            words.add("Doppler " + hertz(dopplerHz));
        } else if (settings.dopplerHz() != 0) {
            words.add("no Doppler without a fading --profile");
        }
        if (settings.cfoHz() != 0) {
            words.add("carrier " + hertz(settings.cfoHz()) + " off");
        }
        if (settings.ppm() != 0) {
            words.add(String.format(Locale.ROOT, "clock %.1f ppm off", settings.ppm()));
        }
        describe(more, words);
        return String.join(", ", words);
    }

    private static void describe(Impairments more, List<String> words) {
        if (more.driftHzPerSecond() != 0) {
            words.add("drift " + hertz(more.driftHzPerSecond()) + "/s");
        }
        if (more.linewidthHz() != 0) {
            words.add("phase noise " + hertz(more.linewidthHz()) + " wide");
        }
        if (more.backoffDb() != null) {
            words.add("back-off " + decibels(more.backoffDb()));
        }
        for (Fade fade : more.fades()) {
            words.add(decibels(fade.gainDb()) + " from " + Numbers.plain(fade.fromSeconds()) + " to "
                    + Numbers.plain(fade.toSeconds()) + " s");
        }
        for (Bursts bursts : more.bursts()) {
            words.add("bursts of " + Numbers.plain(bursts.lengthUs()) + " us at " + decibels(bursts.levelDb())
                    + " every " + Numbers.plain(bursts.periodMs()) + " ms");
        }
        for (Carrier carrier : more.carriers()) {
            words.add("an interferer of " + decibels(carrier.levelDb()) + " at " + hertz(carrier.offsetHz())
                    + (carrier.deviationHz() == 0 ? "" : " with " + hertz(carrier.deviationHz()) + " of FM"));
        }
        if (more.resampleHz() != null) {
            words.add("resampled to " + Numbers.format(more.resampleHz(), "sps"));
        }
    }

    /** Where fades overlap their gains add. The sum changes only where one starts or ends. */
    private static double highestGainDb(List<Fade> fades) {
        double highestDb = 0;
        for (Fade edge : fades) {
            for (double seconds : new double[] {edge.fromSeconds(), edge.toSeconds()}) {
                double db = fades.stream()
                        .filter(fade -> fade.fromSeconds() <= seconds && seconds < fade.toSeconds())
                        .mapToDouble(Fade::gainDb)
                        .sum();
                highestDb = Math.max(highestDb, db);
            }
        }
        return highestDb;
    }

    private static String hertz(double hz) {
        return Numbers.format(hz, "Hz");
    }

    private static String decibels(double db) {
        return Numbers.plain(db) + " dB";
    }
}
