package dev.layercast.io;

import java.io.Closeable;
import java.io.IOException;

/** A stream of complex baseband samples. One thread reads it; {@link #close} may come from another. */
public interface SampleSource extends Closeable {
    /** Complex samples a second. It never changes. */
    double sampleRateHz();

    /**
     * Waits for samples and stores them as I, Q, I, Q from the start of {@code iq}. A converter's full scale is 1.
     *
     * @return how many complex samples were stored, from 0 to {@code iq.length / 2}, or -1 at the end of the stream
     */
    int read(float[] iq) throws IOException;

    /** How many samples are missing just before those of the latest {@link #read}. */
    default long samplesLostBeforeRead() {
        return 0;
    }

    /** Whether the source cannot wait, as a radio cannot. The receiver then sheds work rather than push back. */
    default boolean isLive() {
        return false;
    }

    @Override
    default void close() throws IOException {}
}
