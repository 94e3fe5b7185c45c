package dev.layercast.receiver.measure;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.links.Priority;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the estimating stage knows of the channel and the signal's parameters. */
public final class ChannelReadings {
    /** How far into the stream the stage has come. */
    public volatile double seconds;

    /** Whether the TPS, or a header, has lately confirmed the parameters of the lock. */
    public volatile boolean hasTps;

    /** A signal that was found, but is not of the standard that was asked for. */
    public volatile @Nullable Signal unwanted;

    /** The latest cell identifier that was read; negative if the signal sends none, or none has been read. */
    public volatile int cellId = -1;

    public volatile @Nullable Lock lock;

    /** Which of the papers' waveforms is looked for; null for DVB. They have a {@link #linkLock} and no {@link #lock}. */
    public volatile @Nullable String waveform;

    public volatile @Nullable LinkLock linkLock;
    public volatile OnDemand<SymbolView> view = new OnDemand<>(SymbolView.EMPTY);

    /**
     * The latest lock, with the time of the first and how many have followed it.
     *
     * @param blockSeconds the longest time between two blocks of a layer
     * @param interleaverSeconds how long before it is due a block may have begun
     */
    public record Lock(
            Signal signal,
            Map<Layer, Double> neededCnDb,
            double blockSeconds,
            double interleaverSeconds,
            double firstSeconds,
            int relocks) {}

    /** The same for one of the papers' waveforms. */
    public record LinkLock(LinkSignal signal, double firstSeconds, int relocks) {}

    /** Whether any signal has been locked to, of whatever waveform. */
    public boolean hasLocked() {
        return lock != null || linkLock != null;
    }

    /** What each layer of the latest such signal needs in a Gaussian channel. */
    public Map<Priority, Double> neededCnDb() {
        Lock dvb = lock;
        LinkLock link = linkLock;
        return dvb != null
                ? Priority.keysOf(dvb.neededCnDb())
                : link != null ? link.signal().neededCnDb() : Map.of();
    }
}
