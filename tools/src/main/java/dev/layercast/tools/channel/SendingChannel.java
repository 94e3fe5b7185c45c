package dev.layercast.tools.channel;

import dev.layercast.io.SampleSource;
import dev.layercast.io.flow.Measured;
import dev.layercast.io.flow.Truncated;
import dev.layercast.receiver.channel.ChannelInput;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.Impairments;
import dev.layercast.receiver.channel.SimulatedChannel;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/**
 * The simulated channel before a transmitter. It is there to test a receiver at a known C/N, so with echoes that stand
 * still the noise is set against the power that this one draw of them passes, and not against the mean of all draws.
 */
public final class SendingChannel {
    /** Enough to measure a power to 0.02 dB. */
    private static final int PROBE_SAMPLES = 1 << 17;

    private SendingChannel() {}

    /** {@code probe} gives samples with the spectrum of those in {@code sent}, and is read only if it is needed. */
    public static SimulatedChannel of(
            SampleSource sent, ChannelSettings settings, ChannelInput known, Supplier<SampleSource> probe)
            throws IOException {
        if (!standsStill(settings) || !Double.isFinite(settings.cnDb())) {
            return new SimulatedChannel(sent, settings, known);
        }
        var echoes = new ChannelSettings(
                Double.POSITIVE_INFINITY,
                settings.profile(),
                0,
                0,
                0,
                settings.seed(),
                new Impairments(null, settings.impairments().taps(), null, 0, 0, List.of(), List.of(), List.of()));
        double gainDb = 10 * Math.log10(power(new SimulatedChannel(probe.get(), echoes, known)) / power(probe.get()));
        return new SimulatedChannel(
                sent, settings.withCnDb(settings.cnDb() - (Double.isFinite(gainDb) ? gainDb : 0)), known);
    }

    /** The settings for a radio, whose rate the channel is to end at. */
    public static ChannelSettings endingAt(double rateHz, ChannelSettings settings) {
        return settings.with(settings.impairments().withResampleHz(rateHz));
    }

    /** A satellite's signal is blocked from time to time, whatever the Doppler shift. */
    private static boolean standsStill(ChannelSettings settings) {
        return settings.hasEchoes()
                && settings.dopplerHz() == 0
                && settings.profile() != ChannelProfile.SATELLITE
                && settings.impairments().taps().stream()
                        .allMatch(tap -> tap.dopplerHz() == null || tap.dopplerHz() == 0);
    }

    private static double power(SampleSource source) throws IOException {
        return Measured.meanPowerOf(new Truncated(source, PROBE_SAMPLES / source.sampleRateHz()));
    }
}
