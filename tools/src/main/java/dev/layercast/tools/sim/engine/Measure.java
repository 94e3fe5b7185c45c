package dev.layercast.tools.sim.engine;

import dev.layercast.receiver.links.Counts;
import java.util.List;
import java.util.OptionalDouble;

/** An error rate. */
public enum Measure {
    BER,
    BLER;

    public double of(Counts counts) {
        return this == BER ? counts.ber() : counts.bler();
    }

    /**
     * Blocks are taken to be independent, but not the bits of a block: bit errors count as the number of equally large
     * bursts that would have the same relative variance.
     */
    public Interval interval(Counts counts) {
        if (this == BLER || counts.bitErrors() == 0) {
            return Interval.wilson(counts.blockErrors(), counts.blocks());
        }
        double bursts = (double) counts.bitErrors() * counts.bitErrors() / counts.squaredBitErrors();
        Interval ofBursts = Interval.wilson(bursts, counts.blocks());
        double scale = counts.ber() * counts.blocks() / bursts;
        return new Interval(scale * ofBursts.low(), Math.min(1, scale * ofBursts.high()));
    }

    /**
     * The SNR at which the rate falls to the target for the last time, on a straight line in log rate between the two
     * points around it. A point without errors stands at the top of its interval. Empty unless the points enclose it.
     */
    public OptionalDouble thresholdDb(List<Point> points, double target) {
        int below = points.size();
        while (below > 0 && of(points.get(below - 1).counts()) <= target) {
            below--;
        }
        if (below == 0 || below == points.size()) {
            return OptionalDouble.empty();
        }
        Point left = points.get(below - 1);
        Point right = points.get(below);
        double high = of(left.counts());
        double low = of(right.counts());
        if (low == 0) {
            low = high / left.counts().bler() * BLER.interval(right.counts()).high();
        }
        if (low > target) {
            return OptionalDouble.empty();
        }
        double share = StrictMath.log(high / target) / StrictMath.log(high / low);
        return OptionalDouble.of(left.snrDb() + share * (right.snrDb() - left.snrDb()));
    }
}
