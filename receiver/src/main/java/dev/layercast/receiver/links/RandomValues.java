package dev.layercast.receiver.links;

import dev.layercast.dsp.channel.GaussianNoise;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Random bits, permutations and gains for the links. */
public final class RandomValues {
    private RandomValues() {}

    /** One of all permutations, each as likely. */
    public static int[] permutation(int length, SplittableRandom random) {
        int[] order = new int[length];
        for (int i = 0; i < length; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }

    /** The values in a random order. */
    public static int[] shuffled(int[] values, SplittableRandom random) {
        return Arrays.stream(permutation(values.length, random))
                .map(i -> values[i])
                .toArray();
    }

    /** Fills the array with one bit in each byte. */
    public static void bits(byte[] bits, SplittableRandom random) {
        long word = 0;
        for (int i = 0; i < bits.length; i++) {
            word = i % Long.SIZE == 0 ? random.nextLong() : word >>> 1;
            bits[i] = (byte) (word & 1);
        }
    }

    /** Fills the array with independent complex Rayleigh gains of mean power 1. */
    public static void rayleigh(float[] iq, SplittableRandom random) {
        Arrays.fill(iq, 0);
        new GaussianNoise(1, random).addTo(iq, iq.length / 2);
    }
}
