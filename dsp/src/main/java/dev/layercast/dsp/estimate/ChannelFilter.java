package dev.layercast.dsp.estimate;

import static dev.layercast.dsp.estimate.Lattice.BLOCK;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.NoInline;

/**
 * Estimates the channel of every carrier in a symbol from noisy observations of it on a {@link Lattice}. Allocates
 * nothing; one thread at a time.
 */
public final class ChannelFilter {
    /** Keeps a design sound when a signal has no noise at all. */
    private static final double LEAST_NOISE = 1e-5;

    /** Excluded columns that lie side by side enter each other's prediction, so it is repeated. */
    private static final int REPAIR_SWEEPS = 4;

    private final Lattice lattice;
    private final int carriers;
    private final int columns;
    private final FilterDesign design;
    private final Runnable combine;
    private final Runnable multiply;
    private final Runnable toKnots;
    private final Runnable fromKnots;
    private final Cells onePhase;
    private final Cells summed;
    private final Cells knots = new Cells(BlockFilter.MOST_KNOTS);

    // Where one carrier's estimate comes from; set by locate().
    private BlockFilter block;
    private int firstInput;
    private int output;

    // The other arguments of the kernels.
    private Cells[] rows = {};
    private int firstRow;
    private Cells channel;
    private int firstOutput;

    /** The last carrier must be a column, and there must be room for the lattice's inputs. */
    public ChannelFilter(Lattice lattice, int carriers, Kernel kernel) {
        this.lattice = lattice;
        this.carriers = carriers;
        columns = lattice.columns(carriers);
        if ((carriers - 1) % lattice.spacing() != 0 || columns < lattice.inputs() + lattice.period()) {
            throw new IllegalArgumentException(carriers + " carriers do not suit " + lattice);
        }
        design = new FilterDesign(lattice);
        FilterKernel loops = kernel == Kernel.VECTOR ? new VectorFilterKernel() : new FilterKernel();
        onePhase = new Cells(lattice.observations(carriers));
        summed = new Cells(columns);
        block = design.middle;
        channel = summed;
        Cells combined = lattice.period() == 1 ? summed : onePhase;
        combine = new NoInline(() -> loops.combine(rows, design.time, firstRow, lattice.period(), combined));
        multiply = new NoInline(() -> loops.multiply(
                block.whole, lattice.inputs(), block.whole.outputs, summed, firstInput, channel, firstOutput));
        toKnots = new NoInline(
                () -> loops.multiply(block.toKnots, lattice.inputs(), block.knots, summed, firstInput, knots, 0));
        fromKnots = new NoInline(() ->
                loops.multiply(block.fromKnots, block.knots, block.whole.outputs, knots, 0, channel, firstOutput));
    }

    /** Chooses the weights of least mean square error. {@code noise} is that of an observation over the channel's power. */
    public void designWiener(Correlation channel, double noise) {
        design.wiener(channel, Math.max(noise, LEAST_NOISE));
    }

    /** Chooses linear interpolation. The arguments only centre it and predict its error. */
    public void designLinear(Correlation channel, double noise) {
        design.linear(channel, Math.max(noise, LEAST_NOISE));
    }

    /** The predicted mean square error over the channel's power, away from the edges of the band. */
    public double errorVariance() {
        return Math.max(0, design.errorVariance);
    }

    /**
     * Estimates one symbol.
     *
     * @param rows the observations of {@link Lattice#symbols} symbols centred on it, each packed from index 0
     * @param excluded columns to do without, of which the first {@code excludedCount} count
     */
    public void estimate(long symbol, Cells[] rows, int[] excluded, int excludedCount, Cells channel) {
        int phase = Math.floorMod(symbol, lattice.period());
        this.rows = rows;
        this.channel = channel;
        sumColumns(phase);
        if (excludedCount > 0) {
            repair(phase, excluded, excludedCount);
        }
        // The edges first, since the middle may cover a part of them.
        multiplyAround(phase, 0);
        multiplyAround(phase, carriers - 1);
        int end = (columns - lattice.inputs()) * lattice.spacing() + lattice.margin();
        for (int k = phase * lattice.spacing() + lattice.margin(); k <= end; k += BLOCK) {
            multiplyAround(phase, k);
        }
    }

    private void multiplyAround(int phase, int carrier) {
        locate(phase, carrier);
        firstOutput = carrier - output;
        if (block.knots == 0) {
            multiply.run();
        } else {
            toKnots.run();
            fromKnots.run();
        }
    }

    /** On a lattice that observes every cell: the weight that a cell's observation has in its own estimate. */
    public float ownWeight(int carrier) {
        locate(0, carrier);
        return block.realTap(carrier - firstInput, output) * design.time[lattice.reach()];
    }

    private void sumColumns(int phase) {
        int period = lattice.period();
        for (int first = 0; first < period; first++) {
            firstRow = first;
            combine.run();
            if (period == 1) {
                return;
            }
            int i = 0;
            for (int m = Math.floorMod(phase + first - lattice.reach(), period); m < columns; m += period) {
                summed.re[m] = onePhase.re[i];
                summed.im[m] = onePhase.im[i++];
            }
        }
    }

    /** Replaces each excluded column by what the others predict for it. */
    private void repair(int phase, int[] excluded, int count) {
        for (int i = 0; i < count; i++) {
            summed.re[excluded[i]] = 0;
            summed.im[excluded[i]] = 0;
        }
        for (int sweep = 0; sweep < REPAIR_SWEEPS; sweep++) {
            for (int i = 0; i < count; i++) {
                predict(phase, excluded[i]);
            }
        }
    }

    private void predict(int phase, int column) {
        locate(phase, column * lattice.spacing());
        Taps taps = block.whole;
        summed.re[column] = 0;
        summed.im[column] = 0;
        float re = 0;
        float im = 0;
        for (int m = 0; m < taps.inputs; m++) {
            int at = m * taps.outputs + output;
            re += taps.re[at] * summed.re[firstInput + m] - taps.im[at] * summed.im[firstInput + m];
            im += taps.re[at] * summed.im[firstInput + m] + taps.im[at] * summed.re[firstInput + m];
        }
        float gain = (float) design.gain[Math.floorMod(column - phase, lattice.period())];
        float scale = gain / Math.max(0.25f, 1 - gain * taps.re[(column - firstInput) * taps.outputs + output]);
        summed.re[column] = re * scale;
        summed.im[column] = im * scale;
    }

    private void locate(int phase, int carrier) {
        int last = columns - lattice.inputs();
        int intoMiddle = carrier - phase * lattice.spacing() - lattice.margin();
        firstInput = phase + intoMiddle / BLOCK * (BLOCK / lattice.spacing());
        if (intoMiddle < 0) {
            block = design.low[Math.floorMod(-phase, lattice.period())];
            firstInput = 0;
            output = carrier;
        } else if (firstInput > last) {
            block = design.high[Math.floorMod(last - phase, lattice.period())];
            firstInput = last;
            output = carrier - (carriers - lattice.edge());
        } else {
            block = design.middle;
            output = intoMiddle % BLOCK;
        }
    }
}
