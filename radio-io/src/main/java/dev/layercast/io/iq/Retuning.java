package dev.layercast.io.iq;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Follows a radio that was retuned while it recorded, by moving its samples in frequency so that one signal stays where
 * it was. Samples that do not reach a named signal become silence. It works in blocks of its own, so the result does
 * not depend on the size of a read.
 */
final class Retuning implements SampleReader {
    private static final int BLOCK_SAMPLES = 1 << 15;

    /** The radio's own DC offset is averaged over this long, and taken out before it can be moved into the signal. */
    private static final double DC_SAMPLES = 1 << 20;

    /** In standard deviations: how clearly the power must lie at the new centre for that to be taken as the signal. */
    private static final double LEAST_DEVIATIONS = 5;

    private final SampleReader in;
    private final double rateHz;
    private final Recording.Target target;
    private final float[] block = new float[2 * BLOCK_SAMPLES];
    private int count;
    private int taken;
    private long gapAhead;
    private long samplesLost;

    /** The centre of the samples that come out. It moves only if the signal was not named. */
    private double centreHz;

    private double tunedHz;
    private double turns;
    private double dcRe;
    private double dcIm;
    private double dcSamples;

    Retuning(SampleReader in, double rateHz, Recording.Target target) {
        this.in = in;
        this.rateHz = rateHz;
        this.target = target;
        centreHz = target.centreHz();
        tunedHz = centreHz;
    }

    @Override
    public int read(float[] iq) throws IOException {
        if (taken == count && !nextBlock()) {
            return -1;
        }
        int given = Math.min(iq.length / 2, count - taken);
        System.arraycopy(block, 2 * taken, iq, 0, 2 * given);
        taken += given;
        samplesLost = gapAhead;
        gapAhead = 0;
        return given;
    }

    @Override
    public long skip(long samples) throws IOException {
        int held = (int) Math.min(samples, count - taken);
        taken += held;
        return held + in.skip(samples - held);
    }

    @Override
    public long samplesLostBeforeRead() {
        return samplesLost;
    }

    @Override
    public @Nullable Double centreHz() {
        return centreHz;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean nextBlock() throws IOException {
        int got = in.read(block);
        if (got < 0) {
            return false;
        }
        count = got;
        taken = 0;
        gapAhead = in.samplesLostBeforeRead();
        Double stated = in.centreHz();
        boolean isRetuned = stated != null && stated != tunedHz;
        if (stated != null && isRetuned) {
            tunedHz = stated;
            dcSamples = 0;
        }
        boolean isInReach = Math.abs(centreHz + target.offsetHz() - tunedHz) < rateHz / 2;
        if (tunedHz != centreHz) {
            measureDc();
        }
        if (isRetuned && !target.isNamed() && (!isInReach || movedWithTheRadio())) {
            centreHz = tunedHz;
            turns = 0;
        } else if (!isInReach) {
            Arrays.fill(block, 0, 2 * count, 0);
        } else if (tunedHz != centreHz || turns != 0) {
            shift((tunedHz - centreHz) / rateHz);
        }
        return true;
    }

    private void measureDc() {
        double re = 0;
        double im = 0;
        for (int i = 0; i < 2 * count; i += 2) {
            re += block[i];
            im += block[i + 1];
        }
        if (Double.isFinite(re + im) && count > 0) {
            dcSamples = Math.min(DC_SAMPLES, dcSamples + count);
            // A few samples say nothing of their mean, and must not be taken for it.
            double weight = Math.max(dcSamples, BLOCK_SAMPLES);
            dcRe += (re - count * dcRe) / weight;
            dcIm += (im - count * dcIm) / weight;
        }
    }

    /**
     * Whether the block's power lies where a signal would that the radio was tuned to, and not where the one followed so
     * far would. The phase of the correlation of neighbouring samples is the centre of their spectrum.
     */
    private boolean movedWithTheRadio() {
        double re = 0;
        double im = 0;
        double energy = 0;
        for (int i = 2; i < 2 * count; i += 2) {
            double nowRe = block[i] - dcRe;
            double nowIm = block[i + 1] - dcIm;
            double beforeRe = block[i - 2] - dcRe;
            double beforeIm = block[i - 1] - dcIm;
            re += nowRe * beforeRe + nowIm * beforeIm;
            im += nowIm * beforeRe - nowRe * beforeIm;
            energy += nowRe * nowRe + nowIm * nowIm;
        }
        double moved = 2 * Math.PI * target.offsetHz() / rateHz;
        double stayed = 2 * Math.PI * (centreHz + target.offsetHz() - tunedHz) / rateHz;
        double towardsRe = Math.cos(moved) - Math.cos(stayed);
        double towardsIm = Math.sin(moved) - Math.sin(stayed);
        double deviation = Math.hypot(towardsRe, towardsIm) * energy / Math.sqrt(count);
        return re * towardsRe + im * towardsIm > LEAST_DEVIATIONS * deviation;
    }

    /** The phase runs on through gaps and retunes, so that small steps of the radio leave no jump. */
    private void shift(double turnsPerSample) {
        turns = (turns + gapAhead * turnsPerSample) % 1;
        double re = Math.cos(2 * Math.PI * turns);
        double im = Math.sin(2 * Math.PI * turns);
        double stepRe = Math.cos(2 * Math.PI * turnsPerSample);
        double stepIm = Math.sin(2 * Math.PI * turnsPerSample);
        double offsetRe = turnsPerSample == 0 ? 0 : dcRe;
        double offsetIm = turnsPerSample == 0 ? 0 : dcIm;
        for (int i = 0; i < 2 * count; i += 2) {
            double x = block[i] - offsetRe;
            double y = block[i + 1] - offsetIm;
            block[i] = (float) (x * re - y * im);
            block[i + 1] = (float) (x * im + y * re);
            double nextRe = re * stepRe - im * stepIm;
            im = re * stepIm + im * stepRe;
            re = nextRe;
        }
        turns = (turns + count * turnsPerSample) % 1;
    }
}
