package dev.layercast.dsp.filter;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.NoInline;
import java.util.Objects;

/** Multiplies samples by a complex tone. Allocates nothing once it has seen its longest block; one thread at a time. */
public final class Mixer {
    /** Floats in the table of the tone; it is turned on from span to span. */
    static final int SPAN = 128;

    /** The tone with each value twice, for I and for Q. */
    private final float[] cos = new float[SPAN];

    private final float[] sin = new float[SPAN];
    private final Runnable rotate;
    /** The phase at which each span starts, as cosine and sine. */
    private float[] starts = {};

    private float[] samples = {};
    private int floats;

    public Mixer() {
        this(Kernel.best());
    }

    public Mixer(Kernel kernel) {
        MixerKernel loops = kernel == Kernel.VECTOR ? new VectorMixerKernel() : new MixerKernel();
        rotate = new NoInline(() -> loops.rotate(samples, floats, starts, cos, sin));
    }

    /**
     * Rotates the first {@code count} samples in place: sample n by {@code turns + n * turnsPerSample} whole turns.
     */
    public void rotate(float[] iq, int count, double turns, double turnsPerSample) {
        Objects.checkFromIndexSize(0, 2 * count, iq.length);
        int spans = (2 * count + SPAN - 1) / SPAN;
        if (starts.length < 2 * spans) {
            starts = new float[2 * (spans + 1)];
        }
        fillTone(turnsPerSample, 0, SPAN / 2, cos, sin, 0);
        for (int i = 0; i < SPAN; i += 2) {
            cos[i + 1] = cos[i];
            sin[i + 1] = sin[i];
        }
        fillTone(turnsPerSample * SPAN / 2, turns, spans, starts, starts, 1);
        samples = iq;
        floats = 2 * count;
        rotate.run();
    }

    /** Stores cosines at even indices, and sines {@code sineOffset} after them. */
    private static void fillTone(double step, double turns, int count, float[] cosines, float[] sines, int sineOffset) {
        double stepCos = StrictMath.cos(2 * Math.PI * (step - Math.rint(step)));
        double stepSin = StrictMath.sin(2 * Math.PI * (step - Math.rint(step)));
        double nowCos = StrictMath.cos(2 * Math.PI * (turns - Math.rint(turns)));
        double nowSin = StrictMath.sin(2 * Math.PI * (turns - Math.rint(turns)));
        for (int i = 0; i < count; i++) {
            cosines[2 * i] = (float) nowCos;
            sines[2 * i + sineOffset] = (float) nowSin;
            double next = nowCos * stepCos - nowSin * stepSin;
            nowSin = nowCos * stepSin + nowSin * stepCos;
            nowCos = next;
        }
    }
}
