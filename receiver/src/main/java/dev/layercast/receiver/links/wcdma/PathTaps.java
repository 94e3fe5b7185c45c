package dev.layercast.receiver.links.wcdma;

import dev.layercast.receiver.frame.Capture;
import dev.layercast.receiver.frame.FrameFormat;
import dev.layercast.receiver.frame.PathDelay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Paths that lie between the chips, as taps on the chips. Such a path spreads over its neighbours in the shape of the
 * pulse, so the RAKE and the canceller get a finger for each tap that matters, and the taps have only as many degrees of
 * freedom as there are paths.
 */
final class PathTaps {
    /** Taps with less of the power are left out. Together they stay 36 dB down, which 64-QAM's LP bears even in a fade. */
    private static final double LEAST_POWER = 4e-5;

    /** Chips this near to a path always have a tap, for paths too weak or too close to be found, and a radio's filters. */
    private static final int NEAR_CHIPS = 4;

    /** A path with less than this share of its pulse outside those of the stronger ones adds nothing but noise. */
    private static final double LEAST_NOVELTY = 0.01;

    private final int[] delays;

    /** Orthonormal, and spans the paths' pulses. */
    private final List<double[]> basis = new ArrayList<>();

    PathTaps(List<PathDelay> paths) {
        delays = IntStream.rangeClosed(-Capture.MARGIN, Capture.MARGIN)
                .filter(chip -> paths.stream().anyMatch(path -> Math.abs(chip - path.symbols()) < NEAR_CHIPS)
                        || power(paths, chip) > LEAST_POWER)
                .map(chip -> chip + Capture.MARGIN)
                .toArray();
        paths.forEach(this::extendBasis);
    }

    /** Counted from the start of a {@link Capture}. */
    int[] delaysChips() {
        return delays;
    }

    /** Replaces the taps' gains by the nearest that the paths can give, which takes out most of a pilot's noise. */
    void project(ChipChannel estimate) {
        project(tap -> estimate.gains(tap).re);
        project(tap -> estimate.gains(tap).im);
    }

    private void project(IntFunction<float[]> gains) {
        double[] noisy = new double[delays.length];
        double[] fitted = new double[delays.length];
        for (int first = 0; first < Spreader.SYMBOLS; first += PathEstimator.SYMBOLS_PER_PERIOD) {
            for (int tap = 0; tap < delays.length; tap++) {
                noisy[tap] = gains.apply(tap)[first];
            }
            Arrays.fill(fitted, 0);
            for (double[] unit : basis) {
                add(dot(unit, noisy), unit, fitted);
            }
            for (int tap = 0; tap < delays.length; tap++) {
                Arrays.fill(gains.apply(tap), first, first + PathEstimator.SYMBOLS_PER_PERIOD, (float) fitted[tap]);
            }
        }
    }

    private void extendBasis(PathDelay path) {
        double[] pulse = new double[delays.length];
        Arrays.setAll(pulse, tap -> FrameFormat.PULSE.at(delays[tap] - Capture.MARGIN - path.symbols()));
        for (double[] unit : basis) {
            add(-dot(unit, pulse), unit, pulse);
        }
        double energy = dot(pulse, pulse);
        if (energy > LEAST_NOVELTY) {
            Arrays.setAll(pulse, tap -> pulse[tap] / Math.sqrt(energy));
            basis.add(pulse);
        }
    }

    private static double power(List<PathDelay> paths, int chip) {
        double sum = 0;
        for (PathDelay path : paths) {
            double share = FrameFormat.PULSE.at(chip - path.symbols());
            sum += path.power() * share * share;
        }
        return sum;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static void add(double factor, double[] vector, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * vector[i];
        }
    }
}
