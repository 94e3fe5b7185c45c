package dev.layercast.receiver.sync;

import dev.layercast.dsp.filter.RaisedCosine;
import dev.layercast.receiver.frame.FrameFormat;
import dev.layercast.receiver.frame.PathDelay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds the paths in impulse responses of a {@link BeaconCorrelator}, to 1/64 of a symbol. It takes the strongest out of
 * every response, in the shape of the pulse, and looks again. Paths whose pulses overlap pull at each other, so each is then
 * put back and placed anew with the others out of the way.
 */
final class PathFinder {
    private static final int MOST_PATHS = 8;

    /** A path stands so many standard deviations of the noise above the floor. In WCDMA that finds paths 24 dB down. */
    private static final double DEVIATIONS = 4.5;

    private static final int REPLACEMENTS = 2;

    /** Places for a path from one delay of a response to the next. */
    private static final int FRACTIONS = 32;

    /** Delays on each side that interpolation reads, and that a pulse is taken out of. */
    private static final int SINC_REACH = 4;

    private static final int PULSE_REACH = 16;

    /** By fraction, then delay. A pulse of twice the symbol rate and this roll-off passes the responses' band flat. */
    private static final float[][] SINC = table(SINC_REACH, t -> new RaisedCosine(0.39).at(t));

    private static final float[][] PULSE = table(PULSE_REACH, t -> FrameFormat.PULSE.at(t / 2));

    private final List<float[]> rest;

    /** A path at a place, in fractions from the first delay, with its gain in each response. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Fit(int place, float[] gains, double power) {}

    private PathFinder(List<float[]> responses) {
        rest = responses;
    }

    /**
     * At least one path, strongest first.
     *
     * @param steadyShare of the floor, which is the same in every frame and so does not average out. It can reach three times its mean
     */
    static List<PathDelay> find(Collection<float[]> responses, double steadyShare) {
        var finder = new PathFinder(responses.stream().map(float[]::clone).toList());
        List<Fit> fits = finder.pursue(1 + DEVIATIONS / Math.sqrt(responses.size()) + 2 * steadyShare);
        double total = fits.stream().mapToDouble(Fit::power).sum() + Double.MIN_NORMAL;
        return fits.stream()
                .sorted(Comparator.comparingDouble(Fit::power).reversed())
                .map(fit -> new PathDelay(symbols(fit.place()), fit.power() / total))
                .toList();
    }

    /** The delay, in symbols, at which the responses are strongest. */
    static double peakSymbols(List<float[]> responses) {
        return symbols(new PathFinder(responses)
                .climb(FRACTIONS * strongest(profile(responses)))
                .place());
    }

    /** The mean power at each delay. */
    static double[] profile(List<float[]> responses) {
        double[] profile = new double[BeaconCorrelator.LAGS];
        double share = 1.0 / responses.size();
        for (float[] response : responses) {
            for (int lag = 0; lag < profile.length; lag++) {
                double re = response[2 * lag];
                double im = response[2 * lag + 1];
                profile[lag] += share * (re * re + im * im);
            }
        }
        return profile;
    }

    /** The median, since most delays hold only noise and the data's interference. */
    static double floor(double[] profile) {
        double[] sorted = profile.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }

    static int strongest(double[] profile) {
        int best = 0;
        for (int lag = 1; lag < profile.length; lag++) {
            best = profile[lag] > profile[best] ? lag : best;
        }
        return best;
    }

    private List<Fit> pursue(double leastOverFloor) {
        var fits = new ArrayList<Fit>();
        double[] profile = profile(rest);
        double least = leastOverFloor * floor(profile);
        do {
            fits.add(takeOut(FRACTIONS * strongest(profile)));
            profile = profile(rest);
        } while (fits.size() < MOST_PATHS && profile[strongest(profile)] > least);
        for (int round = 0; round < REPLACEMENTS && fits.size() > 1; round++) {
            fits.replaceAll(fit -> {
                add(fit, 1);
                return takeOut(fit.place());
            });
        }
        return fits;
    }

    private Fit takeOut(int nearPlace) {
        Fit fit = climb(nearPlace);
        add(fit, -1);
        return fit;
    }

    /** The strongest place within half a symbol. */
    private Fit climb(int start) {
        Fit best = fit(start);
        for (int step = FRACTIONS / 2; step > 0; step /= 2) {
            Fit earlier = fit(best.place() - step);
            Fit later = fit(best.place() + step);
            Fit better = earlier.power() > later.power() ? earlier : later;
            best = better.power() > best.power() ? better : best;
        }
        return best;
    }

    private Fit fit(int place) {
        float[] weights = SINC[Math.floorMod(place, FRACTIONS)];
        int first = Math.floorDiv(place, FRACTIONS) - SINC_REACH + 1;
        int end = Math.min(BeaconCorrelator.LAGS, first + weights.length);
        float[] gains = new float[2 * rest.size()];
        double power = 0;
        for (int i = 0; i < rest.size(); i++) {
            float[] response = rest.get(i);
            float re = 0;
            float im = 0;
            for (int lag = Math.max(0, first); lag < end; lag++) {
                re += weights[lag - first] * response[2 * lag];
                im += weights[lag - first] * response[2 * lag + 1];
            }
            gains[2 * i] = re;
            gains[2 * i + 1] = im;
            power += re * re + im * im;
        }
        return new Fit(place, gains, power);
    }

    private void add(Fit fit, float sign) {
        float[] pulse = PULSE[Math.floorMod(fit.place(), FRACTIONS)];
        int first = Math.floorDiv(fit.place(), FRACTIONS) - PULSE_REACH + 1;
        int end = Math.min(BeaconCorrelator.LAGS, first + pulse.length);
        for (int i = 0; i < rest.size(); i++) {
            float[] response = rest.get(i);
            for (int lag = Math.max(0, first); lag < end; lag++) {
                response[2 * lag] += sign * pulse[lag - first] * fit.gains()[2 * i];
                response[2 * lag + 1] += sign * pulse[lag - first] * fit.gains()[2 * i + 1];
            }
        }
    }

    private static double symbols(int place) {
        return (place / (double) FRACTIONS - BeaconCorrelator.REACH) / 2;
    }

    private static float[][] table(int reach, DoubleUnaryOperator shape) {
        float[][] table = new float[FRACTIONS][2 * reach];
        for (int fraction = 0; fraction < FRACTIONS; fraction++) {
            for (int i = 0; i < 2 * reach; i++) {
                table[fraction][i] = (float) shape.applyAsDouble(i - reach + 1 - fraction / (double) FRACTIONS);
            }
        }
        return table;
    }
}
