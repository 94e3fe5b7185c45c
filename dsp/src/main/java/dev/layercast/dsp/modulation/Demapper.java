package dev.layercast.dsp.modulation;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.NoInline;
import dev.layercast.dsp.SoftBits;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns a row of received cells into soft bits when nothing is known of any bit. QPSK is exact, 16-QAM within 0.07 nat
 * and 64-QAM max-log. Allocates nothing; one thread at a time.
 */
public final class Demapper {
    private final List<Runnable> steps = new ArrayList<>();
    private final float[] rings;
    private final float[][] matched;
    private final float[] gain;
    private final float[][] nats;

    // The arguments of the steps.
    private Cells received = new Cells(0);
    private Cells channel = new Cells(0);
    private float[] weights = {};
    private float precision;
    private byte[] soft = {};

    public Demapper(Constellation constellation, int cells, Kernel kernel) {
        DemapperKernel loops = kernel == Kernel.VECTOR ? new VectorDemapperKernel() : new PlainDemapperKernel();
        rings = new float[constellation.magnitudes()];
        for (int ring = 0; ring < rings.length; ring++) {
            rings[ring] = constellation.magnitude(ring);
        }
        gain = new float[Cells.padded(cells)];
        matched = new float[2][gain.length];
        nats = new float[3][gain.length];
        steps.add(new NoInline(() -> loops.match(received, channel, weights, precision, matched, gain)));
        plan(loops, constellation, 0);
        plan(loops, constellation, 1);
    }

    /** The length of the array that {@link #demap} fills. */
    public int softBytes() {
        return 2 * Integer.BYTES * gain.length;
    }

    /** Where {@link #demap} puts a bit of a cell. Axis 0 is I; bits count as in {@link Constellation}. */
    public int index(int cell, int axis, int bit) {
        return Integer.BYTES * (axis * gain.length + cell) + bit;
    }

    /** Stores {@link SoftBits}. The complex noise of cell k has the variance 1 / (precision * weights[k]). */
    public void demap(Cells received, Cells channel, float[] weights, float precision, byte[] soft) {
        this.received = received;
        this.channel = channel;
        this.weights = weights;
        this.precision = precision;
        this.soft = soft;
        for (int i = 0; i < steps.size(); i++) {
            steps.get(i).run();
        }
    }

    private void plan(DemapperKernel kernel, Constellation constellation, int axis) {
        float[] u = matched[axis];
        switch (constellation.bitsPerAxis()) {
            case 1 -> steps.add(new NoInline(() -> kernel.twoLevels(u, rings, nats[0])));
            case 2 -> {
                steps.add(new NoInline(() -> kernel.signOfFour(u, gain, rings, nats[0])));
                steps.add(new NoInline(() -> kernel.magnitudeOfFour(u, gain, rings, nats[1])));
            }
            default -> steps.add(new NoInline(() -> kernel.eightLevels(u, gain, rings, nats)));
        }
        steps.add(new NoInline(() -> {
            for (int bit = 0; bit < constellation.bitsPerAxis(); bit++) {
                kernel.pack(nats[bit], bit, soft, index(0, axis, 0));
            }
        }));
    }
}
