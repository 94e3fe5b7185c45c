package dev.layercast.tools.dashboard;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Transmitter;
import dev.layercast.receiver.measure.ChannelReadings;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.measure.Sums;
import dev.layercast.receiver.status.MeasuredInterval;
import java.util.Collection;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One interval of the measurements, or several in a row.
 *
 * @param lowestCnDb that of the worst of them, so that a short fade still shows in a long stretch
 * @param lock the latest by its end
 */
record Stretch(MeasuredInterval measured, double lowestCnDb, ChannelReadings.@Nullable Lock lock) {
    static final Stretch NONE = new Stretch(new MeasuredInterval(0, 0, new Sums()), Double.NaN, null);

    private static final Quantity[] QUANTITIES = Quantity.values();

    /** Mbit/s, null packets included. {@code good} are those of the first pass, so the three add up to all. */
    record Rates(double good, double rescued, double lost) {
        static final Rates UNKNOWN = new Rates(Double.NaN, Double.NaN, Double.NaN);
    }

    static Stretch joined(Collection<Stretch> inOrder) {
        return inOrder.stream().reduce(Stretch::followedBy).orElse(NONE);
    }

    Stretch followedBy(Stretch next) {
        Sums sums = measured.sums().copy();
        for (Quantity quantity : QUANTITIES) {
            sums.add(quantity, next.measured.sums().get(quantity));
        }
        double lowest = DoubleStream.of(lowestCnDb, next.lowestCnDb)
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
        return new Stretch(
                new MeasuredInterval(fromSeconds(), next.toSeconds(), sums, next.measured.antennas()),
                lowest,
                next.lock);
    }

    double fromSeconds() {
        return measured.startSeconds();
    }

    double toSeconds() {
        return measured.endSeconds();
    }

    double middleSeconds() {
        return (fromSeconds() + toSeconds()) / 2;
    }

    boolean hasSignal() {
        return measured.sums().hasSignal(toSeconds() - fromSeconds());
    }

    double marginDb(Layer layer) {
        return lock == null ? Double.NaN : measured.cnDb() - lock.neededCnDb().getOrDefault(layer, Double.NaN);
    }

    /** The longest time between two blocks of a layer. */
    double blockSeconds() {
        return lock == null ? 0 : lock.blockSeconds();
    }

    /**
     * What the layer carries, shared out as the packets that were due. Their count over the time would swing, since
     * they are due a block at a time.
     */
    Rates rates(Layer layer) {
        long expected = measured.expected(layer);
        if (lock == null || expected == 0 || !lock.signal().layers().contains(layer)) {
            return Rates.UNKNOWN;
        }
        double perPacket = Transmitter.bitRate(lock.signal(), layer) / 1e6 / expected;
        long good = Math.min(expected, measured.good(layer));
        long rescued = Math.min(good, measured.rescued(layer));
        return new Rates(perPacket * (good - rescued), perPacket * rescued, perPacket * (expected - good));
    }
}
