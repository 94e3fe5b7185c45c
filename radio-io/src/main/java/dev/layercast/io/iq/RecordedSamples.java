package dev.layercast.io.iq;

import dev.layercast.io.SampleSource;
import java.io.IOException;

/** The samples of a recording, of which some can be passed over. */
public interface RecordedSamples extends SampleSource {
    /**
     * Passes over samples, lost ones included. A plain file seeks; a pipe or a compressed file is read and discarded.
     * If it stops inside a gap, the next read reports the rest of that.
     *
     * @return how many were passed over, which is fewer only at the end
     */
    long skip(long samples) throws IOException;
}
