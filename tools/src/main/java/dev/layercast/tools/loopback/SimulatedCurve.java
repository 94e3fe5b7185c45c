package dev.layercast.tools.loopback;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.links.LinkEstimator;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.broadcast.BroadcastLink;
import dev.layercast.receiver.standards.Threshold;
import dev.layercast.tools.sim.engine.Batch;
import dev.layercast.tools.sim.engine.Point;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * The waterfall of {@code sim broadcast} for the same signal, channel and receiver. It finds its own points, since a
 * measured curve may lie decibels away: whole decibels until they enclose the target, and then halves of that step.
 */
final class SimulatedCurve {
    private static final int MOST_COARSE_STEPS = 40;

    /** They leave a step of 1/8 dB. */
    private static final int HALVINGS = 3;

    /** Enough that a point without errors lies surely below the target. */
    private static final int LEAST_PACKETS = 1000;

    private final BroadcastLink link;
    private final double target;

    SimulatedCurve(Signal signal, ChannelSettings channel, ReceiverSettings settings, double target) {
        link = new BroadcastLink(
                signal,
                channel.with(channel.impairments().withResampleHz(null)),
                settings.decoder(),
                LinkEstimator.valueOf(settings.estimator().name()),
                settings.iterations().isPresent() ? settings.iterations().getAsInt() : null,
                null);
        this.target = target;
    }

    /** The simulator draws frozen echoes anew for every batch, so its curve is not that of any one draw. */
    static boolean standsFor(ChannelSettings channel) {
        return channel.dopplerHz() > 0
                || List.of(ChannelProfile.AWGN, ChannelProfile.RAYLEIGH).contains(channel.profile());
    }

    /** In rising C/N, with about {@code packets} at each. */
    List<Point> points(Layer layer, long packets) {
        NavigableMap<Double, Point> points = new TreeMap<>();
        double db = Math.ceil(Threshold.cnDb(link.signal(), layer));
        boolean startsAbove = isAboveTarget(layer, db, packets, points);
        double step = startsAbove ? 1 : -1;
        for (int i = 0; i < MOST_COARSE_STEPS; i++) {
            db += step;
            if (isAboveTarget(layer, db, packets, points) != startsAbove) {
                double low = Math.min(db, db - step);
                double width = 1;
                for (int halving = 0; halving < HALVINGS; halving++) {
                    width /= 2;
                    low += isAboveTarget(layer, low + width, packets, points) ? width : 0;
                }
                break;
            }
        }
        return List.copyOf(points.values());
    }

    private boolean isAboveTarget(Layer layer, double cnDb, long packets, Map<Double, Point> points) {
        Priority priority = link.layers().get(layer.ordinal());
        int blocks = (int) Math.max(LEAST_PACKETS, Math.min(packets, Integer.MAX_VALUE));
        var batch = new Batch(
                link, cnDb, Double.hashCode(cnDb), Set.of(priority), Math.min(blocks, 4 * link.blocksPerBatch()));
        Counts counts = Objects.requireNonNull(batch.run().get(priority));
        points.put(cnDb, new Point(cnDb, counts));
        return counts.bler() > target;
    }
}
