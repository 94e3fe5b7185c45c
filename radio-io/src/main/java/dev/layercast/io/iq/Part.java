package dev.layercast.io.iq;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One open file of a recording, with its side files.
 *
 * @param metadata the options, and for the rest what the file says; it has a format
 * @param label the format that the file's header or name gave, which its bytes may have overruled
 * @param statedRateHz the rate in its header or side file, which an option may have overruled
 * @param channels how many are interleaved, sample by sample
 * @param isRepeatable whether it can be closed and opened again
 * @param hasHeader whether it is more than raw samples
 */
record Part(
        String name,
        Metadata metadata,
        @Nullable SampleFormat label,
        @Nullable Double statedRateHz,
        int channels,
        Extent extent,
        List<Path> files,
        List<String> notes,
        boolean isRepeatable,
        boolean hasHeader,
        SampleReader reader) {
    /**
     * What is known of the samples before they are read.
     *
     * @param samples with the lost ones; empty for a stream
     * @param spareBytes what the file has after its last whole sample
     * @param centresHz where the radio was tuned, in order of first use
     */
    record Extent(OptionalLong samples, int spareBytes, Set<Double> centresHz) {}

    SampleFormat format() {
        return Objects.requireNonNull(metadata.format());
    }

    boolean isEmpty() {
        return extent.samples().equals(OptionalLong.of(0));
    }
}
