package dev.layercast.receiver.links;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.channel.GaussianNoise;
import dev.layercast.dsp.modulation.Constellation;
import dev.layercast.dsp.modulation.Demapper;
import dev.layercast.dsp.modulation.PriorDemapper;
import dev.layercast.receiver.Hierarchy;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The cells of both OFDM papers, from bits to soft bits: 16-QAM on independent Rayleigh carriers that stay fixed over
 * a frame. Cell c lies on carrier c mod carriers. A bit index is one of {@link Demapper#index}.
 */
public final class RayleighFrame {
    private final int carriers;
    private final int cells;
    private final boolean layered;
    private final float noisePower;
    private final float[] levels = new float[4];
    private final Demapper demapper;
    private final PriorDemapper priorDemapper;

    private final byte[] bits;
    private final byte[] priors;
    private final byte[] plainSoft;
    private final float[] gains;
    private final float[] iq;
    private final Cells received;
    private final Cells estimate;
    private final float[] evenWeights;

    /** {@code snrDb} is Es/N0. */
    public RayleighFrame(Hierarchy hierarchy, int carriers, int cells, double snrDb) {
        this.carriers = carriers;
        this.cells = cells;
        layered = hierarchy != Hierarchy.NONE;
        noisePower = (float) StrictMath.pow(10, -snrDb / 10);
        var constellation = new Constellation(2, hierarchy.alpha());
        for (int label = 0; label < levels.length; label++) {
            levels[label] = constellation.level(label);
        }
        demapper = new Demapper(constellation, cells, Kernel.best());
        priorDemapper = new PriorDemapper(constellation);
        bits = new byte[demapper.softBytes()];
        priors = new byte[bits.length];
        plainSoft = new byte[bits.length];
        gains = new float[2 * carriers];
        iq = new float[2 * cells];
        received = new Cells(cells);
        estimate = new Cells(cells);
        evenWeights = new float[Cells.padded(cells)];
        Arrays.fill(evenWeights, 1);
    }

    /** The streams that a constellation carries. */
    public static List<Priority> layers(Hierarchy hierarchy) {
        return Priority.of(hierarchy == Hierarchy.NONE ? 1 : 2);
    }

    /** The indices of a layer's bits, cell by cell: the signs for HP, the magnitudes for LP, or all for one stream. */
    public int[] bitIndices(Priority layer) {
        if (layered) {
            int bit = layer == Priority.HP ? 0 : 1;
            return IntStream.range(0, 2 * cells)
                    .map(i -> bitIndex(i / 2, i % 2, bit))
                    .toArray();
        }
        return IntStream.range(0, 4 * cells)
                .map(i -> bitIndex(i / 4, i % 2, i / 2 % 2))
                .toArray();
    }

    public int bitIndex(int cell, int axis, int bit) {
        return demapper.index(cell, axis, bit);
    }

    public void put(int index, byte bit) {
        bits[index] = bit;
    }

    /** Puts one bit, a byte each, at each of the bit indices. */
    public void put(int[] bitIndices, byte[] coded) {
        for (int i = 0; i < bitIndices.length; i++) {
            bits[bitIndices[i]] = coded[i];
        }
    }

    /** Sends the bits that were put through a new channel, and clears all priors. */
    public void send(SplittableRandom random) {
        RandomValues.rayleigh(gains, random);
        Arrays.fill(iq, 0);
        new GaussianNoise(noisePower, random).addTo(iq, cells);
        for (int first = 0; first < cells; first += carriers) {
            for (int cell = first; cell < Math.min(cells, first + carriers); cell++) {
                float re = sentLevel(cell, 0);
                float im = sentLevel(cell, 1);
                int gain = 2 * (cell - first);
                received.re[cell] = iq[2 * cell] + re * gains[gain] - im * gains[gain + 1];
                received.im[cell] = iq[2 * cell + 1] + re * gains[gain + 1] + im * gains[gain];
            }
        }
        Arrays.fill(priors, (byte) 0);
    }

    /** The true gain of each carrier, as I and Q. The array is the frame's own. */
    public float[] gains() {
        return gains;
    }

    public Cells received() {
        return received;
    }

    public float noisePower() {
        return noisePower;
    }

    /** The level of an axis that has the sign bit and the magnitude bit in bits 0 and 1 of {@code label}. */
    public float level(int label) {
        return levels[label];
    }

    /** Sets the channel estimate that the demapper uses. */
    public void setEstimate(float[] carrierGains) {
        for (int first = 0; first < cells; first += carriers) {
            for (int k = 0; k < Math.min(carriers, cells - first); k++) {
                estimate.re[first + k] = carrierGains[2 * k];
                estimate.im[first + k] = carrierGains[2 * k + 1];
            }
        }
        demapper.demap(received, estimate, evenWeights, 1 / noisePower, plainSoft);
    }

    /** Stores the soft bit at each index, with or without the prior of the other bit of its axis. */
    public void demap(int[] bitIndices, boolean withPriors, byte[] soft) {
        int firstOfQ = bitIndex(0, 1, 0);
        float precision = 1 / noisePower;
        for (int i = 0; i < bitIndices.length; i++) {
            int index = bitIndices[i];
            if (!withPriors || priors[index ^ 1] == 0) {
                soft[i] = plainSoft[index];
                continue;
            }
            int cell = (index < firstOfQ ? index : index - firstOfQ) / Integer.BYTES;
            float matched = index < firstOfQ
                    ? received.re[cell] * estimate.re[cell] + received.im[cell] * estimate.im[cell]
                    : received.im[cell] * estimate.re[cell] - received.re[cell] * estimate.im[cell];
            soft[i] = priorDemapper.softBit(
                    index & 1, matched * precision, estimate.power(cell) * precision, priors[index ^ 1]);
        }
    }

    /** Takes a decoder's extrinsics or decisions as the priors of its bits. */
    public void setPriors(int[] bitIndices, byte[] soft) {
        for (int i = 0; i < bitIndices.length; i++) {
            priors[bitIndices[i]] = soft[i];
        }
    }

    public byte prior(int index) {
        return priors[index];
    }

    private float sentLevel(int cell, int axis) {
        int sign = bitIndex(cell, axis, 0);
        return levels[bits[sign] | bits[sign + 1] << 1];
    }
}
