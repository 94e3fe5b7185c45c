package dev.layercast.receiver.channel;

import static dev.layercast.receiver.channel.ChannelSettings.require;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a channel may have besides a profile, steady errors and white noise, in the order in which a signal meets it.
 *
 * @param backoffDb how far the signal's mean power lies below the saturation of an amplifier; null for a linear one
 * @param taps take the place of the profile
 * @param resampleHz the sample rate of the output; null for that of the input
 * @param driftHzPerSecond how fast the frequency offset grows
 * @param linewidthHz of the oscillator, at half power; 0 for no phase noise
 */
public record Impairments(
        @Nullable Double backoffDb,
        List<Tap> taps,
        @Nullable Double resampleHz,
        double driftHzPerSecond,
        double linewidthHz,
        List<Fade> fades,
        List<Bursts> bursts,
        List<Carrier> carriers)
        implements Serializable {
    public static final Impairments NONE =
            new Impairments(null, List.of(), null, 0, 0, List.of(), List.of(), List.of());

    private static final int LARGEST_BACKOFF_DB = 100;
    private static final int LARGEST_DRIFT_HZ_PER_SECOND = 1_000_000;
    private static final int LARGEST_LINEWIDTH_HZ = 1_000_000;

    /** Each is a pass over every sample. */
    private static final int MOST_OF_A_KIND = 100;

    public Impairments {
        taps = List.copyOf(taps);
        fades = List.copyOf(fades);
        bursts = List.copyOf(bursts);
        carriers = List.copyOf(carriers);
        if (backoffDb != null) {
            require(
                    backoffDb >= 0 && backoffDb <= LARGEST_BACKOFF_DB,
                    "the back-off must be 0 to " + LARGEST_BACKOFF_DB + " dB",
                    backoffDb);
        }
        require(taps.size() <= Tap.MOST, "the number of taps must be at most " + Tap.MOST, taps.size());
        require(
                Math.abs(driftHzPerSecond) <= LARGEST_DRIFT_HZ_PER_SECOND,
                "the drift must be within " + LARGEST_DRIFT_HZ_PER_SECOND + " Hz/s",
                driftHzPerSecond);
        require(
                linewidthHz >= 0 && linewidthHz <= LARGEST_LINEWIDTH_HZ,
                "the linewidth must be 0 to " + LARGEST_LINEWIDTH_HZ + " Hz",
                linewidthHz);
        int most = Math.max(fades.size(), Math.max(bursts.size(), carriers.size()));
        require(
                most <= MOST_OF_A_KIND,
                "the number of fades, bursts or carriers must be at most " + MOST_OF_A_KIND,
                most);
    }

    public Impairments withResampleHz(@Nullable Double hz) {
        return new Impairments(backoffDb, taps, hz, driftHzPerSecond, linewidthHz, fades, bursts, carriers);
    }

    /** What is left after ideal synchronisation, at the signal's own sample rate. */
    public Impairments synchronised() {
        return new Impairments(backoffDb, taps, null, 0, 0, fades, bursts, carriers);
    }

    /** The part that only multiplies each carrier by a gain, which a receiver with the true channel would know. */
    public Impairments gainsAlone() {
        return new Impairments(null, taps, null, 0, 0, fades, List.of(), List.of());
    }
}
