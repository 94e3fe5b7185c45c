package dev.layercast.receiver.status;

import dev.layercast.receiver.Interval;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.LockState;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.measure.Sums;
import java.util.List;
import java.util.function.Consumer;

/** An {@link Interval} from its sums, which it owns. */
public record MeasuredInterval(double startSeconds, double endSeconds, Sums sums, int antennas) implements Interval {
    public MeasuredInterval(double startSeconds, double endSeconds, Sums sums) {
        this(startSeconds, endSeconds, sums, 1);
    }

    /** Before the run: has each interval of this length reported, on the thread of the output. */
    public static void subscribe(
            Measurements measurements, double everySeconds, Consumer<? super MeasuredInterval> subscriber) {
        if (!(everySeconds >= Measurements.SHORTEST_SECONDS && Double.isFinite(everySeconds))) {
            throw new IllegalArgumentException(
                    "an interval must last at least " + Measurements.SHORTEST_SECONDS + " s, not " + everySeconds);
        }
        measurements.subscribe(
                everySeconds,
                (from, to, sums) ->
                        subscriber.accept(new MeasuredInterval(from, to, sums.copy(), measurements.antennas())));
    }

    @Override
    public LockState lock() {
        return sums.lock(endSeconds - startSeconds);
    }

    @Override
    public double powerDbfs() {
        return sums.powerDbfs();
    }

    @Override
    public double cnDb() {
        return ifSignal(sums.cnDb());
    }

    @Override
    public List<Double> cnDbByAntenna() {
        return sums.cnDbByAntenna(antennas, endSeconds - startSeconds);
    }

    @Override
    public double merDb() {
        return ifSignal(sums.merDb());
    }

    @Override
    public double cfoHz() {
        return ifSignal(sums.cfoHz());
    }

    @Override
    public double clockPpm() {
        return ifSignal(sums.clockPpm());
    }

    @Override
    public double dopplerHz() {
        return ifSignal(sums.doppler().hz());
    }

    @Override
    public double delaySpreadUs() {
        return ifSignal(sums.delaySpreadUs());
    }

    @Override
    public long samplesDropped() {
        return Math.round(sums.get(Quantity.DROPPED_SAMPLES));
    }

    @Override
    public long expected(Layer layer) {
        return sums.expected(layer);
    }

    @Override
    public long good(Layer layer) {
        return sums.good(layer);
    }

    @Override
    public long rescued(Layer layer) {
        return sums.rescued(layer);
    }

    @Override
    public double rawBer(Layer layer) {
        return sums.rawBer(layer);
    }

    private double ifSignal(double figure) {
        return sums.hasSignal(endSeconds - startSeconds) ? figure : Double.NaN;
    }
}
