package dev.layercast.receiver.links.noncoherent;

import dev.layercast.dsp.channel.GaussianNoise;
import dev.layercast.receiver.links.Figure;
import dev.layercast.receiver.links.Limit;
import dev.layercast.receiver.links.Link;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.Tally;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One antenna sends a PSK symbol (LP) along one of several directions (HP) in the plane of two slots, to several
 * antennas in Rayleigh fading. SNR is the energy of both slots over N0 at one antenna, and a block is a pair of slots.
 *
 * @param dopplerHz for slots of 10 µs and a channel estimate that was exact 1 ms before
 */
public record NoncoherentLink(int directions, int antennas, int psk, Detection detection, double dopplerHz)
        implements Link {
    /** The directions, and the phases along each. */
    public static final Limit ALPHABET = Limit.oneOf(2, 4, 8);

    public static final Limit ANTENNAS = Limit.between(1, 8);
    public static final Limit DOPPLER_HZ = Limit.between(0, 10_000);

    /** What the receiver knows. */
    public enum Detection {
        /** Nothing of the channel, so it gets the direction alone. */
        NONCOHERENT,
        /** A channel estimate, which it takes as exact for both layers. */
        COHERENT
    }

    public NoncoherentLink {
        ALPHABET.require("directions", directions);
        ALPHABET.require("psk", psk);
        ANTENNAS.require("antennas", antennas);
        DOPPLER_HZ.require("dopplerHz", dopplerHz);
    }

    @Override
    public List<Priority> layers() {
        return Priority.of(detection == Detection.COHERENT ? 2 : 1);
    }

    /** For the nearest two points that differ in the layer. NaN where the formula does not apply. */
    @Override
    public List<Figure> figures() {
        return List.of(
                new Figure("pairwise_exact", "exact pairwise error"),
                new Figure("pairwise_bound", "bound"),
                new Figure("pairwise_first_bound", "first bound"));
    }

    @Override
    public boolean figuresAreTheory() {
        return true;
    }

    @Override
    public int blocksPerBatch() {
        return 20_000;
    }

    @Override
    public void run(double snrDb, long seed, Tally tally) {
        double snr = StrictMath.pow(10, snrDb / 10);
        double[] hpTheory = theory(Priority.HP, snr);
        double[] lpTheory = theory(Priority.LP, snr);
        var random = new SplittableRandom(seed);
        var channel = new AgeingChannel(antennas, dopplerHz, random.split());
        var noise = new GaussianNoise(1 / snr, random.split());
        var codebook = new Codebook(directions, psk);
        float[] first = new float[2 * antennas];
        float[] second = new float[2 * antennas];
        while (!tally.isFull()) {
            int sent = random.nextInt(directions * psk);
            channel.draw();
            codebook.send(sent, 0, channel.gains(0), first);
            codebook.send(sent, 1, channel.gains(1), second);
            noise.addTo(first, antennas);
            noise.addTo(second, antennas);
            int decided = detection == Detection.COHERENT
                    ? codebook.nearestPoint(first, second, channel.estimate())
                    : codebook.strongestDirection(first, second) * psk;
            count(tally, Priority.HP, directions, sent / psk, decided / psk, hpTheory);
            count(tally, Priority.LP, psk, sent % psk, decided % psk, lpTheory);
        }
    }

    /** Both layers have Gray labels, and the label of a XOR of two indices is the XOR of their labels. */
    private static void count(Tally tally, Priority layer, int alphabetSize, int sent, int decided, double[] theory) {
        int wrong = sent ^ decided;
        tally.count(layer, Integer.numberOfTrailingZeros(alphabetSize), Integer.bitCount(wrong ^ wrong >> 1), theory);
    }

    private double[] theory(Priority layer, double snr) {
        if (dopplerHz > 0) {
            return new double[] {Double.NaN, Double.NaN, Double.NaN};
        }
        double angleRad = Math.PI / directions;
        if (detection == Detection.NONCOHERENT) {
            return new double[] {
                PairwiseError.noncoherent(snr, angleRad, antennas),
                PairwiseError.noncoherentBound(snr, angleRad, antennas),
                antennas == 1 ? PairwiseError.firstBound(snr, angleRad) : Double.NaN
            };
        }
        // The last direction borders on the first one negated, so that neighbour differs in both layers.
        double nearestRad = layer == Priority.HP ? angleRad : Math.min(angleRad, 2 * Math.PI / psk);
        return new double[] {
            PairwiseError.coherent(snr, nearestRad, antennas),
            PairwiseError.coherentBound(snr, nearestRad, antennas),
            Double.NaN
        };
    }
}
