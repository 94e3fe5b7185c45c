package dev.layercast.tools.cli;

import dev.layercast.io.SampleSource;
import dev.layercast.io.iq.SampleFormat;
import java.io.Closeable;
import java.io.IOException;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Samples that are open for reading, and what is known about them.
 *
 * @param centreHz the radio frequency at the centre of the samples
 * @param offsetHz how far above that the signal is expected
 * @param seconds empty for a pipe or a radio
 * @param isRateAssumed whether nothing gave the sample rate
 */
record SampleInput(
        String name,
        SampleSource source,
        SampleFormat format,
        @Nullable Double centreHz,
        double offsetHz,
        OptionalDouble seconds,
        boolean isRateAssumed)
        implements Closeable {
    @Override
    public void close() throws IOException {
        source.close();
    }
}
