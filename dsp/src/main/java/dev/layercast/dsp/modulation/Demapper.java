package dev.layercast.dsp.modulation;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.SoftBits;

/**
 * Turns a row of received cells into soft bits when nothing is known of any bit. QPSK is exact, 16-QAM within 0.07 nat
 * and 64-QAM max-log. Allocates nothing; one thread at a time.
 */
public final class Demapper {
    private final Constellation constellation;
    private final DemapperKernel kernel;
    private final float[] rings;
    private final float[][] matched;
    private final float[] gain;
    private final float[][] nats;

    public Demapper(Constellation constellation, int cells, Kernel kernel) {
        this.constellation = constellation;
        this.kernel = kernel == Kernel.VECTOR ? new VectorDemapperKernel() : new PlainDemapperKernel();
        rings = new float[constellation.magnitudes()];
        for (int ring = 0; ring < rings.length; ring++) {
            rings[ring] = constellation.magnitude(ring);
        }
        gain = new float[Cells.padded(cells)];
        matched = new float[2][gain.length];
        nats = new float[3][gain.length];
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
        kernel.match(received, channel, weights, precision, matched, gain);
        for (int axis = 0; axis < 2; axis++) {
            switch (constellation.bitsPerAxis()) {
                case 1 -> kernel.twoLevels(matched[axis], rings, nats[0]);
                case 2 -> {
                    kernel.signOfFour(matched[axis], gain, rings, nats[0]);
                    kernel.magnitudeOfFour(matched[axis], gain, rings, nats[1]);
                }
                default -> kernel.eightLevels(matched[axis], gain, rings, nats);
            }
            kernel.pack(nats, soft, index(0, axis, 0));
        }
    }
}
