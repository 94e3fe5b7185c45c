package dev.layercast.io.iq;

import com.fasterxml.jackson.core.JsonParser;
import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.Compression;
import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.bytes.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What SigMF metadata says beyond how the samples are stored: time, place, equipment, gaps, annotations and any
 * extension's keys. It passes from a recording to one that is made from it. Sample numbers count from the first sample
 * that a reader gives. Immutable.
 */
public final class SigmfContext {
    public static final SigmfContext NONE = new SigmfContext(Map.of(), List.of(), List.of());

    static final String START = "core:sample_start";
    static final String INDEX = "core:global_index";

    private static final String CHANNELS = "core:num_channels";
    private static final String COUNT = "core:sample_count";
    private static final String EXTENSIONS = "core:extensions";
    private static final String EXTENSION = "layercast";

    /** They describe or identify the one recording, and would be false of another. */
    private static final Set<String> NOT_PASSED_ON = Set.of(
            "core:datatype",
            "core:sample_rate",
            "core:version",
            CHANNELS,
            "core:offset",
            "core:sha512",
            "core:dataset",
            "core:metadata_only",
            "core:trailing_bytes",
            "core:data_doi",
            "core:meta_doi",
            "core:collection",
            "core:header_bytes",
            "core:frequency",
            START,
            INDEX);

    private final Map<String, @Nullable Object> global;
    private final List<Capture> captures;
    private final List<Map<String, @Nullable Object>> annotations;

    /** {@code samplesMissing} is the global index less the start; {@code others} are the keys that pass on as they are. */
    record Capture(long start, long samplesMissing, Map<String, @Nullable Object> others) {}

    private SigmfContext(
            Map<String, @Nullable Object> global,
            List<Capture> captures,
            List<Map<String, @Nullable Object>> annotations) {
        this.global = global;
        this.captures = captures;
        this.annotations = annotations;
    }

    /** That of a recording of one part, which is {@link #NONE} unless it is SigMF. */
    public static SigmfContext of(Recording recording) throws IOException {
        for (Path file : recording.files()) {
            boolean isArchive = SigmfArchive.isNameOfOne(file) && Files.exists(file);
            if (isArchive || FileNames.extension(Compression.plainName(file)).equals("sigmf-meta")) {
                try (ByteInput in =
                        isArchive ? SigmfArchive.metadata(file).in() : Compression.unpacked(ByteInput.open(file))) {
                    return parse(Text.read(in, SigmfMetadata.LIMIT_KIB));
                }
            }
        }
        return NONE;
    }

    /** Of metadata that {@link SigmfMetadata} has accepted. */
    static SigmfContext parse(String text) throws IOException {
        Map<String, @Nullable Object> document;
        try (JsonParser json = SigmfMetadata.JSON.createParser(text)) {
            json.nextToken();
            document = JsonTrees.object(JsonTrees.read(json));
        }
        List<Map<String, @Nullable Object>> listed = objects(document.get("captures"));
        long origin = listed.isEmpty() ? 0 : count(listed.get(0), START).orElse(0);
        long offset =
                count(JsonTrees.object(document.get("global")), "core:offset").orElse(0);
        List<Map<String, @Nullable Object>> annotations = objects(document.get("annotations"));
        if (listed.isEmpty()
                && annotations.stream().allMatch(one -> count(one, START).orElse(offset) >= offset)) {
            origin = offset;
        }
        return new SigmfContext(
                passedOn(JsonTrees.object(document.get("global"))),
                captures(listed, origin),
                moved(annotations, origin, 1));
    }

    /** Whether it holds anything that only SigMF has room for. */
    public boolean hasTimeOrPlaceOrAnnotations() {
        return global.containsKey("core:geolocation")
                || !annotations.isEmpty()
                || captures.stream()
                        .anyMatch(capture ->
                                Stream.of("core:datetime", "core:geolocation").anyMatch(capture.others()::containsKey));
    }

    /** For samples that are {@link Interleaved} from so many channels. */
    public SigmfContext withChannels(int count) {
        Map<String, @Nullable Object> keys = JsonTrees.object(global);
        if (count > 1) {
            keys.put(CHANNELS, (long) count);
        }
        return new SigmfContext(keys, captures, annotations);
    }

    /** How many channels are to be written. */
    public int channels() {
        return global.get(CHANNELS) instanceof Long count ? count.intValue() : 1;
    }

    /** For the same signal with {@code ratio} times as many samples. */
    public SigmfContext resampled(double ratio) {
        long first = captures.isEmpty() ? 0 : captures.get(0).samplesMissing();
        List<Capture> scaled = captures.stream()
                .map(capture -> new Capture(
                        scaled(capture.start(), ratio),
                        firstScaled(first, ratio) + scaled(capture.samplesMissing() - first, ratio),
                        capture.others()))
                .toList();
        return new SigmfContext(global, scaled, moved(annotations, 0, ratio));
    }

    /**
     * With one more entry in the global list {@code layercast:NAME}.
     *
     * @param entry of strings, finite numbers, and lists and maps of them
     */
    public SigmfContext withEntry(String name, Map<String, Object> entry) {
        Map<String, @Nullable Object> more = JsonTrees.object(global);
        List<@Nullable Object> extensions = JsonTrees.array(more.get(EXTENSIONS));
        if (extensions.stream()
                .noneMatch(one -> EXTENSION.equals(JsonTrees.object(one).get("name")))) {
            extensions.add(new TreeMap<>(Map.of("name", EXTENSION, "version", "1.0.0", "optional", true)));
        }
        more.put(EXTENSIONS, extensions);
        List<@Nullable Object> entries = JsonTrees.array(more.get(EXTENSION + ":" + name));
        entries.add(entry);
        more.put(EXTENSION + ":" + name, entries);
        return new SigmfContext(more, captures, annotations);
    }

    Map<String, @Nullable Object> global() {
        return global;
    }

    List<Capture> captures() {
        return captures;
    }

    List<Map<String, @Nullable Object>> annotations() {
        return annotations;
    }

    private static List<Capture> captures(List<Map<String, @Nullable Object>> listed, long origin) {
        var captures = new ArrayList<Capture>();
        long missing = 0;
        long jumpBefore = 0;
        for (Map<String, @Nullable Object> capture : listed) {
            long start = count(capture, START).orElse(0);
            OptionalLong index = count(capture, INDEX);
            long jump = index.orElse(start) - start;
            if (captures.isEmpty()) {
                missing = index.orElse(start);
            } else if (index.isPresent() && jump > jumpBefore && jump - jumpBefore <= SigmfMetadata.LARGEST_COUNT) {
                missing += jump - jumpBefore;
            }
            jumpBefore = jump;
            captures.add(new Capture(start - origin, missing, passedOn(capture)));
        }
        return captures;
    }

    /** One that ends before the origin is left out, and one without a usable start stays as it is. */
    private static List<Map<String, @Nullable Object>> moved(
            List<Map<String, @Nullable Object>> annotations, long origin, double ratio) {
        var kept = new ArrayList<Map<String, @Nullable Object>>();
        for (Map<String, @Nullable Object> annotation : annotations) {
            Map<String, @Nullable Object> copy = JsonTrees.object(annotation);
            OptionalLong start = count(annotation, START);
            OptionalLong count = count(annotation, COUNT);
            if (start.isPresent()) {
                long from = scaled(Math.max(0, start.getAsLong() - origin), ratio);
                copy.put(START, from);
                if (count.isPresent()) {
                    long end = start.getAsLong() - origin + count.getAsLong();
                    if (end <= 0 && start.getAsLong() < origin) {
                        continue;
                    }
                    copy.put(COUNT, Math.max(Math.min(1, count.getAsLong()), scaled(end, ratio) - from));
                }
            }
            kept.add(copy);
        }
        return kept;
    }

    private static long scaled(long samples, double ratio) {
        return ratio == 1 ? samples : Math.round(samples * ratio);
    }

    /** Some recorders count from 1970. Scaled up, that may pass what a reader takes, and then counts from 0. */
    private static long firstScaled(long index, double ratio) {
        return index * ratio < SigmfMetadata.LARGEST_INDEX / 2 || ratio == 1 ? scaled(index, ratio) : 0;
    }

    private static Map<String, @Nullable Object> passedOn(Map<String, @Nullable Object> keys) {
        Map<String, @Nullable Object> kept = JsonTrees.object(keys);
        kept.keySet().removeAll(NOT_PASSED_ON);
        return kept;
    }

    private static List<Map<String, @Nullable Object>> objects(@Nullable Object list) {
        return JsonTrees.array(list).stream()
                .filter(Map.class::isInstance)
                .map(JsonTrees::object)
                .toList();
    }

    /** Empty unless it is a number of samples. */
    private static OptionalLong count(Map<String, @Nullable Object> keys, String key) {
        Object value = keys.get(key);
        String text = String.valueOf(value);
        try {
            double number = value instanceof String ? Numbers.parseLocalised(text) : Numbers.parse(text);
            if (!(number >= 0 && number < SigmfMetadata.LARGEST_INDEX)) {
                return OptionalLong.empty();
            }
            // A double would round an index above 2^53.
            return OptionalLong.of(text.matches("\\d+") ? Long.parseLong(text) : Math.round(number));
        } catch (NumberFormatException e) {
            return OptionalLong.empty();
        }
    }
}
