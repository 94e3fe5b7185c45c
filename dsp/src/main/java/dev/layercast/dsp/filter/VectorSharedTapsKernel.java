package dev.layercast.dsp.filter;

import static dev.layercast.dsp.filter.Interpolator.RUN;
import static dev.layercast.dsp.filter.Interpolator.phase;
import static dev.layercast.dsp.filter.Interpolator.sample;

import dev.layercast.dsp.FloatSpecies;
import dev.layercast.dsp.NoInline;
import java.util.Objects;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The interpolator's runs, with one value of the output in each lane. */
final class VectorSharedTapsKernel extends SharedTapsKernel {
    private static final VectorSpecies<Float> S = FloatSpecies.SPECIES;

    private final Runnable kernel = new NoInline(this::filterNow);

    // The arguments of the kernel.
    private float[] in = {};
    private float[] bank = {};
    private float[] out = {};
    private int length;
    private long first;
    private long stride;
    private int count;
    private int outOffset;

    @Override
    void filter(float[] in, float[] bank, int length, long first, long stride, int count, float[] out, int outOffset) {
        Objects.checkFromIndexSize(2 * outOffset, 2 * count, out.length);
        this.in = in;
        this.bank = bank;
        this.length = length;
        this.first = first;
        this.stride = stride;
        this.count = count;
        this.out = out;
        this.outOffset = outOffset;
        kernel.run();
    }

    private void filterNow() {
        float[] samples = in;
        float[] taps = bank;
        for (int i = 0; i < 2 * count; i += 2 * S.length()) {
            long position = first + i / (2 * RUN) * stride;
            int from = sample(position) + i % (2 * RUN);
            int row = phase(position) * length;
            FloatVector lowEven = FloatVector.zero(S);
            FloatVector lowOdd = lowEven;
            FloatVector highEven = lowEven;
            FloatVector highOdd = lowEven;
            for (int j = 0; j < length; j += 4) {
                FloatVector even = FloatVector.broadcast(S, taps[row + j]);
                FloatVector odd = FloatVector.broadcast(S, taps[row + j + 2]);
                lowEven =
                        lowEven.add(FloatVector.fromArray(S, samples, from + j).mul(even));
                lowOdd = lowOdd.add(
                        FloatVector.fromArray(S, samples, from + j + 2).mul(odd));
                highEven = highEven.add(
                        FloatVector.fromArray(S, samples, from + j + S.length()).mul(even));
                highOdd = highOdd.add(FloatVector.fromArray(S, samples, from + j + 2 + S.length())
                        .mul(odd));
            }
            lowEven.add(lowOdd).intoArray(out, 2 * outOffset + i);
            highEven.add(highOdd).intoArray(out, 2 * outOffset + i + S.length());
        }
    }
}
