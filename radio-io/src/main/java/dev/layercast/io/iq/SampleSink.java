package dev.layercast.io.iq;

import java.io.Closeable;
import java.io.IOException;

/** Takes complex baseband samples. */
public interface SampleSink extends Closeable {
    /** Takes the first {@code sampleCount} samples of {@code iq}, stored as I, Q, I, Q with a full scale of 1. */
    void write(float[] iq, int sampleCount) throws IOException;

    /** Says that samples are missing before the next that are written. Most sinks have no way to mark that. */
    default void markGap(long samplesLost) {}

    @Override
    default void close() throws IOException {}
}
