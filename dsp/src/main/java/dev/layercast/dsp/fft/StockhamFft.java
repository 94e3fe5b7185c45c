package dev.layercast.dsp.fft;

import static dev.layercast.dsp.fft.Butterflies.FIRST_RUN;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.NoInline;
import java.util.ArrayList;
import java.util.List;

/**
 * Layercast's own FFT, for the paths that every symbol takes. It is Stockham's decimation in time: one pass of radix 8,
 * then radix 4, and radix 2 if a factor is left. Allocates nothing; one thread at a time.
 */
final class StockhamFft implements Fft {
    /** The least that has been measured beside JTransforms. */
    static final int LEAST_SIZE = 64;

    private final int size;
    private final Butterflies loops;
    private final Cells firstRuns;
    private final List<Runnable> passes = new ArrayList<>();
    private final Cells bins;

    StockhamFft(int size, Kernel kernel) {
        this.size = size;
        loops = kernel == Kernel.VECTOR ? new VectorButterflies() : new Butterflies();
        // A vector may spill past the last run.
        firstRuns = new Cells(size + Cells.LANES);
        Cells from = firstRuns;
        Cells to = new Cells(size + Cells.LANES);
        bins = new Cells(size);
        for (int run = FIRST_RUN; run < size; run *= 4) {
            passes.add(new NoInline(pass(from, run, 4 * run >= size ? bins : to)));
            Cells spare = from;
            from = to;
            to = spare;
        }
    }

    private Runnable pass(Cells in, int run, Cells out) {
        int radix = Math.min(4, size / run);
        var turns = new Cells((radix - 1) * run + Cells.LANES);
        for (int i = 0; i < (radix - 1) * run; i++) {
            double angle = -2 * Math.PI * (i / run + 1) * (i % run) / (radix * run);
            turns.re[i] = (float) StrictMath.cos(angle);
            turns.im[i] = (float) StrictMath.sin(angle);
        }
        return radix == 4 ? () -> loops.radix4(in, size, run, turns, out) : () -> loops.radix2(in, run, turns, out);
    }

    @Override
    public void forward(float[] iq) {
        transform(iq, 0, iq, 1, 2);
        join(bins.re, bins.im, iq, 0);
    }

    @Override
    public void inverse(float[] iq) {
        transform(iq, 1, iq, 0, 2); // swapping I and Q on the way in and out reverses the direction
        join(bins.im, bins.re, iq, 0);
    }

    @Override
    public void inverse(Cells spectrum, float[] iq, int firstSample) {
        transform(spectrum.im, 0, spectrum.re, 0, 1);
        join(bins.im, bins.re, iq, firstSample);
    }

    @Override
    public Cells spectrumOf(float[] iq) {
        transform(iq, 0, iq, 1, 2);
        return bins;
    }

    private void transform(float[] re, int reAt, float[] im, int imAt, int stride) {
        loops.first(re, reAt, im, imAt, stride, size, firstRuns);
        for (int i = 0; i < passes.size(); i++) {
            passes.get(i).run();
        }
    }

    private void join(float[] re, float[] im, float[] iq, int firstSample) {
        for (int i = 0; i < size; i++) {
            iq[2 * (firstSample + i)] = re[i];
            iq[2 * (firstSample + i) + 1] = im[i];
        }
    }
}
