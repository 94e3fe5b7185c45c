package dev.layercast.receiver.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Cuts a spectrum into the parts that stand out, from the highest down. */
final class Occupancy {
    /** A mean of so many bins scatters by about 0.3 dB. */
    private static final int SMOOTHED_BINS = 5;

    /** A DC spike is the radio's own. The taper spreads it over this many bins to each side. */
    private static final int DC_BINS = 2;

    /** The floor is the level that this share of the spectrum lies below. */
    private static final double FLOOR_SHARE = 0.03;

    /** Anything further below the strongest part may be a spur of the radio or of a resampler. */
    private static final double RANGE_DB = 55;

    /** A part's top lies at least this far above the floor, which a filter's ripple does not. */
    private static final double LEAST_HEIGHT_DB = 6;

    /** A part ends where it has fallen this far, or halfway to the floor. */
    private static final double EDGE_DB = 10;

    /** Without a dip this deep between them, a lower part is the skirt of a higher one. */
    private static final double LEAST_DIP_DB = 5;

    /** The median of a flat part lies within this of its top, and that of a skirt does not. */
    private static final double FLAT_DB = 3;

    private final double[] levelsDb;
    private final boolean[] isTaken;
    private final double binHz;
    private final double firstHz;
    private final double floorDb;
    private final List<Occupied> parts = new ArrayList<>();

    private Occupancy(float[] spectrumDb, double binHz, double usableShare) {
        this.binHz = binHz;
        int skipped = Math.max(SMOOTHED_BINS, (int) (spectrumDb.length * (1 - usableShare) / 2));
        int centre = spectrumDb.length / 2;
        firstHz = (skipped - centre) * binHz;
        float[] withoutDc = spectrumDb.clone();
        float besideDb = Math.min(spectrumDb[centre - DC_BINS - 1], spectrumDb[centre + DC_BINS + 1]);
        Arrays.fill(withoutDc, centre - DC_BINS, centre + DC_BINS + 1, besideDb);
        levelsDb = IntStream.range(skipped, spectrumDb.length - skipped)
                .mapToDouble(bin -> smoothedDb(withoutDc, bin))
                .toArray();
        isTaken = new boolean[levelsDb.length];
        double[] sorted = DoubleStream.of(levelsDb).sorted().toArray();
        floorDb = Math.max(sorted[(int) (FLOOR_SHARE * sorted.length)], sorted[sorted.length - 1] - RANGE_DB);
    }

    /** {@code usableShare} of the spectrum, around its centre, lies inside the radio's filters. */
    static List<Occupied> of(float[] spectrumDb, double binHz, double usableShare) {
        var occupancy = new Occupancy(spectrumDb, binHz, usableShare);
        double[] levelsDb = occupancy.levelsDb;
        IntStream.range(0, levelsDb.length)
                .filter(bin -> levelsDb[bin] >= occupancy.floorDb + LEAST_HEIGHT_DB)
                .boxed()
                .sorted(Comparator.comparingDouble(bin -> -levelsDb[bin]))
                .forEachOrdered(occupancy::grow);
        return occupancy.parts;
    }

    private void grow(int top) {
        if (isTaken[top]) {
            return;
        }
        double edgeDb = Math.max(levelsDb[top] - EDGE_DB, (levelsDb[top] + floorDb) / 2);
        int first = reach(top, -1, edgeDb);
        int last = reach(top, 1, edgeDb);
        boolean leans = leansOnHigher(top, first, -1) || leansOnHigher(top, last, 1);
        Arrays.fill(isTaken, first, last + 1, true);
        double medianDb = Arrays.stream(levelsDb, first, last + 1).sorted().toArray()[(last - first) / 2];
        var part = new Occupied(
                new Span(firstHz + (first - 0.5) * binHz, firstHz + (last + 0.5) * binHz), medianDb - floorDb);
        if (!leans) {
            parts.add(part);
        } else if (levelsDb[top] - medianDb < FLAT_DB) {
            // It is the body of a wide signal, of which a line that stands on it was taken first.
            parts.replaceAll(known -> known.span().within(part.span()).widthHz() > -binHz / 2
                            && known.span().widthHz() < 2 * part.span().widthHz()
                    ? known.joinedWith(part)
                    : known);
        }
    }

    private int reach(int top, int step, double edgeDb) {
        int bin = top;
        while (isFree(bin + step) && levelsDb[bin + step] > edgeDb) {
            bin += step;
        }
        return bin;
    }

    private boolean leansOnHigher(int top, int end, int step) {
        int next = end + step;
        return next >= 0
                && next < isTaken.length
                && isTaken[next]
                && IntStream.rangeClosed(Math.min(top, next), Math.max(top, next))
                        .allMatch(bin -> levelsDb[bin] > levelsDb[top] - LEAST_DIP_DB);
    }

    private boolean isFree(int bin) {
        return bin >= 0 && bin < isTaken.length && !isTaken[bin];
    }

    private static double smoothedDb(float[] spectrumDb, int bin) {
        double sum = 0;
        for (int i = bin - SMOOTHED_BINS / 2; i <= bin + SMOOTHED_BINS / 2; i++) {
            sum += Math.pow(10, spectrumDb[i] / 10.0);
        }
        return 10 * Math.log10(sum / SMOOTHED_BINS);
    }
}
