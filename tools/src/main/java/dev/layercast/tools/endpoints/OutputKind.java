package dev.layercast.tools.endpoints;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.Text;
import dev.layercast.io.ts.TransportStreams;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What an output holds, other than samples. Without {@code --force} it replaces only a file of its own kind. */
enum OutputKind {
    STREAM("a transport stream") {
        @Override
        boolean isKindOf(ByteInput file) throws IOException {
            return TransportStreams.isOne(file);
        }
    },
    LOG("a log") {
        @Override
        boolean isKindOf(ByteInput file) throws IOException {
            return Text.decode(file.peek(0, 100)).startsWith("time_s,lock,");
        }
    },
    PLOT("a PNG or SVG figure") {
        @Override
        boolean isKindOf(ByteInput file) throws IOException {
            return file.has(0, "\u0089PNG") || Text.decode(file.peek(0, 1000)).contains("<svg");
        }
    },
    DUMP("the description of a dump") {
        @Override
        boolean isKindOf(ByteInput file) throws IOException {
            return Text.decode(file.peek(0, 200)).matches("(?s)\\{\\s*\"format\".*\"command\" : \"layercast rx .*");
        }
    },
    ARRAY("a NumPy array") {
        @Override
        boolean isKindOf(ByteInput file) throws IOException {
            return file.has(0, "\u0093NUMPY");
        }
    },
    REPORT("a report") {
        @Override
        boolean isKindOf(ByteInput file) throws IOException {
            Set<String> keys = new HashSet<>();
            try (JsonParser json = new JsonFactory().createParser(Text.decode(file.peek(0, LONGEST_REPORT_BYTES)))) {
                boolean isObject = json.nextToken() == JsonToken.START_OBJECT;
                while (isObject && json.nextToken() == JsonToken.FIELD_NAME) {
                    keys.add(json.currentName());
                    json.nextToken();
                    json.skipChildren();
                }
                // Reports that someone has collected in one file are more than the last run's.
                return json.nextToken() == null && REPORT_KEYS.stream().anyMatch(keys::containsAll);
            } catch (JsonProcessingException notJson) {
                return false;
            }
        }
    };

    private static final int LONGEST_REPORT_BYTES = 1 << 20;

    /** What every release's report of a reception has, and those of a scan and of a sweep between radios. */
    private static final List<Set<String>> REPORT_KEYS = List.of(
            Set.of("signal", "cn_db", "samples_dropped"),
            Set.of("version", "multiplexes", "occupied"),
            Set.of("signal", "verdict", "points"));

    private final String words;

    OutputKind(String words) {
        this.words = words;
    }

    /** Judges a file that is not empty by its contents. */
    abstract boolean isKindOf(ByteInput file) throws IOException;

    @Override
    public String toString() {
        return words;
    }
}
