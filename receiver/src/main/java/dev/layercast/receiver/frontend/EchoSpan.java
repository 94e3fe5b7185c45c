package dev.layercast.receiver.frontend;

import static dev.layercast.receiver.frontend.DelayProfile.SAMPLES_PER_BIN;

import dev.layercast.dsp.estimate.ChannelModel;
import dev.layercast.receiver.ofdm.Mode;
import java.util.Arrays;

/**
 * Decides where the echoes really lie, and places the FFT window by them. Pilots give delays only modulo a third of the
 * useful length, so a late echo looks like an early one. Each path also repeats its own guard interval, and where those
 * repetitions fall settles the matter.
 */
final class EchoSpan {
    /** Repetition is measured in this many segments for each useful length. */
    private static final int SEGMENTS = 128;

    /** The time constant of the repetition, in symbols on which it was measured. */
    private static final int MEMORY_SYMBOLS = 24;
    /** Where the echoes may begin is tried in so many steps for each third of the useful length. */
    private static final int CANDIDATES_PER_PERIOD = 8;

    /** The repetition's mean changes over twelve alignments, so once it is full, a look in so many is enough. */
    private static final int ALIGNMENTS_PER_RESOLUTION = 4;
    /** Lost samples can move the signal this far and leave enough of each symbol in the window for the pilots to match. */
    private static final int PERIODS_EITHER_WAY = 2;
    /** Another choice of period must explain this many times the variance of a segment more than the present one. */
    private static final double CONVINCING = 12;
    /** The share of the power on either side that the window need not cover. */
    private static final double NEGLIGIBLE = 0.001;

    /** Repetition outside the known paths counts as an echo from so many standard deviations on. */
    private static final double SIGMAS = 5;

    private final Mode mode;
    private final Resampler resampler;
    private final int bins;
    private final int segmentSamples;
    private final float[] iq;
    private final double[] repetition;
    private final double[] arrivals;

    /** By segment: the repetition that the paths would give, as {@link #explained} last placed them. */
    private final float[] template;

    /** The bins of the latest profile that hold any power. */
    private final int[] pathBins;

    private int paths;
    private int symbols;
    private long alignments;
    /** The bin at which the period that holds the echoes begins. */
    private int firstBin;

    private int windowStart;
    private double interference;

    EchoSpan(Mode mode, Resampler resampler) {
        this.mode = mode;
        this.resampler = resampler;
        bins = DelayProfile.delays(mode.fft());
        segmentSamples = mode.points() / SEGMENTS;
        iq = new float[2 * (mode.symbolSamples() + mode.points())];
        repetition = new double[mode.symbolSamples() / segmentSamples];
        arrivals = new double[repetition.length];
        template = new float[repetition.length];
        pathBins = new int[bins];
        firstBin = -bins / 2;
        windowStart = -mode.guardSamples() / 2;
    }

    /** The native sample at which the FFT window should start. */
    int windowStart() {
        return windowStart;
    }

    /** Measures, over one symbol's length, how well each sample repeats a useful length later. */
    void measureRepetition(Tuning tuning) {
        int firstSegment = Math.floorDiv(windowStart, segmentSamples) - repetition.length;
        if (tuning.notches.count() > 0) {
            resampler.read(tuning, firstSegment * segmentSamples, iq.length / 2, iq, 0);
        } else {
            resampler.readDrooping(tuning, firstSegment * segmentSamples, iq.length / 2, iq);
        }
        float energy = 0;
        for (int i = 0; i < iq.length; i += 8) {
            energy += iq[i] * iq[i];
        }
        if (!(energy > 1e-20f && energy < 1e20f)) {
            return;
        }
        symbols = Math.min(symbols + 1, MEMORY_SYMBOLS);
        for (int segment = 0; segment < repetition.length; segment++) {
            float sum = overlap(iq, 2 * segment * segmentSamples, 2 * segmentSamples, 2 * mode.points());
            int at = Math.floorMod(firstSegment + segment, repetition.length);
            repetition[at] += ((Float.isFinite(sum) ? sum / energy : 0) - repetition[at]) / symbols;
        }
    }

    private static float overlap(float[] iq, int from, int floats, int lag) {
        float ofI = 0;
        float ofQ = 0;
        for (int i = from; i < from + floats; i += 2) {
            ofI += iq[i] * iq[i + lag];
            ofQ += iq[i + 1] * iq[i + 1 + lag];
        }
        return ofI + ofQ;
    }

    /** Lays a circular profile out along the true delays in {@code model}, and moves the window to suit. */
    void align(float[] circular, ChannelModel model) {
        paths = 0;
        for (int bin = 0; bin < bins; bin++) {
            if (circular[bin] > 0) {
                pathBins[paths++] = bin;
            }
        }
        if (symbols < MEMORY_SYMBOLS || ++alignments % ALIGNMENTS_PER_RESOLUTION == 0) {
            resolveAmbiguity(circular);
        }
        model.delays = bins;
        model.delayStep = SAMPLES_PER_BIN / mode.points();
        model.firstDelay = firstBin * model.delayStep;
        for (int i = 0; i < bins; i++) {
            model.delayPower[i] = circular[(firstBin + i) & (bins - 1)];
        }
        double total = model.totalDelayPower();
        int first = 0;
        int last = bins - 1;
        double before = model.delayPower[first];
        double after = model.delayPower[last];
        // Trimming the weaker end first leaves equal power outside on both sides, which is the least interference.
        while (first < last
                && (Math.min(before, after) < NEGLIGIBLE * total
                        || (last - first) * SAMPLES_PER_BIN > mode.guardSamples())) {
            if (before < after) {
                before += model.delayPower[++first];
            } else {
                after += model.delayPower[--last];
            }
        }
        int middle = firstBin + (first + last) / 2;
        windowStart = (int) Math.round(middle * SAMPLES_PER_BIN) - mode.guardSamples() / 2;
        interference = Math.max(interferenceFromProfile(model), interferenceFromRepetition(circular));
        firstBin = middle - bins / 2;
    }

    /** The share of the signal that echoes outside the guard interval turn into interference. */
    double interference() {
        return interference;
    }

    /** A path that is late or early by the share x of the useful length leaks 2 x - x² of its power. */
    private double interferenceFromProfile(ChannelModel model) {
        double leaked = 0;
        for (int i = 0; i < bins; i++) {
            if (model.delayPower[i] > 0) {
                double intoGuard = (firstBin + i) * SAMPLES_PER_BIN - windowStart;
                double outside = Math.max(0, Math.max(-intoGuard, intoGuard - mode.guardSamples())) / mode.points();
                leaked += model.delayPower[i] * outside * (2 - outside);
            }
        }
        return leaked / model.totalDelayPower();
    }

    /** An echo too late for the pilots to place repeats its guard where no known path does. It leaks about half. */
    private double interferenceFromRepetition(float[] circular) {
        explained(circular, firstBin);
        int segments = repetition.length;
        int guardSegments = segments - SEGMENTS;
        double known = 0;
        double unknown = 0;
        double steps = 0;
        // Both sums are over a guard's length from the segment on.
        double all = 0;
        double outside = 0;
        for (int segment = 0; segment < guardSegments; segment++) {
            all += repetition[segment];
            outside += unexplained(segment);
        }
        for (int segment = 0; segment < segments; segment++) {
            known = Math.max(known, all);
            unknown = Math.max(unknown, outside);
            int entering = later(segment, guardSegments);
            all += repetition[entering] - repetition[segment];
            outside += unexplained(entering) - unexplained(segment);
            double step = repetition[segment] - repetition[later(segment, 1)];
            steps += step * step;
        }
        double stray = Math.sqrt(steps / (2 * segments) * guardSegments);
        return symbols == MEMORY_SYMBOLS && unknown > SIGMAS * stray ? unknown / (known + unknown) / 2 : 0;
    }

    private double unexplained(int segment) {
        return template[segment] > 0 ? 0 : repetition[segment];
    }

    /** The segments are circular. */
    private int later(int segment, int by) {
        return segment + by < repetition.length ? segment + by : segment + by - repetition.length;
    }

    private void resolveAmbiguity(float[] circular) {
        double present = explained(circular, firstBin);
        double best = present;
        int bestFirst = firstBin;
        for (int i = 1; i <= 2 * PERIODS_EITHER_WAY * CANDIDATES_PER_PERIOD; i++) {
            int first = firstBin + (i + 1) / 2 * (i % 2 == 0 ? -1 : 1) * bins / CANDIDATES_PER_PERIOD;
            double score = explained(circular, first);
            if (score > best) {
                best = score;
                bestFirst = first;
            }
        }
        double sum = 0;
        double squares = 0;
        for (double value : repetition) {
            sum += value;
            squares += value * value;
        }
        double variance = (squares - sum * sum / repetition.length - best) / repetition.length;
        if (best - present > CONVINCING * variance) {
            firstBin = bestFirst;
        }
    }

    /** How much of the repetition's variation is explained if the echoes lie in the period from bin {@code first}. */
    private double explained(float[] circular, int first) {
        int segments = repetition.length;
        Arrays.fill(arrivals, 0);
        for (int path = 0; path < paths; path++) {
            float power = circular[pathBins[path]];
            int bin = first + (pathBins[path] - first & bins - 1);
            double position = bin * SAMPLES_PER_BIN / segmentSamples;
            int segment = (int) Math.floor(position);
            arrivals[Math.floorMod(segment, segments)] += power * (segment + 1 - position);
            arrivals[Math.floorMod(segment + 1, segments)] += power * (position - segment);
        }
        int guardSegments = segments - SEGMENTS;
        double total = 0;
        for (double power : arrivals) {
            total += power;
        }
        double expected = 0;
        for (int segment = 0; segment < guardSegments; segment++) {
            expected += arrivals[segment];
        }
        double sum = 0;
        double squares = 0;
        double measured = 0;
        double overlap = 0;
        for (int segment = 0; segment < segments; segment++) {
            expected += arrivals[later(segment, guardSegments)] - arrivals[segment];
            template[segment] = expected > NEGLIGIBLE * total ? (float) expected : 0;
            sum += expected;
            squares += expected * expected;
            measured += repetition[segment];
            overlap += expected * repetition[segment];
        }
        overlap -= sum * measured / segments;
        return overlap > 0 ? overlap * overlap / (squares - sum * sum / segments) : 0;
    }
}
