package dev.layercast.receiver;

import java.util.List;

/**
 * What the receiver measured in one interval of the signal: its own figures, not running means. A figure that was not
 * measured there is NaN. Immutable, and implemented only by Layercast, which may add methods.
 */
public interface Interval {
    /** Counted from the first sample. */
    double startSeconds();

    double endSeconds();

    /** The highest state that held for at least a quarter of the interval. */
    LockState lock();

    /** The mean power of the samples, where a magnitude of 1 has 0. */
    double powerDbfs();

    double cnDb();

    /** For each antenna, in order. With several, {@link #cnDb} is that of their combination. */
    List<Double> cnDbByAntenna();

    double merDb();

    double cfoHz();

    double clockPpm();

    /** The largest Doppler shift; NaN too if the mode cannot measure that much. */
    double dopplerHz();

    /** The root mean square. */
    double delaySpreadUs();

    long samplesDropped();

    /** The packets that were due: those of each block whose last cell arrived, or should have. */
    long expected(Layer layer);

    /** Those of them that arrived good. */
    long good(Layer layer);

    /** Good packets that the first pass alone would have lost. */
    long rescued(Layer layer);

    /** The bit error rate before decoding. */
    double rawBer(Layer layer);
}
