package dev.layercast.dsp.filter;

import static dev.layercast.dsp.filter.Interpolator.FRACTION_BITS;
import static dev.layercast.dsp.filter.Interpolator.HALF_PHASE;
import static dev.layercast.dsp.filter.Interpolator.PHASE_BITS;
import static dev.layercast.dsp.filter.Interpolator.RUN;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.NoInline;
import java.util.Arrays;

/**
 * The {@link Interpolator}'s way for any ratio of rates. A run of outputs is a banded matrix times the input, and for
 * one ratio that matrix depends only on the phase at which the run starts. Each is worked out when first met. A radio's
 * rate and a signal's are close to a ratio of small numbers, and then only a few are in use at a time. Allocates only
 * when the ratio changes.
 */
final class BandedResampler {
    /** So many outputs are made at a time, which keeps them in the level-1 cache. */
    private static final int CHUNK = 512;

    /** The matrices serve a step that is off by this share. A run's ends then lie 58 dB or more below their taps. */
    private static final double MOST_STEP_ERROR = 100e-6;

    private final float[] bank;
    private final int taps;
    private final BandedKernel loops;
    private final int width;
    private final Cells outputs = new Cells(CHUNK);
    private final Runnable interleave;

    // By strip of a chunk.
    private final int[] inputs;
    private final int[] rows;

    // The step that the matrices are for, in fixed point, and what depends on it.
    private long nominalStride;
    private int phaseBits;

    /** The samples that a strip reads, and by strip of a run the first of them. */
    private int span;

    private final int[] offsets;
    private float[] matrices = {};
    private boolean[] made = {};

    /** The end of the input, with zeros behind it. */
    private float[] window = {};

    // The arguments of interleave.
    private int count;
    private float[] out = {};
    private int outAt;

    /** {@code bank} holds so many taps for each phase in turn. */
    BandedResampler(float[] bank, int taps, Kernel kernel) {
        this.bank = bank;
        this.taps = taps;
        loops = kernel == Kernel.VECTOR ? new VectorBandedKernel() : new BandedKernel();
        width = loops.width();
        inputs = new int[CHUNK / width];
        rows = new int[inputs.length];
        offsets = new int[RUN / width];
        interleave = new NoInline(() -> loops.interleave(outputs, count, out, outAt));
    }

    /**
     * {@code first} and {@code stride} place each output's first tap, in fixed point. Nothing is read from sample
     * {@code end} on.
     */
    void evaluate(float[] in, int end, long first, long stride, int outputCount, float[] out, int outOffset) {
        if (Math.abs(stride - nominalStride) > MOST_STEP_ERROR * stride) {
            layOut(stride);
        }
        this.out = out;
        // A run's taps are right in its middle, and its phase is rounded to the nearest.
        long start = first + (RUN - 1) * (stride - nominalStride) / 2 + (1L << FRACTION_BITS - phaseBits - 1);
        for (int done = 0; done < outputCount; done += CHUNK) {
            count = Math.min(CHUNK, outputCount - done);
            outAt = 2 * (outOffset + done);
            int strips = place(start + done * stride, RUN * stride);
            float[] from = inputs[strips - 1] + 2 * span > 2 * end ? endOf(in, end, strips) : in;
            loops.multiply(from, inputs, matrices, rows, span, strips, outputs);
            interleave.run();
        }
    }

    /** Finds the samples and the taps of a chunk's strips, and returns their number. Spare ones repeat the last. */
    private int place(long start, long runStride) {
        int strips = 0;
        for (long position = start; strips * width < count; position += runStride) {
            int phase = (int) ((position & (1L << FRACTION_BITS) - 1) >> FRACTION_BITS - phaseBits);
            if (!made[phase]) {
                make(phase);
            }
            for (int strip = 0; strip < offsets.length; strip++) {
                inputs[strips] = 2 * ((int) (position >> FRACTION_BITS) + offsets[strip]);
                rows[strips++] = (phase * RUN + strip * width) * span;
            }
        }
        for (; strips % BandedKernel.TOGETHER != 0; strips++) {
            inputs[strips] = inputs[strips - 1];
            rows[strips] = rows[strips - 1];
        }
        return strips;
    }

    /** The last strips reach past the samples that their outputs need. */
    private float[] endOf(float[] in, int end, int strips) {
        int origin = inputs[0];
        System.arraycopy(in, origin, window, 0, 2 * end - origin);
        Arrays.fill(window, 2 * end - origin, inputs[strips - 1] + 2 * span - origin, 0);
        for (int strip = 0; strip < strips; strip++) {
            inputs[strip] -= origin;
        }
        return window;
    }

    private void make(int phase) {
        for (int i = 0; i < RUN; i++) {
            long position = ((long) phase << FRACTION_BITS - phaseBits) + i * nominalStride + HALF_PHASE;
            int later = (int) (position >> FRACTION_BITS) - offsets[i / width];
            int from = Interpolator.phase(position) * taps;
            int to = (phase * RUN + i / width * width) * span + later * width + i % width;
            for (int tap = 0; tap < taps; tap++) {
                matrices[to + tap * width] = bank[from + tap];
            }
        }
        made[phase] = true;
    }

    private void layOut(long stride) {
        nominalStride = stride;
        // The phase need only be as fine in samples of the lower rate.
        phaseBits = Math.max(0, PHASE_BITS - Math.max(0, 63 - Long.numberOfLeadingZeros(stride) - FRACTION_BITS));
        Arrays.setAll(offsets, strip -> (int) (strip * width * stride >> FRACTION_BITS));
        span = taps + (int) ((width - 1) * stride >> FRACTION_BITS) + 2;
        made = new boolean[1 << phaseBits];
        if (matrices.length == made.length * RUN * span) {
            Arrays.fill(matrices, 0);
        } else {
            matrices = new float[made.length * RUN * span];
            window = new float[2 * ((int) ((CHUNK + RUN) * stride >> FRACTION_BITS) + 2 * span)];
        }
    }
}
