package dev.layercast.receiver.links;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Counts the same number of blocks for each layer that is wanted, and ignores any others. One thread at a time. */
public final class Tally {
    private final Map<Priority, Sums> sums = new EnumMap<>(Priority.class);
    private final int blocks;

    private Tally(Link link, Set<Priority> wanted, int blocks) {
        this.blocks = blocks;
        wanted.forEach(layer -> sums.put(layer, new Sums(link.figures().size())));
    }

    /** Runs a link for so many blocks of each wanted layer. */
    public static Map<Priority, Counts> of(Link link, double snrDb, long seed, Set<Priority> wanted, int blocks) {
        var tally = new Tally(link, wanted, blocks);
        link.run(snrDb, seed, tally);
        var counts = new EnumMap<Priority, Counts>(Priority.class);
        tally.sums.forEach((layer, sums) -> counts.put(layer, sums.counts()));
        return counts;
    }

    /** The blocks that this layer still lacks. A link need not decode a layer that lacks none. */
    public int lacking(Priority layer) {
        Sums layerSums = sums.get(layer);
        return layerSums == null ? 0 : blocks - layerSums.blocks;
    }

    public boolean isFull() {
        for (Sums layerSums : sums.values()) {
            if (layerSums.blocks < blocks) {
                return false;
            }
        }
        return true;
    }

    /** Takes one block, which is in error if any of its bits is. */
    public void count(Priority layer, int bits, int bitErrors, double... figures) {
        Sums layerSums = sums.get(layer);
        if (layerSums != null && layerSums.blocks < blocks) {
            layerSums.add(bits, bitErrors, figures);
        }
    }

    private static final class Sums {
        private final double[] figureSums;
        private long bits;
        private long bitErrors;
        private long squaredBitErrors;
        private int blocks;
        private int blockErrors;

        Sums(int figures) {
            figureSums = new double[figures];
        }

        void add(int blockBits, int errors, double[] figures) {
            bits += blockBits;
            bitErrors += errors;
            squaredBitErrors += (long) errors * errors;
            blocks++;
            blockErrors += errors > 0 ? 1 : 0;
            for (int i = 0; i < figureSums.length; i++) {
                figureSums[i] += figures[i];
            }
        }

        Counts counts() {
            List<Double> figures = Arrays.stream(figureSums).boxed().toList();
            return new Counts(bits, bitErrors, squaredBitErrors, blocks, blockErrors, figures);
        }
    }
}
