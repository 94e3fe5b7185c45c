package dev.layercast.io.iq;

import dev.layercast.io.SampleSource;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The samples of a file as they are stored. One read never spans a gap or a retune. Where channels are interleaved, a
 * sample of each is stored in turn, and counts are those of one channel.
 */
interface SampleReader extends Closeable {
    /** As {@link SampleSource#read}. */
    int read(float[] iq) throws IOException;

    /** As {@link RecordedSamples#skip}. */
    long skip(long samples) throws IOException;

    /** As {@link SampleSource#samplesLostBeforeRead}. */
    default long samplesLostBeforeRead() {
        return 0;
    }

    /** The radio frequency at the centre of the samples of the latest read, if it is known. */
    @Nullable
    Double centreHz();
}
