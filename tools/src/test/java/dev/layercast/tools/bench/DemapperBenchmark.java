package dev.layercast.tools.bench;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.modulation.Constellation;
import dev.layercast.dsp.modulation.Demapper;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Soft demapping, by the cell. */
public class DemapperBenchmark extends Measured {
    @Param("VECTOR")
    public Kernel kernel;

    @Param({"1", "2", "3"})
    public int bitsPerAxis;

    private final Cells received = noisyCells(CARRIERS);
    private final Cells channel = noisyCells(CARRIERS);
    private final float[] weights = new float[Cells.padded(CARRIERS)];
    private Demapper demapper;
    private byte[] soft;

    @Setup
    public void prepare() {
        Arrays.fill(weights, 1);
        demapper = new Demapper(new Constellation(bitsPerAxis, 1), CARRIERS, kernel);
        soft = new byte[demapper.softBytes()];
    }

    @Benchmark
    @OperationsPerInvocation(CARRIERS)
    public byte[] demap() {
        demapper.demap(received, channel, weights, 10, soft);
        return soft;
    }
}
