package dev.layercast.io.iq;

import dev.layercast.io.SampleSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** All of a recording. {@code gaps} has the samples lost before each stored sample that follows a gap. */
record Reading(Metadata metadata, float[] iq, Map<Integer, Long> gaps, List<String> notes) {
    static Reading of(Path path) throws IOException {
        return of(Recordings.open(path, Metadata.NONE));
    }

    static Reading of(Recording recording) throws IOException {
        return of(recording, recording.samples(1));
    }

    static Reading of(Recording recording, SampleSource samples) throws IOException {
        float[] all = new float[0];
        float[] block = new float[2 * 1001];
        var gaps = new TreeMap<Integer, Long>();
        try (SampleSource source = samples) {
            for (int count = source.read(block); count >= 0; count = source.read(block)) {
                if (source.samplesLostBeforeRead() > 0) {
                    gaps.put(all.length / 2, source.samplesLostBeforeRead());
                }
                all = Arrays.copyOf(all, all.length + 2 * count);
                System.arraycopy(block, 0, all, all.length - 2 * count, 2 * count);
            }
        }
        return new Reading(recording.metadata(), all, gaps, recording.notes());
    }
}
