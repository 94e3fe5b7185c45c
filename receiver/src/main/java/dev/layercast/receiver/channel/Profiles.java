package dev.layercast.receiver.channel;

import static dev.layercast.receiver.channel.ChannelSettings.powerRatio;

import dev.layercast.dsp.channel.Echo;
import dev.layercast.dsp.channel.Ray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;

/** The echoes of each {@link ChannelProfile}, and of a user's own taps. */
final class Profiles {
    private static final double MICROSECOND = 1e-6;
    private static final double SFN_DELAY_IN_GUARDS = 0.8;
    private static final double SATELLITE_RICE_FACTOR = 10;

    private static final double[] TU6_DELAYS_US = {0, 0.2, 0.5, 1.6, 2.3, 5};
    private static final double[] TU6_LEVELS_DB = {-3, 0, -2, -6, -8, -10};

    /** EN 300 744 annex B: amplitude rho, delay tau in microseconds and phase lag theta in radians. */
    private static final double[][] P1 = {
        {0.057662, 1.003019, 4.855121},
        {0.176809, 5.422091, 3.419109},
        {0.407163, 0.518650, 5.864470},
        {0.303585, 2.751772, 2.215894},
        {0.258782, 0.602895, 3.758058},
        {0.061831, 1.016585, 5.430202},
        {0.150340, 0.143556, 3.952093},
        {0.051534, 0.153832, 1.093586},
        {0.185074, 3.324866, 5.775198},
        {0.400967, 1.935570, 0.154459},
        {0.295723, 0.429948, 5.928383},
        {0.350825, 3.228872, 3.053023},
        {0.262909, 0.848831, 0.628578},
        {0.225894, 0.073883, 2.128544},
        {0.170996, 0.203952, 1.099463},
        {0.149723, 0.194207, 3.462951},
        {0.240140, 0.924450, 3.664773},
        {0.116587, 1.381320, 2.833799},
        {0.221155, 0.640512, 3.334290},
        {0.259730, 1.368671, 0.393889}
    };

    private Profiles() {}

    /** Draws the echoes. There are none where the signal passes unchanged. */
    static List<Echo> echoes(ChannelSettings settings, double guardSeconds, RandomGenerator random) {
        double dopplerHz = settings.dopplerHz();
        return switch (settings.profile()) {
            case AWGN -> ofTaps(settings.impairments().taps(), dopplerHz, random);
            case RAYLEIGH -> p1(dopplerHz, random);
            case TU6 -> tu6(dopplerHz, random, 0);
            case SFN -> tu6(dopplerHz, random, 0, SFN_DELAY_IN_GUARDS * guardSeconds);
            case SATELLITE -> List.of(Echo.rice(SATELLITE_RICE_FACTOR, dopplerHz, random));
        };
    }

    /** Their powers are scaled to a sum of 1. */
    private static List<Echo> ofTaps(List<Tap> taps, double usualDopplerHz, RandomGenerator random) {
        double total =
                taps.stream().mapToDouble(tap -> powerRatio(tap.powerDb())).sum();
        var echoes = new ArrayList<Echo>();
        for (Tap tap : taps) {
            double delaySeconds = tap.delayUs() * MICROSECOND;
            double power = powerRatio(tap.powerDb()) / total;
            double dopplerHz = Objects.requireNonNullElse(tap.dopplerHz(), usualDopplerHz);
            echoes.add(
                    dopplerHz == 0
                            ? new Echo(delaySeconds, List.of(new Ray(Math.sqrt(power), 0, 0)))
                            : Echo.rayleigh(delaySeconds, power, dopplerHz, random));
        }
        return echoes;
    }

    private static List<Echo> p1(double dopplerHz, RandomGenerator random) {
        double norm = Math.sqrt(
                Arrays.stream(P1).mapToDouble(path -> path[0] * path[0]).sum());
        var echoes = new ArrayList<Echo>();
        for (double[] path : P1) {
            Ray ray = Ray.fromAnywhere(path[0] / norm, -path[2], dopplerHz, random);
            echoes.add(new Echo(path[1] * MICROSECOND, List.of(ray)));
        }
        return echoes;
    }

    private static List<Echo> tu6(double dopplerHz, RandomGenerator random, double... transmitterDelaysSeconds) {
        double[] powers =
                Arrays.stream(TU6_LEVELS_DB).map(ChannelSettings::powerRatio).toArray();
        double total = Arrays.stream(powers).sum() * transmitterDelaysSeconds.length;
        var echoes = new ArrayList<Echo>();
        for (double transmitterSeconds : transmitterDelaysSeconds) {
            for (int i = 0; i < powers.length; i++) {
                double delaySeconds = transmitterSeconds + TU6_DELAYS_US[i] * MICROSECOND;
                echoes.add(Echo.rayleigh(delaySeconds, powers[i] / total, dopplerHz, random));
            }
        }
        return echoes;
    }
}
