package dev.layercast.tools.bench;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.fft.Fft;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Our FFT beside JTransforms at the sizes of the per-symbol paths, in transforms a microsecond, from I, Q, I, Q. */
public class FftBenchmark extends Measured {
    @Param({"64", "256", "512", "1024", "2048", "4096", "8192"})
    public int size;

    private float[] in;
    private float[] iq;
    private Fft ours;
    private Fft reference;

    @Setup
    public void prepare() {
        in = noise(2 * size);
        iq = new float[2 * size];
        ours = Fft.perSymbol(size, Kernel.VECTOR);
        reference = Fft.of(size);
    }

    @Benchmark
    public float[] ours() {
        return transform(ours);
    }

    @Benchmark
    public float[] jTransforms() {
        return transform(reference);
    }

    private float[] transform(Fft fft) {
        System.arraycopy(in, 0, iq, 0, iq.length);
        fft.forward(iq);
        return iq;
    }
}
