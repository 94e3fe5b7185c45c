package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.filter.Interpolator;
import dev.layercast.dsp.filter.Mixer;
import dev.layercast.receiver.Bandwidth;

/**
 * A narrow band of the source, mixed down and decimated. A narrow signal's symbols last so long that the source's own
 * history would hold only a few of them. It starts with the oldest samples that the source's history holds.
 */
final class DecimatedHistory extends SampleHistory {
    /** Its rate is two to three times the native one, and this much of that rate is kept clean around its centre. */
    private static final double PASSBAND = 1.2;

    /** A signal may lie this far from the centre, in native rates. */
    private static final double MOST_OFF_CENTRE = 0.1;

    private static final int CHUNK = 256;

    private final SampleHistory source;
    private final Bandwidth bandwidth;
    private final int factor;
    private final double centreHz;
    private final Interpolator filter;
    private final Mixer mixer;
    private final float[] input;

    DecimatedHistory(SampleHistory source, Bandwidth bandwidth, double centreHz, Kernel kernel) {
        super(source.rateHz() / factor(source.rateHz(), bandwidth), kernel);
        this.source = source;
        this.bandwidth = bandwidth;
        this.centreHz = centreHz;
        factor = factor(source.rateHz(), bandwidth);
        filter = new Interpolator(source.rateHz(), rateHz(), PASSBAND * bandwidth.sampleRateHz(), kernel);
        mixer = new Mixer(kernel);
        input = new float[2 * (CHUNK * factor + 2 * filter.reach() + 2)];
    }

    /** By how much a source at this rate would be decimated; below 2 it is not worth it. */
    static int factor(double rateHz, Bandwidth bandwidth) {
        return (int) (rateHz / (2 * bandwidth.sampleRateHz()));
    }

    /** Whether it can stand for a signal of this width at this frequency. */
    boolean holds(Bandwidth wanted, double atHz) {
        return wanted == bandwidth && Math.abs(atHz - centreHz) <= MOST_OFF_CENTRE * bandwidth.sampleRateHz();
    }

    /** The samples before this one can be made without waiting for the source to pass that position. */
    long madeBy(long sourcePosition) {
        return Math.max(0, sourcePosition - filter.reach() - 2) / factor / BLOCK * BLOCK;
    }

    @Override
    int decimation() {
        return factor;
    }

    @Override
    double centreHz() {
        return centreHz;
    }

    @Override
    public double secondsAt(double position) {
        return source.secondsAt(position * factor);
    }

    @Override
    boolean produce() {
        long first = end() * factor;
        if (!source.reaches(first + 1)) {
            return false;
        }
        long gapBlocks = (source.nextHeld(first) - first) / factor / BLOCK;
        if (gapBlocks > 0) {
            skip(gapBlocks);
            return true;
        }
        double turnsPerSample = -centreHz / source.rateHz();
        for (int done = 0; done < BLOCK; done += CHUNK) {
            long from = first + (long) done * factor - filter.reach();
            source.copy(from, input.length / 2, 1, 1, input);
            mixer.rotate(input, input.length / 2, from * turnsPerSample, turnsPerSample);
            filter.evaluate(input, filter.reach(), factor, nextBlock(), done, CHUNK);
        }
        int count = (int) Math.min(BLOCK, (source.end() - first) / factor);
        append(count);
        return count == BLOCK;
    }
}
