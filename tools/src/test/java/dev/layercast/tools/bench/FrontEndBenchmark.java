package dev.layercast.tools.bench;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.filter.Interpolator;
import dev.layercast.dsp.filter.Mixer;
import dev.layercast.receiver.Bandwidth;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** What every sample passes through, by the output sample. Each works on a fresh copy, which counts. */
public class FrontEndBenchmark extends Measured {
    private static final int SAMPLES = 8192;
    private static final double RADIO_HZ = 10e6;
    private static final double NATIVE_HZ = Bandwidth.MHZ_5.sampleRateHz();

    @Param("VECTOR")
    public Kernel kernel;

    private final float[] in = noise(4 * SAMPLES);
    private final float[] out = new float[2 * SAMPLES];

    private final Mixer mixer = new Mixer();
    private Interpolator interpolator;

    @Setup
    public void prepare() {

        interpolator = new Interpolator(RADIO_HZ, NATIVE_HZ, Bandwidth.MHZ_5.occupiedHz(), kernel);
    }

    @Benchmark
    @OperationsPerInvocation(SAMPLES)
    public float[] resample() {
        interpolator.evaluate(in, interpolator.reach(), RADIO_HZ / NATIVE_HZ, out, 0, SAMPLES);
        return out;
    }

    @Benchmark
    @OperationsPerInvocation(SAMPLES)
    public float[] mix() {
        mixer.rotate(fresh(out), SAMPLES, 0.1, 0.0087);
        return out;
    }

    private float[] fresh(float[] iq) {
        System.arraycopy(in, 0, iq, 0, iq.length);
        return iq;
    }
}
