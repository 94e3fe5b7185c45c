package dev.layercast.receiver;

import java.util.List;

/**
 * What the receiver measured in one interval of the signal: its own figures, not running means. A figure that was not
 * measured there is NaN. Immutable, and implemented only by Layercast, which may add methods.
 */
public interface Interval {
    /** Counted from the first sample. */
    double startSeconds();

    /** The last interval ends with the samples, and so may be short. */
    double endSeconds();

    /** The highest state that held for at least a quarter of the interval. */
    LockState lock();

    /** The mean power of the samples, where a magnitude of 1 has 0. */
    double powerDbfs();

    /** Signal power, pilots included, over the noise in the occupied band. */
    double cnDb();

    /** For each antenna, in order. With several, {@link #cnDb} is that of their combination. */
    List<Double> cnDbByAntenna();

    /** Modulation error ratio, measured on pilots that the channel estimate has not used. */
    double merDb();

    /** The carrier frequency offset: how far the signal lies above where it was expected. */
    double cfoHz();

    /** Positive when there are more samples in a second of signal than the stated rate says. */
    double clockPpm();

    /** The largest Doppler shift; NaN too if the mode cannot measure that much. */
    double dopplerHz();

    /** The RMS delay spread of the channel's echoes. */
    double delaySpreadUs();

    /** Samples that the source lost or that the receiver had no room for. */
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
