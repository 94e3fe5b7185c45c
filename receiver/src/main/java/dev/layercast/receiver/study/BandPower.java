package dev.layercast.receiver.study;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.fft.Fft;
import dev.layercast.dsp.filter.Windows;
import dev.layercast.io.SampleSource;
import dev.layercast.io.flow.ForwardingSource;
import dev.layercast.receiver.Interval;
import dev.layercast.receiver.LockState;
import java.io.IOException;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Measures the power inside a signal's own band, over the time in which the receiver behind it has the signal. The
 * power of the samples would not do: it takes in neighbouring channels, noise outside the band, and outages.
 */
public final class BandPower extends ForwardingSource {
    /** The length of the intervals that {@link #settle} takes. */
    public static final double STEP_SECONDS = 0.05;

    /** A signal of 66 kHz has 200 of these bins at 2.4 Msps. */
    private static final int BINS = 8192;

    /** A bin with more than this many times the median power holds a spur, such as a radio's DC. */
    private static final double SPUR = 20;

    private final Fft fft = Fft.perSymbol(BINS, Kernel.best());
    private final float[] window = Windows.hann(BINS);
    private final float[] block = new float[2 * BINS];
    private final double originSeconds;
    private final Queue<Step> unsettled = new ConcurrentLinkedQueue<>();
    private Step step = new Step(-1);
    private long position;
    private int filled;

    // On the receiver's output thread.
    private final double[] total = new double[BINS];
    private long periodograms;

    private static final class Step {
        final long number;
        final float[] powers = new float[BINS];
        int periodograms;

        Step(long number) {
            this.number = number;
        }
    }

    /** {@code originSeconds} is the time of its first sample in the recording. */
    public BandPower(SampleSource in, double originSeconds) {
        super(in);
        this.originSeconds = originSeconds;
    }

    @Override
    public int read(float[] iq) throws IOException {
        int count = super.read(iq);
        if (count < 0) {
            begin(Long.MAX_VALUE);
            return count;
        }
        if (samplesLostBeforeRead() > 0) {
            position += samplesLostBeforeRead();
            filled = 0;
        }
        for (int i = 0; i < count; i++) {
            block[2 * filled] = window[filled] * iq[2 * i];
            block[2 * filled + 1] = window[filled] * iq[2 * i + 1];
            if (++filled == BINS) {
                filled = 0;
                addPeriodogram(originSeconds + (position + i - BINS / 2.0) / sampleRateHz());
            }
        }
        position += count;
        return count;
    }

    /** Takes each of the receiver's intervals of {@link #STEP_SECONDS}, in order. */
    public void settle(Interval interval) {
        long number = (long) ((interval.startSeconds() + interval.endSeconds()) / 2 / STEP_SECONDS);
        for (Step oldest = unsettled.peek(); oldest != null && oldest.number <= number; oldest = unsettled.peek()) {
            unsettled.remove();
            if (oldest.number == number && interval.lock() == LockState.LOCKED) {
                for (int i = 0; i < BINS; i++) {
                    total[i] += oldest.powers[i];
                }
                periodograms += oldest.periodograms;
            }
        }
    }

    /** After the run: the mean power of signal and noise together in a band; NaN if the signal was never there. */
    public double inBand(double centreHz, double widthHz) {
        double binHz = sampleRateHz() / BINS;
        int first = (int) Math.round((centreHz - widthHz / 2) / binHz);
        double[] band = new double[(int) Math.max(1, Math.round(widthHz / binHz))];
        Arrays.setAll(band, i -> total[Math.floorMod(first + i, BINS)]);
        Arrays.sort(band);
        double most = SPUR * band[band.length / 2];
        double mean = Arrays.stream(band).map(power -> Math.min(power, most)).sum() / band.length;
        return mean / periodograms * widthHz / sampleRateHz();
    }

    private void addPeriodogram(double seconds) {
        begin((long) (seconds / STEP_SECONDS));
        Cells bins = fft.spectrumOf(block);
        if (Float.isFinite(bins.power(0))) {
            for (int i = 0; i < BINS; i++) {
                step.powers[i] += bins.power(i);
            }
            step.periodograms++;
        }
    }

    private void begin(long number) {
        if (number != step.number) {
            unsettled.add(step);
            step = new Step(number);
        }
    }
}
