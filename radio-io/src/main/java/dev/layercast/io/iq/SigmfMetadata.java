package dev.layercast.io.iq;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.bytes.RefusedException;
import dev.layercast.io.bytes.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@code .sigmf-meta} file (SigMF 1.2). Only the keys that matter here are kept, and only they must be valid. */
final class SigmfMetadata {
    static final int LIMIT_KIB = 16 << 10;

    private static final int DEEPEST_NESTING = 64;
    private static final int MOST_CAPTURES = 200_000;

    /** Small enough for sums of byte counts over all captures to fit a long. A longer jump of the index is no gap. */
    static final double LARGEST_COUNT = 0x1p44;

    /** Some recorders count their global index from 1970. */
    static final double LARGEST_INDEX = 0x1p62;

    private static final Set<String> KEYS = Set.of(
            "core:datatype",
            "core:sample_rate",
            "core:num_channels",
            "core:offset",
            "core:metadata_only",
            "core:dataset",
            "core:trailing_bytes",
            "core:sample_start",
            "core:frequency",
            "core:global_index",
            "core:header_bytes");

    static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(DEEPEST_NESTING)
                    .build())
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
            .enable(JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
            .enable(JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
            .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .build();

    private final String name;
    private final List<Capture> captures = new ArrayList<>();
    private Map<String, Value> global = Map.of();

    private record Value(String text, boolean isNumber) {}

    private record Capture(
            long sampleStart,
            long headerBytes,
            OptionalLong globalIndex,
            @Nullable Value frequency) {}

    private SigmfMetadata(String name) {
        this.name = name;
    }

    static SigmfMetadata parse(String name, String text) throws IOException {
        var metadata = new SigmfMetadata(name);
        try (JsonParser json = JSON.createParser(text)) {
            metadata.readDocument(json);
        } catch (StreamConstraintsException e) {
            throw metadata.refusal("is past a limit of " + DEEPEST_NESTING
                    + " levels of nesting, 1000 digits in a number or 50000 characters in a key; simplify it");
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw metadata.refusal("is not valid JSON"
                    + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr())
                    + "; mend it there");
        }
        return metadata;
    }

    /** The name of a data file that is not the usual sibling. It stands in the same folder. */
    Optional<String> dataset() throws RefusedException {
        Value dataset = global.get("core:dataset");
        if (dataset != null && dataset.text().matches("(?s)\\.{0,2}|.*[/\\\\\\p{Cc}].*|[A-Za-z]:.*")) {
            throw refusal("core:dataset " + Text.quoted(dataset.text())
                    + " leaves its folder; it must be the bare name of a file beside the metadata");
        }
        Value metadataOnly = global.get("core:metadata_only");
        if (dataset == null && metadataOnly != null && metadataOnly.text().equalsIgnoreCase("true")) {
            throw refusal("is marked core:metadata_only and so has no samples; get the whole recording");
        }
        return Optional.ofNullable(dataset).map(Value::text);
    }

    /** How many channels are interleaved. */
    long channels() throws RefusedException {
        return Math.max(1, count(global, "core:num_channels", LARGEST_COUNT).orElse(1));
    }

    /** What {@code given} has is not read, so that an option gets past a broken value. */
    Layout layout(Metadata given, OptionalLong dataBytes) throws RefusedException {
        SampleFormat format = given.format();
        if (format == null) {
            Value datatype = global.get("core:datatype");
            if (datatype == null) {
                throw refusal("has no core:datatype in its global object; add one, or give --format");
            }
            format = SigmfDatatype.parse(name, datatype.text());
        }
        var metadata = new Metadata(
                format,
                given.rateHz() != null ? null : number(global.get("core:sample_rate"), "core:sample_rate"),
                null);
        long trailingBytes = count(global, "core:trailing_bytes", LARGEST_COUNT).orElse(0);
        long endByte = dataBytes.isPresent() ? dataBytes.getAsLong() - trailingBytes : Layout.TO_THE_END;
        boolean readsCentres = given.centreHz() == null;
        return new Layout(metadata, sampleBytes -> new Layout.Listed(runs(sampleBytes, endByte, readsCentres)));
    }

    private List<Layout.Run> runs(int sampleBytes, long endByte, boolean readsCentres) throws RefusedException {
        List<Capture> all = captures.isEmpty() ? List.of(new Capture(0, 0, OptionalLong.empty(), null)) : captures;
        // Sample numbers should count from core:offset, but some writers count from the start of the file.
        long offset = count(global, "core:offset", LARGEST_INDEX).orElse(0);
        long origin = all.get(0).sampleStart() >= offset ? offset : 0;
        var runs = new ArrayList<Layout.Run>();
        long headerBytes = 0;
        for (int i = 0; i < all.size(); i++) {
            Capture capture = all.get(i);
            long next = all.get(Math.min(i + 1, all.size() - 1)).sampleStart();
            if (next < capture.sampleStart() || next - origin > LARGEST_COUNT) {
                throw refusal("has captures out of order or out of range; sort them by core:sample_start");
            }
            headerBytes += capture.headerBytes();
            long start = (capture.sampleStart() - origin) * sampleBytes + headerBytes;
            long end = i + 1 == all.size() ? endByte : Math.min(endByte, (next - origin) * sampleBytes + headerBytes);
            Double centreHz = readsCentres ? number(capture.frequency(), "core:frequency") : null;
            runs.add(new Layout.Run(
                    start,
                    Math.max(start, end),
                    i == 0 ? 0 : lostBetween(all.get(i - 1), capture),
                    new Metadata(null, null, centreHz).centreHz()));
        }
        return runs;
    }

    private static long lostBetween(Capture before, Capture after) {
        if (after.globalIndex().isEmpty()) {
            return 0;
        }
        long elapsed = after.globalIndex().getAsLong() - before.globalIndex().orElse(before.sampleStart());
        long lost = elapsed - (after.sampleStart() - before.sampleStart());
        return lost < 0 || lost > LARGEST_COUNT ? 0 : lost;
    }

    private void readDocument(JsonParser json) throws IOException {
        if (json.nextToken() != JsonToken.START_OBJECT) {
            throw refusal("is not SigMF metadata; it must be a JSON object with global and captures");
        }
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = json.currentName();
            JsonToken value = json.nextToken();
            if (key.equals("global")) {
                global = readObject(json, key);
            } else if (key.equals("captures") && value == JsonToken.START_ARRAY) {
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    addCapture(readObject(json, "each capture"));
                }
            } else if (key.equals("captures") && value != JsonToken.VALUE_NULL) {
                addCapture(readObject(json, "each capture")); // MATLAB writes a list of one as its element.
            } else {
                json.skipChildren();
            }
        }
    }

    private Map<String, Value> readObject(JsonParser json, String what) throws IOException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw refusal(what + " must be a JSON object; mend line "
                    + json.currentLocation().getLineNr());
        }
        var values = new HashMap<String, Value>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = json.currentName().strip();
            JsonToken token = json.nextToken();
            if (KEYS.contains(key) && token != JsonToken.VALUE_NULL) {
                var value = new Value(json.getText(), token.isNumeric());
                Value earlier = values.put(key, value);
                if (earlier != null && !earlier.equals(value)) {
                    throw refusal("has two different values for " + key + "; remove one of them");
                }
            }
            json.skipChildren();
        }
        return values;
    }

    private void addCapture(Map<String, Value> values) throws RefusedException {
        if (captures.size() == MOST_CAPTURES) {
            throw refusal("has more than the limit of " + MOST_CAPTURES + " captures; split the recording");
        }
        captures.add(new Capture(
                count(values, "core:sample_start", LARGEST_INDEX).orElse(0),
                count(values, "core:header_bytes", LARGEST_COUNT).orElse(0),
                count(values, "core:global_index", LARGEST_INDEX),
                values.get("core:frequency")));
    }

    private OptionalLong count(Map<String, Value> values, String key, double most) throws RefusedException {
        Value spelled = values.get(key);
        Double value = number(spelled, key);
        if (spelled == null || value == null) {
            return OptionalLong.empty();
        } else if (value < 0 || value > most || value != Math.rint(value)) {
            throw refusal(key + " " + Text.quoted(spelled.text()) + " is negative, too large or not whole; mend it");
        }
        // A double would round an index above 2^53.
        return OptionalLong.of(spelled.text().matches("\\d+") ? Long.parseLong(spelled.text()) : value.longValue());
    }

    private @Nullable Double number(@Nullable Value value, String key) throws RefusedException {
        try {
            if (value == null || value.text().isBlank()) {
                return null;
            }
            return value.isNumber() ? Numbers.parse(value.text()) : Numbers.parseLocalised(value.text());
        } catch (NumberFormatException e) {
            throw refusal(key + " " + e.getMessage());
        }
    }

    private RefusedException refusal(String complaint) {
        return new RefusedException(name, complaint);
    }
}
