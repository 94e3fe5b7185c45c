package dev.layercast.receiver;

import java.util.List;
import java.util.Optional;

/**
 * A snapshot of a receiver. A figure that has not been measured yet is NaN. Implemented only by Layercast, which may
 * add methods.
 */
public interface ReceiverStatus {
    // Methods that are newer than 0.1.0 have defaults, so that a stand-in written against it still compiles.

    /** How far the receiver has got now or, once it has ended, at its best. */
    LockState lock();

    /** The parameters of the latest signal that was locked to. */
    Optional<Signal> signal();

    /** One sentence on what is wrong and what to try; empty while every layer decodes. */
    Optional<String> advice();

    /** What the latest second or so shows to be wrong, worst first. The receiver may be coping with it. */
    default List<Trouble> trouble() {
        return List.of();
    }

    LayerStatus layer(Layer layer);

    /**
     * Signal power, pilots included, over the noise in the occupied band: now or, once the receiver has ended, over all the
     * time that had the signal. While there is no signal it is NaN.
     */
    double cnDb();

    /** The same for each antenna, in order. With several, {@link #cnDb} is that of their combination. */
    default List<Double> cnDbByAntenna() {
        return List.of(cnDb());
    }

    /** Modulation error ratio, measured on pilots that the channel estimate has not used, over the same time. */
    double merDb();

    /** How far the signal lies above where it was expected. */
    double cfoHz();

    /** Positive when there are more samples in a second of signal than the stated rate says. */
    double clockPpm();

    /** The largest Doppler shift of the channel, over the whole run; NaN too if the mode cannot measure that much. */
    default double dopplerHz() {
        return Double.NaN;
    }

    /** The time without the signal after the first lock. */
    default double outageSeconds() {
        return Double.NaN;
    }

    /** Time in the samples at which the parameters were first known. */
    double lockSeconds();

    /** How often the receiver has locked anew after its first lock. */
    int relocks();

    /** Samples that the source lost or that the receiver had no room for. */
    long samplesDropped();

    /** The time that the samples taken in so far span. */
    double signalSeconds();

    Shedding shedding();

    /** The version of the hot loops in use, such as {@code vector-256} or {@code plain}. */
    String kernel();
}
