package dev.layercast.tools.analyse;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.layercast.io.SampleSource;
import dev.layercast.tools.endpoints.SampleInput;
import dev.layercast.tools.rx.Excerpt;
import dev.layercast.tools.sim.output.RunFolder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.CRC32;

/** The surveys of a folder's recordings, which a run that carries on need not repeat. */
final class Surveys {
    private static final String FILE = "recordings.json";
    private static final int FINGERPRINT_SAMPLES = 1 << 20;
    private static final ObjectMapper JSON =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

    private final RunFolder folder;
    private final Map<String, Stored> stored = new TreeMap<>();

    /** {@code fingerprint} tells the recording from another under the same name. */
    private record Stored(String fingerprint, Survey survey) {}

    Surveys(RunFolder folder) throws IOException {
        this.folder = folder;
        Optional<String> earlier = folder.read(FILE);
        try {
            if (earlier.isPresent()) {
                stored.putAll(JSON.readValue(earlier.get(), new TypeReference<Map<String, Stored>>() {}));
            }
        } catch (JacksonException e) {
            throw new IOException("the folder's " + FILE + " is damaged; delete it, and run the same command again", e);
        }
    }

    /** @throws IOException if the recording cannot be read, has no signal, or is not the one that the folder has counted */
    Survey of(RecordingFile file, Excerpt excerpt, int threads, Consumer<String> notes) throws IOException {
        String fingerprint;
        try (SampleInput input = file.open(notes)) {
            fingerprint = fingerprint(input);
        }
        Stored known = stored.get(file.path());
        if (known == null) {
            known = new Stored(fingerprint, Survey.of(file, excerpt, threads));
            stored.put(file.path(), known);
            folder.write(FILE, JSON.writerWithDefaultPrettyPrinter().writeValueAsString(stored) + "\n");
        } else if (!known.fingerprint().equals(fingerprint)) {
            throw new IOException(file.path() + ": has changed since this folder was begun; choose another --out");
        }
        return known.survey();
    }

    /** Whether any recording has had a signal. */
    boolean hasAny() {
        return !stored.isEmpty();
    }

    /** Its rate, its length, and a checksum of its first samples. */
    private static String fingerprint(SampleInput input) throws IOException {
        SampleSource source = input.source();
        float[] iq = new float[1 << 15];
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * iq.length);
        var checksum = new CRC32();
        int count = 0;
        for (int left = FINGERPRINT_SAMPLES; left > 0 && count >= 0; left -= count) {
            count = Math.min(left, source.read(iq));
            bytes.asFloatBuffer().put(iq);
            checksum.update(bytes.array(), 0, 2 * Float.BYTES * Math.max(0, count));
        }
        return String.format(
                Locale.ROOT,
                "%.3f sps, %.6f s, %08x",
                source.sampleRateHz(),
                input.seconds().orElse(0),
                checksum.getValue());
    }
}
