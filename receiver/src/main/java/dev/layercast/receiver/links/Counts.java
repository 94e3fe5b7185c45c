package dev.layercast.receiver.links;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sums over the blocks of one layer.
 *
 * @param squaredBitErrors the sum of the squares of each block's bit errors, which tells how they cluster
 * @param figureSums one for each of {@link Link#figures}
 */
public record Counts(
        long bits, long bitErrors, long squaredBitErrors, long blocks, long blockErrors, List<Double> figureSums)
        implements Serializable {
    public Counts {
        figureSums = List.copyOf(figureSums);
    }

    public Counts plus(Counts other) {
        return new Counts(
                bits + other.bits,
                bitErrors + other.bitErrors,
                squaredBitErrors + other.squaredBitErrors,
                blocks + other.blocks,
                blockErrors + other.blockErrors,
                IntStream.range(0, figureSums.size())
                        .mapToObj(i -> figureSums.get(i) + other.figureSums.get(i))
                        .toList());
    }

    public double ber() {
        return (double) bitErrors / bits;
    }

    public double bler() {
        return (double) blockErrors / blocks;
    }

    /** The mean of a figure over the blocks. */
    public double figure(int index) {
        return figureSums.get(index) / blocks;
    }
}
