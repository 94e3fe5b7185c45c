package dev.layercast.receiver.frontend;

import dev.layercast.receiver.Bandwidth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A bandwidth at a frequency, where a signal may be.
 *
 * @param step by what factor the spectrum stands out at its lesser edge; 0 if it is only expected there
 */
record Band(Bandwidth bandwidth, double centreHz, double step) {
    /**
     * In occupied bandwidths: the strip just outside an edge, and the one inside is twice as wide. For the standards'
     * widths it fits between two channels. The amateur ones need more, to hold enough bins.
     */
    private static final double STRIP = 0.025;

    private static final double STRIP_HZ = 30e3;
    private static final double WIDEST_STRIP = 0.1;

    /** A signal at a C/N of -3 dB makes a step of 1.5. */
    private static final double LEAST_STEP = 1.25;

    /** Noise makes a step of so many standard deviations at both edges about once in ten million trials. */
    private static final double SIGMAS = 4.5;

    private static final int OF_EACH_WIDTH = 3;

    /** The blocks in the spectrum that have one of these widths, clearest first. */
    static List<Band> inSpectrum(Spectrum spectrum, List<Bandwidth> bandwidths) {
        return inSpectrum(spectrum, bandwidths, OF_EACH_WIDTH);
    }

    static List<Band> inSpectrum(Spectrum spectrum, List<Bandwidth> bandwidths, int mostOfEachWidth) {
        List<Band> found = new ArrayList<>();
        for (Bandwidth bandwidth : bandwidths) {
            double width = bandwidth.occupiedHz();
            double strip = Math.min(WIDEST_STRIP * width, Math.max(STRIP * width, STRIP_HZ));
            double least = Math.max(LEAST_STEP, 1 + SIGMAS * spectrum.scatter(strip));
            double reach = Math.max(0, spectrum.rateHz() - width) / 2;
            double stride = Math.max(spectrum.binHz(), width / 500);
            List<Band> all = new ArrayList<>();
            for (double centre = -reach; centre <= reach; centre += stride) {
                double step = lesserEdge(spectrum, centre, width, strip, least);
                if (step > least) {
                    all.add(new Band(bandwidth, centre, step));
                }
            }
            for (int i = 0; i < mostOfEachWidth && !all.isEmpty(); i++) {
                Band best = Collections.max(all, Comparator.comparingDouble(Band::step));
                found.add(best);
                all.removeIf(band -> Math.abs(band.centreHz() - best.centreHz()) < width / 2);
            }
        }
        found.sort(Comparator.comparingDouble(Band::step).reversed());
        return found;
    }

    boolean overlapsCentre() {
        return Math.abs(centreHz) < 0.8 * bandwidth.occupiedHz();
    }

    /** The mean power in its middle. */
    double level(Spectrum spectrum) {
        return mean(spectrum, -0.4, 0.4);
    }

    /** Whether something stronger lies just beside it. */
    boolean isCrowded(Spectrum spectrum) {
        double beside = Math.max(mean(spectrum, 0.57, 0.7), mean(spectrum, -0.7, -0.57));
        return spectrum.rateHz() > 1.28 * bandwidth.occupiedHz() && beside > 1.5 * level(spectrum);
    }

    /** Whether it stands over the spectrum on at least one side, if it lies within so much of its centre. */
    boolean standsOut(Spectrum spectrum, double toleranceHz) {
        double from = 0.52 + toleranceHz / bandwidth.occupiedHz();
        double beside = Math.min(mean(spectrum, from, from + 0.3), mean(spectrum, -from - 0.3, -from));
        return level(spectrum)
                > beside * Math.max(LEAST_STEP, 1 + 1.5 * SIGMAS * spectrum.scatter(0.3 * bandwidth.occupiedHz()));
    }

    /** Whether a line stands out of the spectrum anywhere in its native rate. */
    boolean hasPeak(Spectrum spectrum) {
        double half = bandwidth.sampleRateHz() / 2;
        return spectrum.peak(centreHz - half, centreHz + half) > 8 * mean(spectrum, -0.5, 0.5);
    }

    private double mean(Spectrum spectrum, double fromWidths, double toWidths) {
        double width = bandwidth.occupiedHz();
        return spectrum.mean(centreHz + fromWidths * width, centreHz + toWidths * width);
    }

    /** Both edges must rise, and the middle must stand as high over the outside. */
    private static double lesserEdge(Spectrum spectrum, double centreHz, double width, double strip, double least) {
        double gap = Math.max(spectrum.binHz(), width / 600);
        double step = Double.POSITIVE_INFINITY;
        for (int side = -1; side <= 1 && step > least; side += 2) {
            double edge = centreHz + side * width / 2;
            double outside = spectrum.mean(edge + side * gap, edge + side * strip);
            double inside = spectrum.mean(edge - side * 2 * strip, edge - side * gap);
            step = Math.min(step, inside / outside);
            step = spectrum.mean(centreHz, edge - side * 2 * strip) > least * outside ? step : 0;
        }
        return step;
    }
}
