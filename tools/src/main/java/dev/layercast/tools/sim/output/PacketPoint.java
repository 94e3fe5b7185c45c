package dev.layercast.tools.sim.output;

import dev.layercast.receiver.Standard;
import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.links.Priority;
import dev.layercast.tools.sim.engine.Interval;
import dev.layercast.tools.sim.engine.Point;
import java.util.List;
import java.util.Map;

/**
 * What one layer of a received signal gave at one C/N. A figure that was not measured is NaN.
 *
 * @param options the first columns of its row, in order; every point of a table has the same names
 * @param standard tells how many packets are lost together
 */
public record PacketPoint(
        Map<String, String> options,
        Priority layer,
        Standard standard,
        double cnDb,
        long expected,
        long good,
        double rawBer) {
    double per() {
        return (double) lost() / expected;
    }

    Interval perInterval() {
        return expected == 0
                ? new Interval(Double.NaN, Double.NaN)
                : Interval.wilson((double) lost() / burstPackets(), (double) expected / burstPackets());
    }

    /** A point without losses stands at the top of its interval, so it counts bursts and not packets. */
    Point forThreshold() {
        long blocks = lost() > 0 ? expected : Math.max(1, expected / burstPackets());
        return new Point(cnDb, new Counts(0, 0, 0, blocks, lost(), List.of()));
    }

    private long lost() {
        return Math.max(0, expected - good);
    }

    /** A turbo codeword carries 8 packets, and the outer interleaver of DVB-T spreads a burst over 12. */
    private int burstPackets() {
        return switch (standard) {
            case DVB_SH -> 8;
            case DVB_T -> 12;
        };
    }
}
