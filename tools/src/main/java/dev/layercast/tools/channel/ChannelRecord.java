package dev.layercast.tools.channel;

import dev.layercast.io.iq.SigmfContext;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.Impairments;
import dev.layercast.tools.cli.Spellings;
import dev.layercast.tools.cli.Version;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a SigMF recording says of a channel that it has been through: one entry of {@code layercast:channel}. */
final class ChannelRecord {
    private ChannelRecord() {}

    /** The context of a recording, after that recording has passed through the channel. */
    static SigmfContext after(
            SigmfContext before, ChannelSettings settings, double inRateHz, Bandwidth bandwidth, double guardSeconds)
            throws IOException {
        var entry = new LinkedHashMap<String, Object>();
        entry.put("version", Version.number());
        entry.put("summary", Channels.describe(settings));
        entry.put("seed", settings.seed());
        entry.put("input_rate_hz", inRateHz);
        entry.put("occupied_hz", bandwidth.occupiedHz());
        if (Double.isFinite(settings.cnDb())) {
            entry.put("cn_db", settings.cnDb());
        }
        if (settings.profile() != ChannelProfile.AWGN) {
            entry.put("profile", Spellings.of(settings.profile()));
            entry.put("doppler_hz", settings.dopplerHz());
        }
        if (settings.profile() == ChannelProfile.SFN) {
            entry.put("guard_s", guardSeconds);
        }
        putUnlessZero(entry, "cfo_hz", settings.cfoHz());
        putUnlessZero(entry, "clock_ppm", settings.ppm());
        put(entry, settings.impairments(), settings.dopplerHz());
        double ratio = settings.outRateHz(inRateHz) * (1 + settings.ppm() * 1e-6) / inRateHz;
        return before.resampled(ratio).withEntry("channel", entry);
    }

    private static void put(Map<String, Object> entry, Impairments more, double dopplerHz) {
        putUnlessZero(entry, "drift_hz_per_s", more.driftHzPerSecond());
        putUnlessZero(entry, "linewidth_hz", more.linewidthHz());
        putUnlessNull(entry, "backoff_db", more.backoffDb());
        putUnlessNull(entry, "resample_hz", more.resampleHz());
        putUnlessEmpty(
                entry,
                "taps",
                more.taps().stream()
                        .map(tap -> List.of(
                                tap.delayUs(), tap.powerDb(), Objects.requireNonNullElse(tap.dopplerHz(), dopplerHz)))
                        .toList());
        putUnlessEmpty(
                entry,
                "fades",
                more.fades().stream()
                        .map(fade -> List.of(fade.fromSeconds(), fade.toSeconds(), fade.gainDb()))
                        .toList());
        putUnlessEmpty(
                entry,
                "bursts",
                more.bursts().stream()
                        .map(bursts -> List.of(bursts.lengthUs(), bursts.levelDb(), bursts.periodMs()))
                        .toList());
        putUnlessEmpty(
                entry,
                "carriers",
                more.carriers().stream()
                        .map(carrier -> List.of(carrier.offsetHz(), carrier.levelDb(), carrier.deviationHz()))
                        .toList());
    }

    private static void putUnlessZero(Map<String, Object> entry, String key, double value) {
        putUnlessNull(entry, key, value == 0 ? null : Double.valueOf(value));
    }

    private static void putUnlessEmpty(Map<String, Object> entry, String key, List<?> value) {
        putUnlessNull(entry, key, value.isEmpty() ? null : value);
    }

    private static void putUnlessNull(Map<String, Object> entry, String key, @Nullable Object value) {
        if (value != null) {
            entry.put(key, value);
        }
    }
}
