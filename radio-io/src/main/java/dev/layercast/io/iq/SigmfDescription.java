package dev.layercast.io.iq;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The metadata of a SigMF recording that is being written. */
final class SigmfDescription {
    private final SampleFormat format;
    private final double rateHz;
    private final @Nullable Double centreHz;
    private final List<Capture> captures = new ArrayList<>(List.of(new Capture(0, 0)));

    private record Capture(long sampleStart, long samplesLostSoFar) {}

    SigmfDescription(SampleFormat format, double rateHz, @Nullable Double centreHz) {
        this.format = format;
        this.rateHz = rateHz;
        this.centreHz = centreHz;
    }

    /** Marks that samples are missing before the one that is stored at {@code sampleStart}. */
    void addGap(long sampleStart, long samplesLost) {
        Capture last = captures.get(captures.size() - 1);
        if (last.sampleStart() == sampleStart) {
            captures.remove(captures.size() - 1);
        }
        captures.add(new Capture(sampleStart, last.samplesLostSoFar() + samplesLost));
    }

    ByteBuffer toJson() throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = new JsonFactory().createGenerator(bytes).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeObjectFieldStart("global");
            json.writeStringField("core:datatype", SigmfDatatype.of(format));
            writePlainly(json, "core:sample_rate", rateHz);
            json.writeStringField("core:version", "1.2.0");
            json.writeStringField("core:recorder", "Layercast");
            json.writeEndObject();
            json.writeArrayFieldStart("captures");
            for (Capture capture : captures) {
                json.writeStartObject();
                json.writeNumberField("core:sample_start", capture.sampleStart());
                json.writeNumberField("core:global_index", capture.sampleStart() + capture.samplesLostSoFar());
                if (centreHz != null) {
                    writePlainly(json, "core:frequency", centreHz);
                }
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeArrayFieldStart("annotations");
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
        return ByteBuffer.wrap(bytes.toByteArray());
    }

    private static void writePlainly(JsonGenerator json, String key, double value) throws IOException {
        json.writeFieldName(key);
        json.writeNumber(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
    }
}
