package dev.layercast.receiver.measure;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the estimating stage knows of the channel and the signal's parameters. */
public final class ChannelReadings {
    public volatile double cnDb = Double.NaN;
    public volatile double merDb = Double.NaN;

    /** Whether the TPS has lately confirmed the parameters of {@link #lock}. */
    public volatile boolean hasTps;

    /** A signal that was found, but is not of the standard that was asked for. */
    public volatile @Nullable Signal unwanted;

    public volatile @Nullable Lock lock;
    public final OnDemand<SymbolView> view = new OnDemand<>(SymbolView.EMPTY);

    /** The latest lock, with the time of the first and how many have followed it. */
    public record Lock(Signal signal, Map<Layer, Double> neededCnDb, double firstSeconds, int relocks) {}

    public void locked(Signal signal, Map<Layer, Double> neededCnDb, double seconds) {
        Lock before = lock;
        lock = before == null
                ? new Lock(signal, neededCnDb, seconds, 0)
                : new Lock(signal, neededCnDb, before.firstSeconds(), before.relocks() + 1);
        hasTps = true;
    }
}
