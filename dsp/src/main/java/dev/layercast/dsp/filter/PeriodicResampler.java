package dev.layercast.dsp.filter;

import static dev.layercast.dsp.filter.Interpolator.FRACTION_BITS;
import static dev.layercast.dsp.filter.Interpolator.MOST_DRIFT;
import static dev.layercast.dsp.filter.Interpolator.RUN;
import static dev.layercast.dsp.filter.Interpolator.phase;
import static dev.layercast.dsp.filter.PeriodicKernel.GROUP;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.NoInline;
import java.util.Arrays;

/**
 * The {@link Interpolator}'s way for rates that are close to a ratio of small numbers, as a radio's and a signal's
 * usually are. Outputs that lie a period apart then share their taps. With each period written down a column, the filter
 * is a product of matrices along the rows. Allocates only when the ratio changes.
 */
final class PeriodicResampler {
    /** 10 and 20 Msps are 35 samples to 32, 24 or 16 of a DVB signal. */
    private static final int MOST_OUTPUTS = 40;

    private static final int MOST_INPUTS = 80;

    /** About so many outputs are made at a time, which keeps both matrices in the level-1 cache. */
    private static final int CHUNK = 512;

    private final int taps;

    /** Zeros before and after each phase's taps, since the outputs of a group start at different samples. */
    private final int padding;

    private final float[] bank;
    private final PeriodicKernel loops;
    private final Runnable pick;
    private final int[] tapRows = new int[GROUP];

    // The period, and what depends on it.
    private int inputs;
    private int outputs;
    private int columns;
    private int rowFloats;
    private float[] window = {};
    private float[] inputRows = {};
    private float[] outputRows = {};
    private int[] inputColumns = {};
    private int[] inputOffsets = {};
    private int[] outputOffsets = {};

    // The arguments of pick.
    private float[] from = {};
    private int fromAt;
    private int[] offsets = {};
    private int picked;
    private float[] to = {};
    private int toAt;

    /** {@code pairedBank} holds each tap twice, with so many floats for each phase. */
    PeriodicResampler(float[] pairedBank, int phaseFloats, int taps, Kernel kernel) {
        this.taps = taps;
        padding = taps / 2;
        int phases = pairedBank.length / phaseFloats;
        bank = new float[phases * (padding + taps) + padding];
        for (int phase = 0; phase < phases; phase++) {
            for (int tap = 0; tap < taps; tap++) {
                bank[tapsOf(phase) + tap] = pairedBank[phase * phaseFloats + 2 * tap];
            }
        }
        loops = kernel == Kernel.VECTOR ? new VectorPeriodicKernel() : new PeriodicKernel();
        pick = new NoInline(() -> loops.pick(from, fromAt, offsets, picked, to, toAt));
    }

    /** Looks for a period in {@code step}, and returns whether there is one that pays for {@code count} outputs. */
    boolean adopt(double step, int count) {
        if ((GROUP - 1) * step + 2 > padding) {
            return false;
        }
        for (int period = GROUP; period <= MOST_OUTPUTS && period * step < MOST_INPUTS; period++) {
            int whole = (int) Math.round(period * step);
            if (whole > 0 && Math.abs(period * step - whole) * RUN / 2 < MOST_DRIFT * Math.max(1, step)) {
                boolean pays = period == GROUP || 3 * count >= period * RUN;
                if (pays && (whole != inputs || period != outputs)) {
                    layOut(whole, period);
                }
                return pays;
            }
        }
        return false;
    }

    /** {@code first} and {@code stride} place each output's first tap, in fixed point. */
    void evaluate(float[] in, long first, long stride, int count, float[] out, int outOffset) {
        for (int done = 0; done < count; done += columns * outputs) {
            int now = Math.min(columns * outputs, count - done);
            int runs = (now - 1) / (RUN * outputs) + 1;
            long start = first + done * stride;
            // A run's taps are those of its middle, which may start one sample earlier or later.
            int origin = (int) (start >> FRACTION_BITS) - 1;
            int end = (int) (start + (now - 1) * stride >> FRACTION_BITS) + taps + 1;
            spread(in, origin, Math.min(end, in.length / 2) - origin, runs * RUN + extraColumns());
            long toMiddle = (RUN - 1) * (outputs * stride - ((long) inputs << FRACTION_BITS)) / 2;
            for (int run = 0; run < runs; run++) {
                long position = start - ((long) origin << FRACTION_BITS) + run * RUN * outputs * stride + toMiddle;
                for (int row = 0; row < outputs; row += GROUP) {
                    multiply(position + row * stride, stride, row * rowFloats + 2 * run * RUN);
                }
            }
            pick(outputRows, 0, outputOffsets, now, out, 2 * (outOffset + done));
        }
    }

    private void spread(float[] in, int origin, int samples, int usedColumns) {
        System.arraycopy(in, 2 * origin, window, 0, 2 * samples);
        Arrays.fill(window, 2 * samples, 2 * usedColumns * inputs, 0);
        for (int row = 0; row < inputs; row++) {
            pick(window, 2 * row, inputColumns, usedColumns, inputRows, row * rowFloats);
        }
    }

    private void multiply(long position, long stride, int outAt) {
        int sample = (int) (position >> FRACTION_BITS);
        int later = 0;
        for (int i = 0; i < GROUP; i++) {
            later = (int) (position + i * stride >> FRACTION_BITS) - sample;
            tapRows[i] = tapsOf(phase(position + i * stride)) - later;
        }
        loops.multiply(inputRows, inputOffsets, sample, taps + later, bank, tapRows, outputRows, outAt, rowFloats);
    }

    private void pick(float[] from, int fromAt, int[] offsets, int count, float[] to, int toAt) {
        this.from = from;
        this.fromAt = fromAt;
        this.offsets = offsets;
        picked = count;
        this.to = to;
        this.toAt = toAt;
        pick.run();
    }

    private int tapsOf(int phase) {
        return phase * (padding + taps) + padding;
    }

    /** The columns that the taps reach beyond those of the outputs. */
    private int extraColumns() {
        return (taps + padding + 2) / inputs + 2;
    }

    private void layOut(int periodInputs, int periodOutputs) {
        inputs = periodInputs;
        outputs = periodOutputs;
        columns = RUN * Math.max(2, CHUNK / (RUN * outputs));
        int width = columns + extraColumns();
        rowFloats = 2 * width;
        window = new float[inputs * rowFloats + Cells.LANES];
        inputRows = new float[inputs * rowFloats];
        outputRows = new float[(outputs + GROUP) * rowFloats];
        inputColumns = new int[width];
        Arrays.setAll(inputColumns, column -> 2 * column * inputs);
        inputOffsets = new int[inputs * width];
        Arrays.setAll(inputOffsets, i -> i % inputs * rowFloats + 2 * (i / inputs));
        outputOffsets = new int[outputs * columns];
        Arrays.setAll(outputOffsets, i -> i % outputs * rowFloats + 2 * (i / outputs));
    }
}
