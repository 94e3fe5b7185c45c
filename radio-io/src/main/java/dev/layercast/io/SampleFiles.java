package dev.layercast.io;

import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.iq.Metadata;
import dev.layercast.io.iq.Recording;
import dev.layercast.io.iq.Recordings;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Opens the recordings of one channel that the command line reads, compressed or not: SigMF, WAV, GNU Radio, NumPy,
 * MATLAB, ZIQ, {@code .sdriq}, PortaPack and raw samples.
 */
public final class SampleFiles {
    private SampleFiles() {}

    /**
     * Opens a recording whose metadata or name gives its sample rate. The caller closes it.
     *
     * @throws IOException with one line that names the cause, if it cannot be read or gives no rate
     */
    public static SampleSource open(Path path) throws IOException {
        Recording recording = Recordings.open(path, Metadata.NONE);
        Double rateHz = recording.metadata().rateHz();
        if (rateHz == null) {
            recording.close();
            throw new RefusedException(path, "does not give its sample rate; pass one to SampleFiles.open");
        }
        return recording.samples(rateHz);
    }

    /**
     * As {@link #open(Path)}, with a rate that overrides the recording's.
     *
     * @throws IllegalArgumentException unless the rate is finite and above 0
     */
    public static SampleSource open(Path path, double sampleRateHz) throws IOException {
        if (!(sampleRateHz > 0 && Double.isFinite(sampleRateHz))) {
            throw new IllegalArgumentException("the sample rate must be finite and above 0, not " + sampleRateHz);
        }
        return Recordings.open(path, new Metadata(null, sampleRateHz, null)).samples(sampleRateHz);
    }
}
