package dev.layercast.dsp.samples;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.NoInline;
import java.util.Objects;

/** Loops over samples and cells that Java 17 does not turn into vectors by itself. Allocates nothing; one thread at a time. */
public final class SamplePasses {
    private final Runnable scale;
    private final Runnable weigh;
    private final Runnable addColumns;
    private final Runnable unmix;
    private final Runnable pack;

    // The arguments of the kernels.
    private final float[] offsets = new float[Cells.LANES];
    private final float[] keeps = new float[Cells.LANES];
    private float[] from = {};
    private int fromAt;
    private int count;
    private float factor;
    private float[] weights = {};
    private float[] to = {};
    private int toAt;
    private Cells cells = new Cells(0);
    private int[] packed = {};

    public SamplePasses(Kernel kernel) {
        SampleKernel loops = kernel == Kernel.VECTOR ? new VectorSampleKernel() : new SampleKernel();
        scale = new NoInline(() -> loops.scale(from, fromAt, count, factor, to, toAt));
        weigh = new NoInline(() -> loops.weigh(from, fromAt, count, weights, to, toAt));
        addColumns = new NoInline(() -> loops.addColumns(from, fromAt, count, to));
        unmix = new NoInline(() -> loops.unmix(from, fromAt, count, offsets, keeps, factor, to));
        pack = new NoInline(() -> loops.pack(cells, packed));
    }

    /** Copies {@code count} floats, each times {@code factor}. */
    public void scale(float[] from, int fromAt, int count, float factor, float[] to, int toAt) {
        take(from, fromAt, count, to);
        this.factor = factor;
        this.toAt = Objects.checkFromIndexSize(toAt, count, to.length);
        scale.run();
    }

    /** Copies {@code count} floats, each times the weight of the place that it goes to. */
    public void weigh(float[] from, int fromAt, int count, float[] weights, float[] to, int toAt) {
        take(from, fromAt, count, to);
        this.weights = weights;
        this.toAt = Objects.checkFromIndexSize(toAt, count, Math.min(to.length, weights.length));
        weigh.run();
    }

    /** Adds value {@code at} + i to the sum i modulo their number, which is a power of two and at least {@link Cells#LANES}. */
    public void addColumns(float[] values, int at, int count, float[] sums) {
        take(values, at, count, sums);
        addColumns.run();
    }

    /** Stores y - c conj(y) for so many samples from {@code first} on, where y is the sample less the offset and c is the image. */
    public void removeOffsetAndImage(
            float[] iq,
            int first,
            int samples,
            float offsetRe,
            float offsetIm,
            float imageRe,
            float imageIm,
            float[] out) {
        take(iq, 2 * first, 2 * samples, out);
        Objects.checkFromIndexSize(0, count, out.length);
        for (int i = 0; i < Cells.LANES; i += 2) {
            offsets[i] = offsetRe;
            offsets[i + 1] = offsetIm;
            keeps[i] = 1 - imageRe;
            keeps[i + 1] = 1 + imageRe;
        }
        factor = imageIm;
        unmix.run();
    }

    /** Fills {@code packed} with the first cells, each as {@link #pack(float, float)} gives it. */
    public void pack(Cells cells, int[] packed) {
        Objects.checkFromIndexSize(0, packed.length, cells.re.length);
        this.cells = cells;
        this.packed = packed;
        pack.run();
    }

    /** The upper halves of two floats, rounded, with the real part above. */
    public static int pack(float re, float im) {
        return (Float.floatToRawIntBits(re) + SampleKernel.HALF_STEP & SampleKernel.UPPER_HALF)
                | (Float.floatToRawIntBits(im) + SampleKernel.HALF_STEP >>> Short.SIZE);
    }

    private void take(float[] from, int fromAt, int count, float[] to) {
        this.from = from;
        this.fromAt = Objects.checkFromIndexSize(fromAt, count, from.length);
        this.count = count;
        this.to = to;
    }
}
