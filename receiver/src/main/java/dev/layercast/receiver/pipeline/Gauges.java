package dev.layercast.receiver.pipeline;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.decode.Threshold;
import dev.layercast.receiver.estimate.PilotEstimator;
import dev.layercast.receiver.estimate.Row;
import dev.layercast.receiver.ofdm.Mode;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the estimating stage has measured. It writes, and any thread reads. */
final class Gauges {
    volatile double cnDb = Double.NaN;
    volatile double merDb = Double.NaN;
    volatile boolean hasTps;
    /** A signal that was found, but is not of the standard that was asked for. */
    volatile @Nullable Signal unwanted;

    volatile @Nullable Lock lock;
    volatile boolean sketchWanted;
    volatile Sketch sketch = Sketch.EMPTY;

    /** The latest lock, with the time of the first and how many have followed it. */
    record Lock(Signal signal, Map<Layer, Double> neededCnDb, double firstSeconds, int relocks) {}

    void locked(Signal signal, double seconds) {
        Map<Layer, Double> needed = new EnumMap<>(Layer.class);
        signal.layers().forEach(layer -> needed.put(layer, Threshold.cnDb(signal, layer)));
        Lock before = lock;
        lock = before == null
                ? new Lock(signal, needed, seconds, 0)
                : new Lock(signal, needed, before.firstSeconds(), before.relocks() + 1);
        hasTps = true;
    }

    /** Draws a symbol, if someone has asked since the last time. */
    void sketch(Mode mode, PilotEstimator estimator, Row row, long symbol) {
        if (sketchWanted) {
            sketchWanted = false;
            sketch = Sketch.of(mode, estimator, row, symbol);
        }
    }
}
