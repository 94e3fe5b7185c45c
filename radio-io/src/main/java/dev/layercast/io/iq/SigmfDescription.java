package dev.layercast.io.iq;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.layercast.io.iq.SigmfContext.Capture;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The metadata of a SigMF recording that is being written. */
final class SigmfDescription {
    private final SampleFormat format;
    private final double rateHz;
    private final @Nullable Double centreHz;
    private final SigmfContext context;
    private final List<Capture> captures;

    SigmfDescription(SampleFormat format, double rateHz, @Nullable Double centreHz, SigmfContext context) {
        this.format = format;
        this.rateHz = rateHz;
        this.centreHz = centreHz;
        this.context = context;
        captures = new ArrayList<>(
                context.captures().isEmpty() ? List.of(new Capture(0, 0, Map.of())) : context.captures());
    }

    /**
     * Marks that samples are missing before the one that is stored at {@code sampleStart}. Returns false if the
     * context's own captures stand instead: they have every gap already, to the sample.
     */
    boolean addGap(long sampleStart, long samplesLost) {
        if (!context.captures().isEmpty()) {
            return false;
        }
        Capture last = captures.get(captures.size() - 1);
        if (last.start() == sampleStart) {
            captures.remove(captures.size() - 1);
        }
        return captures.add(new Capture(sampleStart, last.samplesMissing() + samplesLost, Map.of()));
    }

    /** Indented, unless that makes it too long to be read again. */
    ByteBuffer toJson() throws IOException {
        ByteBuffer indented = toJson(true);
        return indented.remaining() <= SigmfMetadata.LIMIT_KIB * 1024 ? indented : toJson(false);
    }

    private ByteBuffer toJson(boolean indented) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = new JsonFactory().createGenerator(bytes)) {
            if (indented) {
                json.useDefaultPrettyPrinter();
            }
            json.writeStartObject();
            json.writeFieldName("global");
            JsonTrees.write(json, global());
            json.writeArrayFieldStart("captures");
            for (Capture capture : captures) {
                JsonTrees.write(json, keysOf(capture));
            }
            json.writeEndArray();
            json.writeFieldName("annotations");
            JsonTrees.write(json, context.annotations());
            json.writeEndObject();
            json.writeRaw('\n');
        }
        return ByteBuffer.wrap(bytes.toByteArray());
    }

    private Map<String, @Nullable Object> global() {
        var keys = new LinkedHashMap<String, @Nullable Object>();
        keys.put("core:datatype", SigmfDatatype.of(format));
        keys.put("core:sample_rate", rateHz);
        keys.put("core:version", "1.2.0");
        keys.put("core:recorder", "Layercast");
        keys.putAll(context.global());
        return keys;
    }

    private Map<String, @Nullable Object> keysOf(Capture capture) {
        var keys = new LinkedHashMap<String, @Nullable Object>();
        keys.put(SigmfContext.START, capture.start());
        keys.put(SigmfContext.INDEX, capture.start() + capture.samplesMissing());
        if (centreHz != null) {
            keys.put("core:frequency", centreHz);
        }
        keys.putAll(capture.others());
        return keys;
    }
}
