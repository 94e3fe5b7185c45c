package dev.layercast.dsp.fft;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.NoInline;

/**
 * Layercast's own FFT, for the paths that every symbol takes. It is Stockham's radix 2 in two rounds around a transposition, so
 * that every butterfly works on runs of at least {@link Cells#LANES} values. Allocates nothing; one thread at a time.
 */
final class StockhamFft implements Fft {
    private static final int COLUMNS = Cells.LANES;

    /** Both rounds need runs of whole vectors. */
    static final int LEAST_SIZE = COLUMNS * COLUMNS;

    private final int size;
    /** Points in each transform of the first round. */
    private final int rows;
    /** exp(-j 2 pi i / size). */
    private final Cells roots;
    /** What joins the two rounds. */
    private final Cells twiddles;

    private final Runnable pass;
    private final Runnable twiddle;
    private Cells from;
    private Cells to;
    private int points;

    StockhamFft(int size, Kernel kernel) {
        this.size = size;
        rows = size / COLUMNS;
        roots = new Cells(size);
        twiddles = new Cells(size);
        for (int i = 0; i < size; i++) {
            roots.re[i] = (float) StrictMath.cos(2 * Math.PI * i / size);
            roots.im[i] = (float) -StrictMath.sin(2 * Math.PI * i / size);
        }
        for (int i = 0; i < size; i++) {
            twiddles.re[i] = roots.re[i / COLUMNS * (i % COLUMNS)];
            twiddles.im[i] = roots.im[i / COLUMNS * (i % COLUMNS)];
        }
        from = new Cells(size);
        to = new Cells(size);
        Butterflies loops = kernel == Kernel.VECTOR ? new VectorButterflies() : new Butterflies();
        pass = new NoInline(() -> loops.pass(from, to, points / 2, size / points, roots));
        twiddle = new NoInline(() -> loops.multiply(from, twiddles));
    }

    @Override
    public void forward(float[] iq) {
        join(spectrumOf(iq), 0, iq, 0);
    }

    @Override
    public void inverse(float[] iq) {
        split(iq, 1); // swapping I and Q on the way in and out reverses the direction
        join(transform(), 1, iq, 0);
    }

    @Override
    public void inverse(Cells spectrum, float[] iq, int firstSample) {
        System.arraycopy(spectrum.re, 0, from.im, 0, size);
        System.arraycopy(spectrum.im, 0, from.re, 0, size);
        join(transform(), 1, iq, firstSample);
    }

    @Override
    public Cells spectrumOf(float[] iq) {
        split(iq, 0);
        return transform();
    }

    private Cells transform() {
        passes(rows);
        twiddle.run();
        transpose(from.re, to.re);
        transpose(from.im, to.im);
        swap();
        passes(COLUMNS);
        return from;
    }

    private void passes(int length) {
        for (points = length; points > 1; points /= 2) {
            pass.run();
            swap();
        }
    }

    private void swap() {
        Cells spare = from;
        from = to;
        to = spare;
    }

    /** Four columns at a time: sixteen rows a power of two apart would fight for the same lines of the cache. */
    private void transpose(float[] in, float[] out) {
        for (int column = 0; column < COLUMNS; column += 4) {
            int first = column * rows;
            for (int row = 0; row < rows; row++) {
                out[first + row] = in[row * COLUMNS + column];
                out[first + rows + row] = in[row * COLUMNS + column + 1];
                out[first + 2 * rows + row] = in[row * COLUMNS + column + 2];
                out[first + 3 * rows + row] = in[row * COLUMNS + column + 3];
            }
        }
    }

    private void split(float[] iq, int swapped) {
        float[] first = swapped == 0 ? from.re : from.im;
        float[] second = swapped == 0 ? from.im : from.re;
        for (int i = 0; i < size; i++) {
            first[i] = iq[2 * i];
            second[i] = iq[2 * i + 1];
        }
    }

    private void join(Cells cells, int swapped, float[] iq, int firstSample) {
        float[] first = swapped == 0 ? cells.re : cells.im;
        float[] second = swapped == 0 ? cells.im : cells.re;
        for (int i = 0; i < size; i++) {
            iq[2 * (firstSample + i)] = first[i];
            iq[2 * (firstSample + i) + 1] = second[i];
        }
    }
}
