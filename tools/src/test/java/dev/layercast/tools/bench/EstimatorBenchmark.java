package dev.layercast.tools.bench;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.estimate.ChannelFilter;
import dev.layercast.dsp.estimate.ChannelModel;
import dev.layercast.dsp.estimate.Correlation;
import dev.layercast.dsp.estimate.Lattice;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The Wiener filter on pilots or on every cell, by the cell estimated. */
public class EstimatorBenchmark extends Measured {
    private static final int[] NONE_SPOILED = {};

    @Param("VECTOR")
    public Kernel kernel;

    @Param({"false", "true"})
    public boolean dense;

    private final Cells channel = new Cells(CARRIERS);
    private ChannelFilter filter;
    private Cells[] rows;
    private long symbol;

    @Setup
    public void design() {
        var model = new ChannelModel(16);
        Arrays.fill(model.delayPower, 1);
        model.delays = model.delayPower.length;
        model.delayStep = 0.002;
        model.dopplerPower[0] = 1;
        model.dopplerPower[1] = 1;
        var correlation = new Correlation();
        correlation.set(model);
        Lattice lattice = dense ? Lattice.DENSE : Lattice.SCATTERED;
        filter = new ChannelFilter(lattice, CARRIERS, kernel);
        filter.designWiener(correlation, 0.1);
        rows = new Cells[lattice.symbols()];
        Arrays.setAll(rows, i -> noisyCells(lattice.observations(CARRIERS)));
    }

    @Benchmark
    @OperationsPerInvocation(CARRIERS)
    public Cells estimate() {
        filter.estimate(symbol++, rows, NONE_SPOILED, 0, channel);
        return channel;
    }
}
