package dev.layercast.receiver.frontend;

import static dev.layercast.receiver.ofdm.CarrierMap.PILOT_PHASES;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.OrderStatistics;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.ofdm.Mode;

/**
 * Finishes what the guard interval began. The continual pilots give the frequency in whole carriers, inversion and the
 * clock error; the scattered pilots then give their own phase, and confirm the rest.
 */
final class PilotSearch {
    /** The search covers this far on either side of the expected frequency. */
    static final double MOST_OFFSET_HZ = 200e3;

    /** In the amateur bandwidths it covers this share of the native rate, which keeps the signal in the passband. */
    private static final double MOST_AMATEUR_OFFSET = 0.08;

    /** The sample clock is searched over 160 ppm either way. */
    private static final double MOST_CLOCK_ERROR = 160e-6;
    /** The power of the pilots' summed coherence, over what noise gives on average. */
    private static final double LEAST_SCORE = 18;

    /** Below this coherence the fading may be so fast that pilots two symbols apart are more alike, with opposite signs. */
    private static final double FAST_FADING = 0.3;

    /** About four standard deviations of what noise gives. */
    private static final double LEAST_MEDIAN = 3.5;

    private final Mode mode;
    private final Demodulator demodulator;
    private final Kernel kernel;
    private final int symbols;
    private final float samplePower;
    private final int[] continual;
    /** For each bin, how much of its power carries over to the next symbol, and with what rotation. */
    private final Cells coherence;

    /** Over how many symbols. */
    private int lag = 1;

    private record Hypothesis(int shift, boolean inverted, double score) {}

    /** Impulses over {@code samplePower} are blanked. */
    PilotSearch(Mode mode, Resampler resampler, int symbols, float samplePower) {
        this.samplePower = samplePower;
        this.mode = mode;
        this.symbols = symbols;
        demodulator = new Demodulator(resampler, mode);
        kernel = resampler.kernel();
        continual = CarrierMap.of(mode.fft()).continual();
        coherence = new Cells(mode.points());
    }

    /** How far from the expected frequency it finds a signal. */
    static double mostOffsetHz(Bandwidth bandwidth) {
        return bandwidth.isAmateur()
                ? Math.min(MOST_OFFSET_HZ, MOST_AMATEUR_OFFSET * bandwidth.sampleRateHz())
                : MOST_OFFSET_HZ;
    }

    /**
     * Corrects a tuning that stands at the start of a useful part, and moves it to a symbol of pilot phase 0.
     *
     * @return false if the pilots are not there
     */
    boolean refine(Tuning tuning) {
        measure(tuning);
        Hypothesis hypothesis = bestHypothesis();
        if (hypothesis.score() < FAST_FADING * FAST_FADING * symbols * continual.length) {
            lag = 2;
            measure(tuning);
            Hypothesis overTwo = bestHypothesis();
            lag = overTwo.score() > 1.5 * hypothesis.score() ? 2 : 1;
            hypothesis = lag == 2 ? overTwo : hypothesis;
        }
        if (!(hypothesis.score() > LEAST_SCORE)) {
            return false;
        }
        tuning.frequency += hypothesis.shift() / (tuning.step * mode.points());
        if (hypothesis.inverted()) {
            tuning.inverted = true;
            tuning.frequency = -tuning.frequency;
        }
        // The second round is free of the interference between carriers that the first one corrects.
        for (int round = 0; round < 2; round++) {
            measure(tuning);
            trim(tuning);
        }
        int phase = mostPilotsShow() ? scatteredPhase(tuning) : -1;
        tuning.advance(-phase * (double) mode.symbolSamples());
        return phase >= 0;
    }

    private void measure(Tuning start) {
        Tuning tuning = start.copy();
        Cells now = new Cells(mode.points());
        Cells[] earlier = {new Cells(mode.points()), new Cells(mode.points())};
        float sign = lag == 1 ? 1 : -1;
        float[] power = new float[mode.points()];
        coherence.clear();
        for (int symbol = 0; symbol < symbols; symbol++) {
            demodulate(tuning, mode.points(), now);
            Cells before = earlier[symbol % lag];
            for (int k = 0; k < power.length; k++) {
                coherence.re[k] += sign * (now.re[k] * before.re[k] + now.im[k] * before.im[k]);
                coherence.im[k] += sign * (now.im[k] * before.re[k] - now.re[k] * before.im[k]);
                power[k] += now.power(k);
            }
            before.copyFrom(now, power.length);
            tuning.advance(mode.symbolSamples());
        }
        for (int k = 0; k < power.length; k++) {
            float scale = power[k] > 0 && Float.isFinite(power[k]) ? 1 / power[k] : 0;
            coherence.re[k] = scale == 0 ? 0 : coherence.re[k] * scale;
            coherence.im[k] = scale == 0 ? 0 : coherence.im[k] * scale;
        }
    }

    private void demodulate(Tuning tuning, int count, Cells out) {
        demodulator.read(tuning, -mode.guardSamples() / 2);
        boolean isMostlyGone = demodulator.blank(samplePower) > 0.5f;
        demodulator.transform(count, out);
        if (isMostlyGone) {
            out.clear();
        }
    }

    private Hypothesis bestHypothesis() {
        int mostShift = (int) (mostOffsetHz(mode.bandwidth()) / mode.bandwidth().sampleRateHz() * mode.points());
        int slopes = (int) Math.ceil(mostSlope() * mode.carriers() / 2);
        Hypothesis best = new Hypothesis(0, false, 0);
        double[] sum = new double[2];
        for (int s = -slopes; s <= slopes; s++) {
            Cells rotations = rotations(mostSlope() * s / slopes);
            for (int shift = -mostShift; shift <= mostShift; shift++) {
                for (int direction = -1; direction <= 1; direction += 2) {
                    correlate(shift, direction, rotations, sum);
                    double score = (sum[0] * sum[0] + sum[1] * sum[1]) * symbols / continual.length;
                    best = score > best.score() ? new Hypothesis(shift, direction < 0, score) : best;
                }
            }
        }
        return best;
    }

    /** A frequency error turns all pilots alike from symbol to symbol, and a clock error in step with their frequency. */
    private void trim(Tuning tuning) {
        int slopes = (int) Math.ceil(mostSlope() * mode.carriers() * 25);
        double[] sum = new double[2];
        double bestPower = -1;
        double bestSlope = 0;
        double angle = 0;
        for (int s = -slopes; s <= slopes; s++) {
            correlate(0, 1, rotations(mostSlope() * s / slopes), sum);
            if (sum[0] * sum[0] + sum[1] * sum[1] > bestPower) {
                bestPower = sum[0] * sum[0] + sum[1] * sum[1];
                bestSlope = mostSlope() * s / slopes;
                angle = StrictMath.atan2(sum[1], sum[0]);
            }
        }
        // The timing was found for the middle of the snapshot, so that is what must stay put.
        double middle = symbols * mode.symbolSamples() / 2.0;
        tuning.advance(middle);
        tuning.frequency += angle / (2 * Math.PI * lag * mode.symbolSamples() * tuning.step);
        tuning.step *= 1 - bestSlope / lag * mode.points() / (2 * Math.PI * mode.symbolSamples());
        tuning.advance(-middle);
    }

    /** At a wrong shift a few pilots meet others, and in a clean signal those few score well. */
    private boolean mostPilotsShow() {
        float[] pilotCoherence = new float[continual.length];
        for (int i = 0; i < pilotCoherence.length; i++) {
            pilotCoherence[i] = coherence.re[mode.points() / 2 + continual[i] - mode.carriers() / 2];
        }
        return OrderStatistics.select(pilotCoherence, pilotCoherence.length, pilotCoherence.length / 2)
                        * Math.sqrt((double) symbols * pilotCoherence.length)
                > LEAST_MEDIAN;
    }

    /** In radians over the lag, for each carrier. */
    private double mostSlope() {
        return 2 * Math.PI * MOST_CLOCK_ERROR * lag * mode.symbolSamples() / mode.points();
    }

    private Cells rotations(double slope) {
        Cells rotations = new Cells(continual.length);
        for (int i = 0; i < continual.length; i++) {
            int fromCentre = continual[i] - mode.carriers() / 2;
            rotations.re[i] = (float) StrictMath.cos(slope * fromCentre);
            rotations.im[i] = (float) -StrictMath.sin(slope * fromCentre);
        }
        return rotations;
    }

    private void correlate(int shift, int direction, Cells rotations, double[] sum) {
        float re = 0;
        float im = 0;
        for (int i = 0; i < continual.length; i++) {
            int bin = (mode.points() / 2 + shift + direction * (continual[i] - mode.carriers() / 2))
                    & (mode.points() - 1);
            re += coherence.re[bin] * rotations.re[i] - coherence.im[bin] * rotations.im[i];
            im += coherence.re[bin] * rotations.im[i] + coherence.im[bin] * rotations.re[i];
        }
        sum[0] = re;
        sum[1] = im;
    }

    /** Only the true pilots make an impulse response with peaks. Returns the first symbol's phase, or -1. */
    private int scatteredPhase(Tuning start) {
        Tuning tuning = start.copy();
        var response = new PilotResponse(mode.fft(), kernel);
        Cells cells = new Cells(mode.carriers());
        Cells taps = new Cells(response.bins());
        double[][] power = new double[PILOT_PHASES][response.bins()];
        for (int symbol = 0; symbol < symbols; symbol++) {
            demodulate(tuning, mode.carriers(), cells);
            for (int phase = 0; phase < PILOT_PHASES; phase++) {
                response.transform(cells, symbol + phase, taps);
                for (int i = 0; i < response.bins(); i++) {
                    power[phase][i] += taps.power(i);
                }
            }
            tuning.advance(mode.symbolSamples());
        }
        int best = 0;
        double others = 0;
        for (int phase = 0; phase < PILOT_PHASES; phase++) {
            others += contrast(power[phase]);
            best = contrast(power[phase]) > contrast(power[best]) ? phase : best;
        }
        others -= contrast(power[best]);
        return contrast(power[best]) > others ? best : -1;
    }

    /** The variance over the square of the mean. */
    private static double contrast(double[] power) {
        double sum = 0;
        double squares = 0;
        for (double value : power) {
            sum += value;
            squares += value * value;
        }
        return squares * power.length / (sum * sum) - 1;
    }
}
