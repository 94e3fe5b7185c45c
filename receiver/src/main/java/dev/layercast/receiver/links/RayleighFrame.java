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
 * a frame. Cell c lies on carrier c mod carriers. A bit is named by its <i>place</i>, as {@link Demapper#index} counts.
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
    private final Cells assumed;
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
        assumed = new Cells(cells);
        evenWeights = new float[Cells.padded(cells)];
        Arrays.fill(evenWeights, 1);
    }

    /** The streams that a constellation carries. */
    public static List<Priority> layers(Hierarchy hierarchy) {
        return Priority.of(hierarchy == Hierarchy.NONE ? 1 : 2);
    }

    /** The places of a layer's bits, cell by cell: the signs for HP, the magnitudes for LP, or all for one stream. */
    public int[] places(Priority layer) {
        if (layered) {
            int bit = layer == Priority.HP ? 0 : 1;
            return IntStream.range(0, 2 * cells)
                    .map(i -> place(i / 2, i % 2, bit))
                    .toArray();
        }
        return IntStream.range(0, 4 * cells)
                .map(i -> place(i / 4, i % 2, i / 2 % 2))
                .toArray();
    }

    public int place(int cell, int axis, int bit) {
        return demapper.index(cell, axis, bit);
    }

    public void put(int place, byte bit) {
        bits[place] = bit;
    }

    /** Puts one bit, a byte each, in each of the places. */
    public void put(int[] places, byte[] coded) {
        for (int i = 0; i < places.length; i++) {
            bits[places[i]] = coded[i];
        }
    }

    /** Sends the bits that were put through a new channel, and forgets all priors. */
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

    /** Sets the gains that the demapper believes in. */
    public void assume(float[] carrierGains) {
        for (int first = 0; first < cells; first += carriers) {
            for (int k = 0; k < Math.min(carriers, cells - first); k++) {
                assumed.re[first + k] = carrierGains[2 * k];
                assumed.im[first + k] = carrierGains[2 * k + 1];
            }
        }
        demapper.demap(received, assumed, evenWeights, 1 / noisePower, plainSoft);
    }

    /** Stores the soft bit of each place, with or without what has been told of the other bit of its axis. */
    public void demap(int[] places, boolean withPriors, byte[] soft) {
        int firstOfQ = place(0, 1, 0);
        float precision = 1 / noisePower;
        for (int i = 0; i < places.length; i++) {
            int place = places[i];
            if (!withPriors || priors[place ^ 1] == 0) {
                soft[i] = plainSoft[place];
                continue;
            }
            int cell = (place < firstOfQ ? place : place - firstOfQ) / Integer.BYTES;
            float matched = place < firstOfQ
                    ? received.re[cell] * assumed.re[cell] + received.im[cell] * assumed.im[cell]
                    : received.im[cell] * assumed.re[cell] - received.re[cell] * assumed.im[cell];
            soft[i] = priorDemapper.softBit(
                    place & 1, matched * precision, assumed.power(cell) * precision, priors[place ^ 1]);
        }
    }

    /** Takes what a decoder says about its bits. */
    public void tell(int[] places, byte[] soft) {
        for (int i = 0; i < places.length; i++) {
            priors[places[i]] = soft[i];
        }
    }

    public byte prior(int place) {
        return priors[place];
    }

    private float sentLevel(int cell, int axis) {
        int sign = place(cell, axis, 0);
        return levels[bits[sign] | bits[sign + 1] << 1];
    }
}
