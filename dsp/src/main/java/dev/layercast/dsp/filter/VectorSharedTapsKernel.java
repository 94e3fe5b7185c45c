package dev.layercast.dsp.filter;

import static dev.layercast.dsp.filter.Interpolator.RUN;
import static dev.layercast.dsp.filter.Interpolator.phase;
import static dev.layercast.dsp.filter.Interpolator.sample;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.layercast.dsp.FloatSpecies;
import dev.layercast.dsp.Index;
import dev.layercast.dsp.NoInline;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The interpolator's runs, with one value of the output in each lane. */
final class VectorSharedTapsKernel extends SharedTapsKernel {
    private static final VectorSpecies<Float> S = FloatSpecies.SPECIES;
    private static final Class<? extends FloatVector> TYPE = FloatSpecies.TYPE;
    private static final int L = S.length();

    private final Runnable kernel = new NoInline(this::filterNow);

    // The arguments of the kernel.
    private float[] in = {};
    private float[] bank = {};
    private float[] out = {};

    private int taps;
    private long first;
    private long stride;
    private int count;
    private int outOffset;

    @Override
    void filter(float[] in, float[] bank, int taps, long first, long stride, int count, float[] out, int outOffset) {

        this.in = in;
        this.bank = bank;

        this.taps = taps;
        this.first = first;
        this.stride = stride;
        this.count = count;
        this.out = out;
        this.outOffset = outOffset;
        kernel.run();
    }

    /** Four sums hide the latency of the additions. The widest vectors hold a run in two. */
    private void filterNow() {
        float[] samples = in;
        float[] weights = bank;
        int length = taps;
        for (int i = 0; i < 2 * count; i += Math.min(4 * L, 2 * RUN)) {
            long position = first + i / (2 * RUN) * stride;
            int from = sample(position) + i % (2 * RUN);
            int row = phase(position) * length;
            FloatVector sum0 = TYPE.cast(FloatVector.zero(S));
            FloatVector sum1 = sum0;
            FloatVector sum2 = sum0;
            FloatVector sum3 = sum0;
            for (int j = 0; j < length; j++) {
                int at = Index.small(from + 2 * j);
                FloatVector tap = TYPE.cast(broadcast(S, weights[row + j]));
                sum0 = TYPE.cast(fromArray(S, samples, at)).mul(tap).add(sum0);
                sum1 = TYPE.cast(fromArray(S, samples, at + L)).mul(tap).add(sum1);
                if (L < RUN) {
                    sum2 = TYPE.cast(fromArray(S, samples, at + 2 * L)).mul(tap).add(sum2);
                    sum3 = TYPE.cast(fromArray(S, samples, at + 3 * L)).mul(tap).add(sum3);
                }
            }
            int at = 2 * outOffset + i;
            TYPE.cast(sum0).intoArray(out, at);
            TYPE.cast(sum1).intoArray(out, at + L);
            if (L < RUN) {
                TYPE.cast(sum2).intoArray(out, at + 2 * L);
                TYPE.cast(sum3).intoArray(out, at + 3 * L);
            }
        }
    }
}
